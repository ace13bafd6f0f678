"""The paper's tests on known truths, and the paper as it comes out offline."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from salmonrun.claims.values import read_printed
from salmonrun.methods.recruitment import fitting
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.stock_recruit import CURVES
from salmonrun.papers.mcelhany2003 import best_models, originals, populations, values, viability
from salmonrun.project import DATA
from support import Page, assert_sound

FOLDER = DATA / "mcelhany2003"


def fitted(lowest, names):
    """Beverton-Holt populations with a = 3 and b = 1,000, and from `lowest` to 5,000 spawners."""
    rng, spawners = np.random.default_rng(0), np.geomspace(lowest, 5000, 25)
    median = 3 * spawners / (1 + 3 * spawners / 1000)
    columns = {"brood_year": range(25), "spawners": spawners}
    broods = pd.concat(
        pd.DataFrame(columns | {"population": name, "recruits": median * rng.lognormal(0, 0.4, 25)})
        for name in names
    )
    tables = fitting.run(broods, max_productivity=25, replicates=40, seed=1)
    return Summary(tables | {"broods": broods.reset_index(drop=True)}, 25)


@pytest.mark.parametrize(("lowest", "is_poor"), [(10, False), (2500, True)])
def test_each_deciding_share_turns_on_whether_spawners_were_ever_scarce(lowest, is_poor):
    found = list(populations.deciding(fitted(lowest, "abcdefghijklmnopqrst")))
    assert [value.recomputed > 0.5 for value in found] == [is_poor] * 3


def test_a_share_and_a_majority_have_the_chances_of_r_s_binom_test():
    chosen = pd.Series([True] * 17 + [False] * 7)
    share = populations.share("", chosen)
    assert [share.lower, share.upper] == pytest.approx([0.4890522, 0.8738479], abs=1e-6)
    assert populations.majority("", chosen).if_wrong == pytest.approx(0.03195733)
    assert populations.majority("", ~chosen).if_right == pytest.approx(0.03195733)


@pytest.mark.parametrize(("broods", "is_hollow"), [(6, True), (25, False)])
def test_a_later_majority_is_hollow_if_good_series_pass_when_cut_as_short(broods, is_hollow):
    poor, good = fitted(2500, "abcdefghijkl"), fitted(10, "abcdefghijkl")
    found = list(populations.later(poor, good, populations.cut_short(good, 25, broods, 40, 1)))
    for value, even in zip(found, populations.deciding(poor), strict=True):
        assert (value.if_wrong > even.if_wrong) == is_hollow


def test_agreement_by_chance_is_that_of_every_pairing():
    printed, ours = pd.Series(list("aaaabbc")), pd.Series(list("aaabbac"))
    matches = (np.array(list(permutations(ours))) == printed.to_numpy(str)).sum(axis=1)
    found = best_models.agreement(printed, ours, seed=1)
    assert (found.matches, found.expected) == (5, pytest.approx(matches.mean()))
    assert found.p == pytest.approx(np.mean(matches >= 5))


def test_a_true_curve_is_missed_only_where_the_counts_cannot_show_it():
    rng = np.random.default_rng(1)
    assert best_models.missed(fitted(2500, "a"), "a", "beverton_holt", 20, rng) > 0.8
    assert best_models.missed(fitted(10, "a"), "a", "beverton_holt", 20, rng) < 0.5


def test_the_geometric_mean_of_the_marine_cycle_has_its_closed_form():
    factor = (1 + np.sqrt(1 - (0.03 / 0.05) ** 2)) / 2
    curve = viability.at_geometric_mean(CURVES["ricker_marine"])
    spawners = curve.equilibrium(2)
    assert factor * curve.recruits(spawners, 2, 1) == pytest.approx(spawners)


@pytest.mark.parametrize(("walk", "constant", "alone"), [(70, 10, True), (30, 50, False)])
def test_the_simulation_s_note_says_if_the_walk_has_the_majority_alone(walk, constant, alone):
    most, _ = simulated(walk, constant)
    assert (most.recomputed, "majority alone" in most.note) == (pytest.approx(0.8), alone)


def test_constant_recruitment_s_share_has_the_range_of_one_run():
    _, share = simulated(30, 50)  # 100 tosses of a fair coin give 40 to 60 heads
    assert (share.recomputed, share.lower, share.upper) == pytest.approx((0.5, 0.4, 0.6))


def simulated(walk, constant):
    row = {"random_walk": walk, "constant": constant, "drift": 20}
    row |= dict.fromkeys(["hockey_stick", "ricker", "beverton_holt"], 0)
    return list(values.winners(pd.DataFrame([row | {"recruits": r} for r in ["own", "rebuilt"]])))[
        :2
    ]


@pytest.mark.parametrize(("absent", "decides"), [(0, True), (1, False)])
def test_originals_decide_only_with_every_population_of_the_table(absent, decides):
    table = FOLDER / "table_g2.csv"
    short, *names = read_printed(table)["population"].unique()
    study = fitted(2500, [*names[absent:], "One that the scan lost"]).tables
    study["unusable"] = pd.DataFrame({"population": [short]})
    found = originals.run(study, [table], max_productivity=25)["recomputed"]
    assert ("productivity_unneeded" in set(found["claim"])) == decides


@pytest.fixture(scope="module")
def claims(built):
    return pd.read_csv(built.folder / "results/mcelhany2003/ledger.csv", index_col="claim")


def test_the_curves_and_the_simulation_agree_with_the_text(claims):
    names = [
        f"under_200_{m}_{v}" for m in ["beverton_holt", "ricker"] for v in ["0.2", "0.4", "0.6"]
    ]
    assert set(claims.verdict[[*names, "simulation_most", "simulation_leaders"]]) == {"reproduced"}


def test_the_scan_and_our_own_settings_do_not_count_against_the_paper(claims):
    ours = claims.index.str.fullmatch("gaps_.*|level_.*|under_200_.*_(0.2|0.4|1)|.*_marine")
    assert set(claims.origin[ours]) == {"ours"}


def test_table_g2_s_columns_are_read_for_what_they_hold(claims):
    assert list(claims.recomputed[["aicc_formula", "sigma_column", "a_column", "b_column"]]) == [
        *[
            "the standard formula",
            "the standard deviation",
            "recruits per spawner",
            "the largest recruitment",
        ]
    ]


def test_each_inferred_best_model_is_one_that_has_no_legible_gap():
    names = {"Const": "constant", "Ricker": "ricker", "RW": "random_walk", "RWT": "drift"}
    best = pd.read_csv(FOLDER / "populations.csv", index_col=0).inferred_best_model.map(names)
    gaps = pd.read_csv(FOLDER / "table_g2.csv", index_col=[0, 1]).relative
    assert len(best) == 28
    assert gaps[list(best.items())].isna().all()


def test_offline_the_fits_are_marked_as_simulated(built):
    assert_sound(built.folder / "reports/mcelhany2003.html")
    text = Page(built.folder / "reports/mcelhany2003.html").text
    assert "Simulated. Figures G.9 and G.10." in text
    assert "claims wait for public data" in text
