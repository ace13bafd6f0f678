"""The thesis's arithmetic, stand-ins and tests, and its report as it comes out offline."""

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy import stats
from scipy.special import expit, logit

from salmonrun.claims.values import read_printed
from salmonrun.methods.survival.figures import binned
from salmonrun.methods.survival.fitting import models
from salmonrun.methods.survival.profiles import Surface
from salmonrun.methods.survival.summary import Summary
from salmonrun.methods.validation import validated
from salmonrun.papers.passolt2012 import (
    arithmetic,
    barging,
    landscape_values,
    levelling,
    odds,
    originals,
    shape,
    stand_in,
)
from salmonrun.pipeline.config import Config
from salmonrun.pipeline.wiring import Wiring
from salmonrun.project import DATA, ROOT
from salmonrun.sources import tags
from support import Page

FOLDER = DATA / "passolt2012"


@pytest.fixture(scope="module")
def worlds():
    printed = {path.stem: pd.read_csv(path) for path in FOLDER.glob("*.csv")}
    assumed = yaml.safe_load((FOLDER / "stand_in.yaml").read_bytes())
    return {name: stand_in.World.of(name, printed, assumed) for name in stand_in.SETS}


def test_the_misprints_of_chapter_1_are_found():
    printed = {path.stem: read_printed(path) for path in FOLDER.glob("*.csv")}
    found = {value.claim: value.recomputed for value in arithmetic.values(printed)}
    assert [found["grande_ronde_total"], found["figure1_12_fish"]] == [55_228, 61_523]
    assert [found["lower_granite_total"], found["barging_wild_sigma"]] == pytest.approx(
        [1.096658, -2.6]
    )
    for row in printed["table1_3"].itertuples():
        agrees = abs(found[f"table1_3_{row.rear}_{row.year}"] - float(row.sar)) < 0.01
        assert agrees == (row.rear == "hatchery")


def test_the_stand_ins_have_the_printed_fish_and_about_the_printed_returns(worlds):
    for name, years in pd.read_csv(FOLDER / "table1_4.csv").groupby("set"):
        counts = worlds[name].draw(np.random.default_rng(0))
        assert list((counts.survived + counts.died).sum(axis=1)) == list(years.tagged)
        assert counts.survived.sum() == pytest.approx(years.tagged @ years.sar / 100, rel=0.1)


def test_the_derivation_is_out_by_a_sign_and_a_factor():
    trial = pd.DataFrame({"c1": ["0.2"], "c2": ["0.1"], "T": ["4"], "p0": ["0.3"]})
    found = {value.claim: value.recomputed for value in arithmetic.equations(trial)}
    assert found == pytest.approx({"c4_sign": np.exp(2 * 0.1 * 4 * 0.3), "taylor_slope": 0.3})


def expected_cells(log_odds, fish=lambda _: 1000):
    """Two years of fish, with exactly the survivors that these log odds by length give."""
    cells = pd.DataFrame({"year": np.repeat([1, 2], 41), "length": np.tile(np.arange(90, 131), 2)})
    cells["tagged"] = fish(cells.length)
    return cells.assign(survived=cells.tagged * expit(log_odds(cells.length - 110) - cells.year))


def test_an_odds_ratio_and_its_interval_are_woolfs():
    cells = pd.DataFrame({"year": [1, 1, 1, 2], "length": [100, 100, 110, 120]})
    cells = cells.assign(survived=[4, 6, 30, 0], tagged=[50, 50, 110, 50])
    found = odds.odds_ratio(cells, "length")
    ratio, error = (30 / 80) / (10 / 90), np.sqrt(1 / 10 + 1 / 90 + 1 / 30 + 1 / 80)
    limits = ratio * np.exp(1.959964 * error * np.array([0, -1, 1]))
    assert [found["ratio"], found["lower"], found["upper"]] == pytest.approx(limits, rel=1e-4)


@pytest.mark.parametrize("above", [0.05, 0.0, 0.08])
def test_the_halves_find_a_known_bend_or_none(above):
    cells = expected_cells(lambda x: np.where(x < 0, 0.05, above) * x)
    assert list(odds.halves(cells).ratio) == pytest.approx(
        np.exp([0.5, 10 * above, 10 * above - 0.5])
    )


def test_a_logistic_truth_does_not_level_off_at_any_length():
    cells = expected_cells(lambda x: 0.03 * x - 3)
    assert list(levelling.bends(cells).ratio) == pytest.approx([1] * 7)
    assert list(levelling.rivals(cells).chance[:2]) == pytest.approx([0.5, 0.5], abs=1e-4)


def test_a_straight_line_bends_in_log_odds_but_only_a_ramp_rules_it_out():
    def rivals(shape):
        cells = expected_cells(lambda x: logit(0.01 * shape(x)), lambda _: 100_000)
        return levelling.rivals(cells).set_index("curve").chance

    line, ramp = rivals(lambda x: 1 + x / 30), rivals(lambda x: 0.5 + stats.norm.cdf(x, -7, 8))
    assert line["Logistic, one slope"] < 0.001
    assert line["Straight line"] == pytest.approx(0.5, abs=0.05)
    assert ramp.max() < 0.001


