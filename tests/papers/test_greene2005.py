"""The paper as it comes out offline, its stand-in, and the timing of its predictors."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from scipy import stats

from salmonrun.claims import conclusions, ledger
from salmonrun.claims.values import Value, read_printed, table
from salmonrun.methods.subsets.design import Design
from salmonrun.papers.greene2005 import (
    arithmetic,
    deciding_values,
    fish,
    fish_values,
    intervals,
    model_values,
    originals,
    readings,
    searched_fit,
)
from salmonrun.papers.greene2005.cases import Case, Part
from salmonrun.papers.greene2005.environment import Environment, Reading
from salmonrun.papers.greene2005.stand_in import StandIn
from salmonrun.papers.greene2005.studies import TERMS, Greene2005
from salmonrun.project import DATA, ROOT
from salmonrun.tables.store import read_result, write_result
from support import Folder, Page, assert_sound

FOLDER = DATA / "greene2005"
PRINTED = {path.stem: pd.read_csv(path) for path in FOLDER.glob("*.csv")}
R = pd.read_csv(ROOT / "tests/reference/greene2005.csv", index_col="name").value


@pytest.fixture(scope="module")
def claims(built):
    return pd.read_csv(built.folder / "results/greene2005/ledger.csv", dtype=str, index_col="claim")


def test_table_5_s_aics_follow_from_table_2(claims):
    rows = claims.filter(like="table5_aic", axis=0)
    assert len(rows) == 13
    assert (rows.recomputed.astype(float) - rows.published.astype(float)).abs().max() < 0.09
    assert set(rows.verdict) == {"reproduced"}


def test_the_misprints_are_found(claims):
    found = claims.loc[["table2_eggs", "table2_harvest", "df_St_four", "press_gain_Rt"]]
    assert list(found.recomputed) == ["0", "proportions", "17", "-0.25"]
    assert set(found.kind) == {"misprint"}
    assert "865 to 975 eggs a spawner" in claims.note["table2_eggs"]


def test_one_slip_in_degrees_of_freedom_counts_once(claims):
    assert list(claims.repeats[["df_Rt_four", "p_Rt_four"]]) == ["df_St_four"] * 2


def test_table_3_is_not_judged_on_other_broods_than_its_own(claims):
    assert set(claims.verdict[["r_St_Rt", "r_St_eggs", "r_Rt_eggs"]]) == {"untestable"}


@pytest.mark.parametrize(
    ("name", "claim", "column"),
    [
        ("table1", "table1_{habitat}{factor}_upwelling", "upwelling"),
        ("table3", "r_{first}_{second}", "r"),
        ("table4", "estimate_{response}_{model}_{term}", "estimate"),
        ("table5", "table5_r2_{response}_{step}", "r2"),
        ("table6", "estimate_{response}_four_{term}", "estimate"),
        ("fits", "r2_{response}_{model}", "r2"),
    ],
)
def test_the_tables_and_the_claims_are_transcribed_alike(claims, name, claim, column):
    rows = read_printed(FOLDER / f"{name}.csv")
    names = [claim.format(**row) for row in rows.to_dict("records")]
    assert list(claims.published[names]) == list(rows[column])


def test_offline_the_report_says_what_waits_and_what_is_simulated(built, claims):
    path = built.folder / "reports/greene2005.html"
    assert_sound(path)
    text = Page(path).text
    assert f"{claims.waits.count()} claims wait for public data" in text
    assert "snakemake --config public_data=download" in text
    assert all(f"Simulated. Figure {number}." in text for number in range(3, 9))
    assert set(claims.evidence) == {"arithmetic", "paper_data", "none"}
    tables = list((built.folder / "results/greene2005/stand_in").rglob("*.csv"))
    assert {pd.read_csv(table).columns[-1] for table in tables} == {"simulated"}


def test_a_folder_without_the_public_files_names_them_all(tmp_path):
    target = "results/greene2005/public/sea.csv"
    status, output = Folder(tmp_path).snakemake(target, "--config", f"public_data={tmp_path}")
    assert status != 0
    assert all(f"{name} is missing" in output for name in Greene2005.public_files)


def test_the_stand_in_has_the_printed_slopes_and_correlations():
    world = StandIn(PRINTED)
    rng = np.random.default_rng(0)
    broods = pd.concat([world.draw(rng) for _ in range(500)], ignore_index=True)
    fit = smf.ols("St ~ eggs + FRI + bay + O3 + delta", broods).fit()
    assert (abs(fit.params - [5.925, -0.332, -0.238, -0.398, 0.119, 0]) < 3 * fit.bse).all()
    r = broods.corr()
    assert [r.FRI.O1, r.eggs.bay, r.St.Rt] == pytest.approx([-0.342, 0.280, 0.850], abs=0.03)


@pytest.mark.parametrize(
    ("year", "month", "shift", "touched"),
    [
        (1981, 1, 0, {"O1": 1979, "O3": 1977}),
        (1981, 2, 0, {"delta": 1980, "O1": 1979, "O3": 1977}),
        (1981, 6, 0, {"delta": 1980, "bay": 1980, "O1": 1979, "O3": 1977}),
        (1981, 10, 0, {"bay": 1980, "O1": 1980, "O3": 1978}),
        (1981, 10, -1, {"bay": 1981, "O1": 1981, "O3": 1979}),
    ],
)
def test_one_month_s_upwelling_reaches_the_broods_that_were_there(year, month, shift, touched):
    rng = np.random.default_rng(0)
    sea = pd.MultiIndex.from_product([range(1960, 2021), range(1, 13)], names=["year", "month"])
    names = ["ersst", "sea_level", "ocean_sst"]
    names += [f"{place}_{name}" for place in ["shore", "ocean"] for name in ["slp", "upwelling"]]
    sea = pd.DataFrame(rng.normal(size=(len(sea), 7)), sea, names)
    sea.loc[year, month] = 1000
    floods = pd.DataFrame({"brood_year": range(1960, 2021), "incubation": rng.lognormal(size=61)})
    table = Environment(sea.reset_index(), floods, Reading(shift)).predictors()
    factors = table[["delta", "bay", "O1", "O3"]]
    assert {n: f.idxmax() for n, f in factors.items() if f.max() > 4.9} == touched


@pytest.fixture
def harvest_model():
    table2 = PRINTED["table2"].join(fish.logs(PRINTED["table2"]).add_prefix("ln_"), "brood_year")
    return Design.of(table2, "ln_St", ["mixed_harvest", "terminal_harvest", "ln_eggs"])


def test_the_limits_of_r2_are_r_s(harvest_model):
    limits = intervals.noncentrality_limits(R.r2, 22, 3)
    assert limits == pytest.approx((R.lower_ncp, R.upper_ncp), rel=1e-5)
    value = model_values.r2("", harvest_model)
    assert (value.recomputed, value.upper) == pytest.approx((R.r2, R.upper_r2), rel=1e-5)


def test_the_limits_of_r2_cover_a_known_truth():
    r2 = (f := stats.ncf(4, 17, 20).ppf([0.02, 0.03, 0.97, 0.98])) * 4 / (4 * f + 17)
    limits = [intervals.noncentrality_limits(each, 22, 4) for each in r2]
    assert [lower < 20 < upper for lower, upper in limits] == [False, True, True, False]


def test_the_share_that_a_term_adds_is_r_s(harvest_model):
    found = intervals.share_added(harvest_model.matrix, harvest_model.y)
    assert found == pytest.approx((R.added, R.added_lower, R.added_upper))


def test_the_jackknife_of_a_mean_is_student_s_interval():
    years = np.array([0.3, -0.1, 0.8, 0.5])
    expected = stats.ttest_1samp(years, 0).confidence_interval()
    assert intervals.jackknife(np.mean, years)[1:] == pytest.approx(tuple(expected))


def test_errors_that_are_half_the_mean_s_have_a_ratio_of_a_half():
    assert intervals.error_ratio(np.outer([1, -1, 1, 1], [1, 2])) == pytest.approx((0.5,) * 3)


def test_two_more_rows_can_make_a_correlation_no_stronger_than_the_corners_do():
    square = np.array([[0, 0], [0, 1], [1, 0], [1, 1], [1, 1], [0, 0]])
    assert fish_values.reach(square) == pytest.approx(0.5)  # six of eight on the diagonal


def test_unrelated_predictors_pass_the_condition_index_if_one_is_nearly_constant():
    rng = np.random.default_rng(0)
    broods = pd.DataFrame(rng.normal(size=(17, 9)), columns=["St", *TERMS])
    found = [
        next(model_values.collinearity(Design.of(each, "St", TERMS), rng)).if_wrong
        for each in [broods, broods.assign(eggs=16 + 0.3 * broods.eggs)]
    ]
    assert found == [0, 1]


def test_the_test_of_the_shift_uses_no_return_rate():
    broods = pd.DataFrame(np.random.default_rng(0).normal(size=(27, 8)), range(1971, 1998), TERMS)
    pairs = readings.marine_pairs(broods.assign(bay=-broods.FRI), PRINTED["table3"])
    assert len(pairs) == 12
    pair = pairs.set_index(["first", "second"]).loc["FRI", "bay"]
    assert list(pair) == pytest.approx([-0.090, -1])


def test_the_ocean_s_share_in_table_6_follows_from_its_partial_correlations_too():
    found = [value.recomputed for value in arithmetic.table6_shares(PRINTED)]
    partial, r2 = np.array([0.541, 0.551]), np.array([0.89, 0.72])
    assert found == pytest.approx(100 * (1 - r2) * partial**2 / (1 - partial**2), rel=0.02)


def test_a_part_cites_its_own_rows():
    part = Part.of(read_printed(FOLDER / "table5.csv"), response="Rt").head(2)
    assert part.cited == "data/greene2005/table5.csv#row=8-9"


def judge(values, folder):
    """The verdicts on these values, by way of a file as in the workflow."""
    write_result(values, folder / "values.csv")
    values, printed = read_result(folder / "values.csv"), read_result(FOLDER / "claims.csv")
    printed = printed[printed.claim.isin(values.claim)].assign(repeats="")
    return ledger.run(printed, values, lacking=[])["ledger"].set_index("claim").verdict


@pytest.mark.parametrize(("noise", "verdict"), [(1, "supported"), (4, "differs")])
def test_the_share_explained_can_come_out_either_way(tmp_path, noise, verdict):
    broods = StandIn(PRINTED).draw(np.random.default_rng(0))
    fit = smf.ols("St ~ eggs + FRI + bay + O3", broods).fit()
    broods["St"] = fit.fittedvalues + noise * fit.resid
    case = Case("", "St", Part.of(broods), Part.of(pd.DataFrame()))
    value = deciding_values.explained(case, ["eggs", "FRI", "delta", "bay", "O2", "O3"])
    assert judge(table([value]), tmp_path)["explained_St"] == verdict


def test_the_winner_of_each_search_is_that_of_fitting_every_subset():
    rng = np.random.default_rng(0)
    x, responses = rng.normal(size=(17, 4)), rng.normal(size=(17, 3))
    subsets = [[0, *each] for size in range(5) for each in combinations(range(1, 5), size)]
    fits = [[sm.OLS(y, sm.add_constant(x)[:, s]).fit() for s in subsets] for y in responses.T]
    expected = [min(each, key=lambda fit: fit.aic).rsquared for each in fits]
    assert searched_fit.winning_r2(x, responses, "aic") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("flood", "bay", "verdict"), [(0, 3, "supported"), (3, 0, "inconclusive"), (0, 0, "differs")]
)
def test_a_search_s_fit_is_supported_only_if_the_sea_earns_it(tmp_path, flood, bay, verdict):
    rng = np.random.default_rng(0)
    broods = pd.DataFrame(rng.normal(size=(17, 9)), columns=["St", *TERMS])
    broods["St"] += flood * broods.FRI + bay * broods.bay
    value = searched_fit.value("searched_St", Design.of(broods, "St", TERMS), "aic", rng)
    assert judge(table([value]), tmp_path)["searched_St"] == verdict


@pytest.mark.parametrize(
    ("lower", "upper", "verdict"), [(3, 24, "inconclusive"), (5.3, 5.7, "supported")]
)
def test_only_a_narrow_interval_supports_a_constant(tmp_path, lower, upper, verdict):
    value = Value("estimate_St_average_constant", (lower + upper) / 2, lower=lower, upper=upper)
    assert judge(table([model_values.constant(value)]), tmp_path)[value.claim] == verdict


def test_originals_give_every_deciding_claim():
    broods = StandIn(PRINTED).draw(np.random.default_rng(0))
    studies = [{"predictions": readings.predictions(broods, r, "aic", 0)} for r in ["St", "Rt"]]
    models = [FOLDER / "models.yaml"]
    found = originals.run(broods.reset_index(), models, *studies, criterion="aic", seed=0)
    values = found["recomputed"].query("reading == ''").set_index("claim").recomputed
    for conclusion in conclusions.read(FOLDER / "conclusions.yaml").values():
        assert set(conclusion.claims) <= set(values.index)
    best = smf.ols("St ~ eggs + FRI + delta + bay + O2 + O3", broods.head(17)).fit()
    assert values["explained_St"] == pytest.approx(100 * best.rsquared)
