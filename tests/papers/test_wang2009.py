"""The paper as it comes out, and the replication check."""

from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import rdata
import yaml

from salmonrun.methods.forecast.models import EQUATIONS
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.selection import select_terms
from salmonrun.methods.forecast.settings import Search, Term
from salmonrun.papers.wang2009 import gains, later, rankings, records, shuffles
from salmonrun.papers.wang2009.later_values import on_either_scale
from salmonrun.papers.wang2009.studies import Wang2009
from salmonrun.project import DATA
from salmonrun.sources import coho
from salmonrun.sources.stream_temperature import daily_temperature
from salmonrun.tables.errors import InputError
from support import TABLE1, Folder, Page, assert_sound, stock

TARGET = "reports/wang2009.html"
TABLE3 = pd.read_csv(DATA / "wang2009/table3.csv")
TERMS = yaml.safe_load((DATA / "wang2009/models.yaml").read_text())["terms"]


@pytest.mark.parametrize("model", TERMS)
def test_folds_solved_at_once_give_the_printed_errors(queets, model):
    fit = Regression(EQUATIONS[model], [Term(*each) for each in TERMS[model]], queets)
    printed = TABLE3[TABLE3.model == model].set_index("validation").mape.to_dict()
    (found,) = shuffles.validated_mapes(fit.equation, queets, [fit.design(queets)], 10)
    assert found == pytest.approx([printed["leave_one_out"], printed["hindcast"]], abs=0.1)


@pytest.mark.parametrize("criterion", ["splus", "aic", "aicc"])
@pytest.mark.parametrize(("start", "n"), [("linear", 24), ("none", 24), ("linear", 10)])
def test_the_search_of_shuffles_picks_what_the_ordinary_search_does(queets, criterion, start, n):
    years = queets[:n].assign(rare=np.arange(n) % 7 == 0, constant=1.0)
    variables = list(years.columns.drop(["brood_year", "recruits", "spawners", "smolts"]))
    search, equation = Search(criterion=criterion, start=start), EQUATIONS["3B"]
    moved = [np.random.default_rng(seed).permutation(n) for seed in range(3)]
    offered = ["smolts", *variables]
    picked = shuffles.designs(equation, years, moved, offered, search)
    for order, design in zip(moved, picked, strict=True):
        shuffled = years.assign(**{name: years[name].to_numpy()[order] for name in variables})
        terms = select_terms(equation, shuffled, offered, search)
        assert design == pytest.approx(Regression(equation, terms, shuffled).design(shuffled))


def test_the_true_order_gives_the_printed_errors_and_a_real_effect_beats_its_shuffles(queets):
    ocean, search = ["SSTAMJ", "UpwellAMJ", "SLPAMJ"], Search(criterion="splus")
    every = ["AnnTemp", "WinFlow", *ocean]
    offered = {"1B": ocean, "2B": ["spawners", *every], "3B": ["smolts", *every]}
    (true,) = shuffles.unrelated(queets, [np.arange(24)], offered, search, 10)
    assert true == pytest.approx((47.6 + 64.0 + 58.2 + 88.8 + 77.4 + 64.0) / 6, abs=0.1)

    offered = {"1B": ["sst"], "2B": ["spawners", "sst"], "3B": ["smolts", "sst"]}
    orders = [np.arange(30), *(np.random.default_rng(i).permutation(30) for i in range(9))]
    true, *others = -shuffles.unrelated(stock(), orders, offered, search, 10)
    assert shuffles.chance_of(true, pd.Series(others)) == 0.1


def test_table_3_as_printed_gives_table_4_and_the_paper_s_words():
    found = rankings.answers(TABLE3.assign(run=0)).iloc[0]
    assert found.leave_one_out_ranks_total == "10, 6.5, 16.5, 11, 11.5, 7.5"
    assert found.hindcast_ranks_coverage == "4.5, 6, 1, 3, 4.5, 2"
    assert (found.leave_one_out_best, found.hindcast_best_two) == ("1B", "2B and 3B")
    assert (found.leave_one_out_improved, found.hindcast_improved) == ("3", "2")
    assert gains.environment_gain(TABLE3) == pytest.approx((522.8 - 400.0) / 6)


