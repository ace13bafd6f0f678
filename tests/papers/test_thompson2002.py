"""The paper as it comes out offline, its stand-in, and its tests on public data."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

from salmonrun.methods.habitat.ricker import Model, Ricker
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.papers.thompson2002 import choices, equal_a
from salmonrun.papers.thompson2002.dams import Dams
from salmonrun.papers.thompson2002.records import proxies, reconstruct
from salmonrun.papers.thompson2002.stand_in import StandIn
from salmonrun.papers.thompson2002.transit import transit_times
from salmonrun.pipeline.options import settings_of
from salmonrun.project import DATA
from salmonrun.sources.rivers import daily_flow_from_text
from salmonrun.tables.errors import InputError
from support import Page, assert_sound, reference

FOLDER = DATA / "thompson2002"


def test_every_derived_number_of_tables_3_to_5_follows(built):
    claims = pd.read_csv(built.folder / "results/thompson2002/ledger.csv", index_col="claim")
    derived = claims.filter(regex=r"^table\d_.*(delta|weight|ratio|scaled|lower|upper)_", axis=0)
    assert list(derived.verdict) == ["reproduced"] * (32 + 48 + 18)
    assert float(claims.recomputed["peak_recruits"]) == pytest.approx(200 * np.exp(0.5))
    assert (
        claims.verdict["elevation_inflation"] == claims.verdict["ranking_transit"] == "untestable"
    )
    assert claims.origin["table4_nested"] == "ours"


def test_the_stand_in_runs_every_model_and_the_report_says_what_cannot_be_tested(built):
    study = built.folder / "results/thompson2002/stand_in/study"
    assert sorted(pd.read_csv(study / "stage1_models.csv").number) == list(range(1, 9))
    assert len(pd.read_csv(study / "models.csv")) == 16
    assert len(pd.read_csv(study / "stocks.csv")) == 25
    assert_sound(built.folder / "reports/thompson2002.html")
    assert "Not tested: that counting dams" in Page(built.folder / "reports/thompson2002.html").text


def test_stage_one_recovers_the_stand_in_s_truth_and_table_3_s_scale():
    world = StandIn(
        FOLDER / "stand_in.yaml", FOLDER / "dams.yaml", pd.read_csv(FOLDER / "table5.csv")
    )
    rng, scores, a, aicc = np.random.default_rng(0), [], [], []
    for _ in range(60):
        draw = world.draw(0.7, rng)
        ricker = Ricker(draw.broods)
        fit = ricker.fit(Model(False, "regional_mortality"))
        found = ricker.estimates(fit)
        scores += list((found.b - 1 / draw.capacity) / found.b_se)
        a.append(found.a.iloc[0])
        aicc.append(fit.aicc)
    assert np.mean(np.abs(scores) < 1.96) == pytest.approx(0.95, abs=0.02)
    assert np.mean(a) == pytest.approx(1.74, abs=0.03)
    assert np.mean(aicc) == pytest.approx(2011.78, abs=25)


def test_smolts_meet_the_dams_that_had_closed_two_years_on():
    dams, years = Dams(FOLDER / "dams.yaml"), np.array([1950, 1951, 1972, 1973])
    assert list(dams.passed("Minam River", "Snake", years)) == [1, 2, 7, 8]
    assert [
        dams.passed(f"{s} River", "mid-Columbia", years)[-1] for s in ["Wenatchee", "Methow"]
    ] == [7, 9]


def test_recruits_are_wild_fish_before_harvest_and_broodstock():
    series = pd.DataFrame(
        {"year": range(1980, 1986), "spawners": 100.0, "wild": 0.8, "broodstock": 10.0}
    )
    series = series.assign(harvest=[0, 0, 0, 0.1, 0.5, 0.25])
    series[[3, 4, 5]] = [0.1, 0.5, 0.4]
    assert reconstruct(series).to_dict("index") == {
        1980: pytest.approx({"spawners": 100, "recruits": 0.1 * 100 + 0.5 * 180 + 0.4 * 120})
    }


def test_the_f_test_follows_from_r_s_two_fits():
    broods = reference("basin")
    own, common = (reference("stage_one").query(f"number == {i}").iloc[0] for i in [1, 2])
    n, k = len(broods), np.array([own.parameters, common.parameters])
    deviance = np.array([own.aicc, common.aicc]) - 2 * k * n / (n - k - 1)
    df = k[0] - k[1], n - k[0] + 1
    f = np.expm1((deviance[1] - deviance[0]) / n) * df[1] / df[0]
    found = equal_a.f_test(Ricker(broods), "regional_mortality")
    assert (found["f"], found["p"]) == pytest.approx((f, stats.f.sf(f, *df)))


def test_with_autocorrelation_it_equals_generalised_least_squares_across_gaps():
    broods = reference("basin").iloc[:, :4].sample(frac=1, random_state=0)
    stock, year = (pd.get_dummies(broods[c]).to_numpy(float) for c in ["population", "brood_year"])
    lags = np.abs(np.subtract.outer(*[broods.brood_year.to_numpy()] * 2))
    x = np.column_stack([year, stock * broods[["spawners"]].to_numpy()])
    y, sigma = np.log(broods.recruits / broods.spawners), stock @ stock.T * 0.5**lags
    common, own = (sm.GLS(y, each, sigma).fit() for each in [x, np.hstack([x, stock[:, 1:]])])
    found = equal_a.f_test(Ricker(broods), "", 0.5)
    assert (found["f"], found["p"], found["extra"]) == pytest.approx(own.compare_f_test(common))


def test_aicc_picks_either_kind_about_as_often_at_the_tipping_sd():
    rng, picks = np.random.default_rng(0), []
    stock, year = np.divmod(np.arange(20 * 15), 15)
    spawners = rng.lognormal(6, 0.6, len(stock))
    broods = pd.DataFrame({"population": stock, "brood_year": year, "spawners": spawners})

    def ricker(sd):
        log_rate = rng.normal(1, sd, 20)[stock] - spawners / 800 + rng.normal(0, 0.5, len(stock))
        return Ricker(broods.assign(recruits=spawners * np.exp(log_rate)))

    sd = equal_a.f_test(ricker(0), "")["tipping_sd"]
    for each in map(ricker, [sd] * 100):
        picks.append(each.fit(Model(True, "")).aicc < each.fit(Model(False, "")).aicc)
    assert np.mean(picks) == pytest.approx(0.5, abs=0.2)


@pytest.mark.parametrize(
    ("gap", "kind"), [(6.35, "common"), (4.1, "either"), (-4.1, "either"), (-4.2, "stock-specific")]
)
def test_one_kind_of_a_wins_only_with_eight_times_the_other_s_weight(gap, kind):
    models = pd.DataFrame({"model": ["common_a", "stock_a"], "delta": [max(-gap, 0), max(gap, 0)]})
    assert choices.winner("", models, reference("basin")).recomputed == kind


def test_only_models_that_table_3_cannot_tell_apart_may_change_places():
    models = pd.read_csv(FOLDER / "table3.csv").head(4).assign(weight=1)
    found = choices.order("", models)
    assert (found.recomputed, found.plausible) == ("2, 3, 4, 1", "2, 3, 4, 1 | 2, 3, 1, 4")


def test_a_true_model_seems_implausible_only_where_its_effects_are_faint():
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.normal(size=(12, 5)), columns=[*"yabcd"])
    ranking = Ranking(Design.of(table, "y", [*"abcd"]), "aicc", None, [[*"abc"], ["d"], []])
    faint, strong = (
        choices.chance_implausible(ranking, pd.Series(size, [*"cab"]), 300, rng) for size in [0, 50]
    )
    assert faint > 0.8
    assert strong == 0


def test_managed_forest_is_the_forest_outside_wilderness():
    others = "PPTAVG_BASIN T_AVG_BASIN ELEV_MEAN_M_BASIN ROADS_KM_SQ_KM KFACT_UP RFACT"
    land = {f"PADCAT{i}_PCT_BASIN": share for i, share in enumerate([20, 5, 40], 1)}
    found = proxies(pd.DataFrame([dict.fromkeys(others.split(), 1) | land | {"FORESTNLCD06": 80}]))
    assert list(found.loc[0, ["MNG_FOR", "MNG_FW", "least_protected"]]) == [60, 25, 40]


def test_users_are_not_offered_the_setting_that_spares_managed_forest():
    with pytest.raises(InputError, match="unscreened is not a setting of habitat"):
        settings_of("habitat", {"unscreened": "forest"})


def test_transit_time_follows_the_smolts_spring_and_the_reservoirs_then_built(tmp_path):
    springs = {1961: 400, 1980: 200, 1998: 100, 1999: 200, 2000: 400}
    days = [(f"{y}-{day}", flow) for y, flow in springs.items() for day in ["04-15", "05-31"]]
    days += [("1980-04-14", 9), ("1980-06-01", 9), ("1980-05-01", "")]
    header = "# USGS\nagency_cd\tsite_no\tdatetime\tflow\n5s\t15s\t20d\t14n\n"
    (path := tmp_path / "flow.txt").write_text(
        header + "".join(f"USGS\t1\t{date}\t{flow}\n" for date, flow in days)
    )
    measured = pd.Series({1998: 32.0, 1999: 16.0, 2000: 8.0})
    river, broods = Dams(FOLDER / "dams.yaml"), np.array([1959, 1978])
    found = transit_times(daily_flow_from_text(path), measured, river, broods)
    assert list(found.transit_time) == pytest.approx([8 * 4 / 8, 16])