def test_longer_barged_smolts_alone_raise_the_odds_ratio_among_returners(worlds):
    river, barge = worlds["wild_river"], worlds["wild_barge"]
    found = barging.expected(river, barge).set_index(["account", "longer"]).ratio
    assert found[barging.SAME_RATIO, "no"] == pytest.approx(1)
    # two normal curves with one SD have a log ratio whose slope is their gap over the variance
    assert found[barging.SAME_RATIO, "yes"] == pytest.approx(np.exp(10 * 1.4 / 7.5**2))
    assert found[barging.SAME_GAIN, "no"] < 1 < found[barging.PRINTED, "no"]


def test_with_the_tagged_smolts_known_their_lengths_no_longer_mislead():
    river = expected_cells(lambda x: 0.02 * x - 8)
    barge = expected_cells(lambda x: 0.03 * x - 7, lambda lengths: 1000 * 1.05 ** (lengths - 110))
    found = barging.allowing_for_smolts(river, barge)["ratio"]
    assert found == pytest.approx(np.exp(0.1), rel=1e-3)


def test_originals_decide_barging_from_the_years_with_both_groups():
    cells = expected_cells(lambda x: 0.02 * x - 3)
    cells = pd.concat([cells.assign(group=name) for name in ["wild_river", "wild_barge"]])
    k1 = pd.DataFrame(
        {"group": ["wild_river"] * 2 + ["wild_barge"] * 3, "year": [1, 2, 1, 2, 3]}
    ).assign(parameter="k1")
    for estimates, answer in [([1, 1, 2, 2, 0], "they do"), ([2, 2, 1, 1, 9], "they do not")]:
        study = Summary({"cells": cells, "parameters": k1.assign(estimate=estimates)})
        found = {value.claim: value.recomputed for value in originals.barging(study)}
        assert found == {"barging_helps_large": answer, "barging_returners": pytest.approx(1)}


def test_a_simulated_contest_is_the_one_that_real_counts_get(worlds):
    world = worlds["wild_barge"]
    counts = world.draw(np.random.default_rng(0))
    aic = models(Surface(counts)).set_index("model").aic
    assert shape.lag(counts, world.ramp) == pytest.approx(aic.psm - aic[1:].min(), abs=0.01)


@pytest.mark.parametrize(
    ("covering", "answer", "plausible"),
    [
        (20, "all", {"all"}),
        (11, "all, in 11 of 20 runs", {"all", "not all"}),
        (0, "not all", {"not all"}),
    ],
)
def test_coverage_is_open_unless_nearly_every_run_agrees(covering, answer, plausible):
    real = pd.DataFrame([{"forest": "a", "n": 9, "area_cv": 5, "degree_mean": 5, "degree_sd": 5}])
    made = pd.DataFrame(
        {"repeat": run, "area_cv": cv, "degree_mean": x, "degree_sd": x}
        for run in range(20)
        for cv, x in [(0, 0), (9 if run < covering else 4, 9)]
    )
    found = next(landscape_values.spans(real, made, made))
    assert (found.recomputed, set(found.plausible.split(" | "))) == (answer, plausible)


def test_bins_show_no_trend_where_only_the_mix_of_years_makes_one():
    cells = expected_cells(lambda x: 0 * x)
    cells[["tagged", "survived"]] *= np.where((cells.year == 1) == (cells.length > 110), 9, 1)[
        :, None
    ]
    _, (rates, _, _) = binned(cells, np.array([90, 130]))
    assert rates == pytest.approx(100 * cells.survived.sum() / cells.tagged.sum())


def test_a_returner_is_barged_by_its_release_site(tmp_path):
    (path := tmp_path / "adults.csv").write_text(
        "rel_site,pass_type,length,juv_lgr_first\n"
        "LGRRBR,LWG-T,118,1998-04-11 07:00:00\n"
        "LGRRRR,LGS-T,101,2002-05-01 07:00:00\n"
        "LGRRRR,ROR,NA,2002-05-01 07:00:00\n"
        "IMNTRP,LWG-T,80,2002-05-01 07:00:00\n"
    )
    assert tags.returners(path).to_numpy().tolist() == [[1998, 118, 1], [2002, 101, 0]]


def test_without_the_text_file_or_r_the_claims_wait_for_r(tmp_path, monkeypatch):
    config = yaml.safe_load((ROOT / "config.yaml").read_bytes()) | {"public_data": str(tmp_path)}
    wiring = Wiring(validated(Config, config))
    monkeypatch.setenv("PATH", str(tmp_path))
    assert wiring.lacking == ["R"]
    (tmp_path / "lower_granite_survival.csv").touch()
    assert wiring.lacking == []


def test_the_generator_reproduces_the_thesis_only_with_the_packages_areas(built):
    ledger, readings = (
        pd.read_csv(built.folder / f"results/passolt2012/{name}.csv", index_col="claim")
        for name in ["ledger", "readings"]
    )
    for claim in ["uniform_cv", "figure2_7_cv"]:
        assert (ledger.verdict[claim], readings.agrees[claim]) == ("reproduced", False)
    assert (ledger.verdict["tableB_1"], readings.agrees["tableB_1"]) == ("differs", True)


def test_the_offline_report_marks_what_is_simulated(built):
    text = Page(built.folder / "reports/passolt2012.html").text
    assert "Simulated. Figure 1.9." in text
    assert "claims wait for public data" in text
    assert "Table 1.5, as printed." in text