def test_only_a_year_at_the_edge_of_its_interval_leaves_a_coverage_open():
    below = {"3B": [0.5, 0.05], "2B": [0.5, 0.5]}
    places = pd.DataFrame(
        (row.validation, row.model, share)
        for row in TABLE3.itertuples()
        for share in below.get(row.model, [0.5, 1])
    ).set_axis(["validation", "model", "below"], axis=1)
    errors = TABLE3.drop(columns="paper_coverage")
    runs = rankings.outcomes(places.assign(smearing="any"), errors, np.random.default_rng(0))
    found = {claim: rankings.left_open(each) for claim, each in runs.items()}
    assert found["hindcast_coverage_3B"] == {"0.50", "1.00"}
    assert found["hindcast_coverage_2B"] == {"1.00"}
    assert found["hindcast_ranks_mape"] == {"3, 5, 4, 2, 6, 1"}
    assert len(found["hindcast_ranks_coverage"]) == 2


def test_seasons_are_those_of_table_1_s_caption_and_need_every_month():
    months = pd.period_range("2000-01", "2003-05", freq="M")
    series = pd.Series(range(len(months)), months, dtype=float)
    for season, first, last in [
        (records.REARING, "2000-12", "2002-03"),
        (records.SECOND_WINTER, "2001-11", "2002-03"),
        (records.OCEAN_ENTRY, "2002-04", "2002-06"),
    ]:
        assert records.season(series, season, [2000])[2000] == series[first:last].mean()
    assert records.season(series, records.OCEAN_ENTRY, [2001]).isna().all()
    days = pd.Series(1.0, pd.date_range("2000-01-02", "2000-02-29"))
    assert list(records.monthly(days).index.astype(str)) == ["2000-02"]


def test_a_return_and_its_smolts_belong_to_the_brood_three_years_before(tmp_path):
    rows = ["pop_id,year,spwn,rtrn,smolt", "24,2000,10,15,100", "24,2003,20,NA,200", "1,2003,1,1,1"]
    (path := tmp_path / "coho.csv").write_text("\n".join(rows))
    assert coho.broods(path, 24).fillna(0).T.to_dict("list") == {
        1997: [15, 0, 100],
        2000: [0, 10, 200],
        2003: [0, 20, 0],
    }


def test_stream_temperatures_are_dated_from_1970(tmp_path):
    rdata.write_rds(tmp_path / "water.rds", pd.DataFrame({"date": [365.0], "st_pred": [4.5]}))
    assert daily_temperature(tmp_path / "water.rds")["1971-01-01"] == 4.5


def test_the_overlap_recovers_a_known_scale_and_offset(queets):
    paper = queets.set_index("brood_year")
    newer = paper.assign(recruits=1.5 * paper.recruits, SLPAMJ=paper.SLPAMJ + 2)
    found = records.overlap(newer.loc[1995:], paper)
    assert (found.ratio["recruits"], found.offset["SLPAMJ"]) == pytest.approx((1.5, -2))
    with pytest.raises(InputError, match="share 2 broods"):
        records.overlap(newer.loc[2001:], paper)


def test_later_broods_on_another_scale_give_the_printed_hindcasts_once_converted(queets):
    newer = queets[14:].assign(recruits=1.5 * queets.recruits)
    terms = {"3B": [Term(*each) for each in TERMS["3B"]]}
    found = pd.concat(later.regressions(queets[:14], newer, terms, 1.5, refit=True))
    errors = 100 * (found.forecast / found.observed - 1).abs()
    assert list(found.observed) == pytest.approx(list(newer.recruits))
    assert (errors.mean(), errors.max()) == pytest.approx((64.0, 171.3), abs=0.1)


def test_a_later_gain_is_clear_only_if_it_is_on_both_scales():
    columns = ["gain", "lower", "upper"]
    converted = pd.DataFrame([[-7, -13, -1], [5, 2, 8]], columns=columns)
    unconverted = pd.DataFrame([[-2, -6, 2], [4, 1, 7]], columns=columns)
    assert on_either_scale(converted, unconverted).to_numpy().tolist() == [[-7, -13, 2], [5, 1, 8]]


def test_a_stored_configuration_with_likelihood_aic_still_works():
    stored = {"search": {"criterion": "aic"}, "hindcast_years": 10, "replicates": 10000}
    (study,) = Wang2009.model_validate(stored).studies()
    assert study.settings.search.criterion == "aic"


@pytest.fixture(scope="module")
def claims(built):
    return pd.read_csv(built.folder / "results/wang2009/ledger.csv", dtype=str, index_col="claim")


def test_deviances_and_errors_equal_the_printed_ones(claims):
    for pattern, count, unit in [("_deviance_", 8, 0.01), ("_[ml]ape_", 24, 0.1)]:
        rows = claims.filter(regex=pattern, axis=0)
        gaps = rows.recomputed.astype(float) - rows.published.astype(float)
        assert len(rows) == count
        assert gaps.abs().max() < unit


def test_table_3_is_transcribed_alike_in_both_files(claims):
    for row in pd.read_csv(DATA / "wang2009/table3.csv", dtype=str).itertuples():
        names = [
            f"{row.validation}_{metric}_{row.model}" for metric in ["mape", "lape", "coverage"]
        ]
        assert list(claims.published[names]) == [row.mape, row.lape, row.paper_coverage]


def test_coverage_is_judged_on_the_study_s_own_bootstrap(built, claims):
    scores = pd.read_csv(built.folder / "results/wang2009/queets/scores.csv").dropna()
    for row in scores[~scores.validation.str.startswith("nested")].itertuples():
        ours = float(claims.recomputed[f"{row.validation}_coverage_{row.model}"])
        assert ours == pytest.approx(row.paper_coverage)


def test_the_s_plus_criterion_picks_all_that_the_paper_reports(built, claims):
    assert list(claims.verdict.filter(like="selected_")) == ["reproduced"] * 6
    readings = pd.read_csv(built.folder / "results/wang2009/readings.csv")
    by_formula = readings[readings.reading == "likelihood AIC, from linear terms"]
    assert not by_formula.set_index("claim").agrees["selected_3B"]


def test_a_coverage_differs_only_if_the_paper_s_own_draws_could_not_give_it(claims):
    assert claims.verdict["hindcast_coverage_2B"] == "inconclusive"
    assert claims.verdict["hindcast_best"] in {"inconclusive", "reproduced"}
    assert claims.verdict["leave_one_out_coverage_2B"] == "differs"


def test_shuffled_originals_leave_no_sentence_that_rested_on_table_1(built, tmp_path, queets):
    before = Page(built.folder / TARGET).text
    queets["recruits"] = np.random.default_rng(0).permutation(queets.recruits)
    queets.to_csv(tmp_path / "shuffled.csv", index=False)
    folder = Folder(tmp_path).seeded_from(built.folder)
    folder.build(TARGET, "--config", "wang2009={originals: shuffled.csv}")
    after = Page(tmp_path / TARGET).text
    for sentence in [
        "We match all its",
        "of the paper’s 6 comparisons",
        "there are signs of a real link",
        "We get the same two leaders",
        "Neither counts against the paper",
        "On later broods",
        "Our search picks the same predictors",
        "It picks all four printed models",
        "the printed models are promising candidates",
        "We found none that touches a result",
        "This is no slip in the work",
        "may have run its bootstrap",
        "This follows from the coverages",
        "Durbin–Watson 1.02",
        "The data, as transcribed",
    ]:
        assert sentence in before, sentence
        assert sentence not in after, sentence
    conclusions = pd.read_csv(tmp_path / "results/wang2009/conclusions.csv")
    assert "holds" not in set(conclusions.verdict)
    assert conclusions.recorded.isna().all()


def test_the_report_is_whole(built, claims):
    assert_sound(built.folder / TARGET)
    page = Page(built.folder / TARGET)
    assert set(claims.index) <= set(page.ids)
    assert "last five returns hindcasts with a MAPE of 64.9%" in page.text


def test_a_changed_number_fails_the_check_and_names_the_claims(built, tmp_path):
    changed = TABLE1.read_text().replace("1979,19403,6800,", "1979,19403,6801,")
    (tmp_path / "table1.csv").write_text(changed)
    folder = Folder(tmp_path).seeded_from(built.folder)
    status, output = folder.snakemake("check", "--config", "wang2009={originals: table1.csv}")
    assert status != 0
    assert "wang2009 hindcast_mape_2A: recomputed" in output
    assert "hindcast_mape_3A" not in output
    assert "Skipped, without public data, in greene2005" in output
    cases = ElementTree.parse(tmp_path / "results/check.xml").iter("testcase")
    outcomes = {case.get("name"): [child.tag for child in case] for case in cases}
    names = ["hindcast_mape_2A", "hindcast_mape_3A", "common_a"]
    assert [outcomes[name] for name in names] == [["failure"], [], ["skipped"]]


def test_a_claim_leads_to_the_rule_and_the_function_that_made_it(built, claims):
    rule, function = claims.loc["hindcast_mape_2A", ["rule", "function"]]
    assert rule == "wang2009_values"
    page = Page(built.folder / TARGET)
    assert f"{rule}:{function}" in page.ids
    assert f"def {function.partition(':')[2]}(" in (built.folder / TARGET).read_text()


@pytest.mark.parametrize(("rare", "expected"), [(30, ""), (50, "b"), (150, "b"), (170, "")])
def test_an_answer_that_comes_about_one_time_in_twenty_is_marginal(rare, expected):
    assert rankings.marginal([["a"] * (2000 - rare) + ["b"] * rare]) == expected
