"""The fits and what follows from them, against R, scipy, statsmodels and known truths."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import optimize

from salmonrun.methods.recruitment import fitting
from salmonrun.methods.recruitment.reference_points import reference_points
from salmonrun.methods.series.reconstruction import reconstruct
from salmonrun.methods.stock_recruit import CURVES, DENSITY_DEPENDENT, FITTED
from support import reference

SERIES = {
    i: rows[["spawners", "recruits"]].to_numpy(float).T
    for i, rows in reference("series").groupby("series")
}


@pytest.mark.parametrize("model", DENSITY_DEPENDENT)
def test_optima_equal_those_that_r_finds_from_135_starts(model):
    interior = 0
    for row in reference("optima").query("model == @model").itertuples():
        spawners, recruits = SERIES[row.series]
        (a,), (b,), (variance,) = fitting.fit_all(spawners, recruits, 25)[model]
        assert len(spawners) * variance == pytest.approx(row.rss, rel=1e-7)
        assert np.mean(
            np.log(recruits / CURVES[model].recruits(spawners, a, b)) ** 2
        ) == pytest.approx(variance)
        if a < 25 and np.isfinite(b):
            assert (a, b) == pytest.approx((row.a, row.b), rel=1e-3)
            interior += 1
    assert 5 < interior < 24


def test_a_row_of_weights_is_the_series_with_its_broods_repeated():
    rng = np.random.default_rng(0)
    for spawners, recruits in SERIES.values():
        weights = rng.multinomial(len(spawners), np.full(len(spawners), 1 / len(spawners)), 8)
        together = fitting.fit_all(spawners, recruits, 25, weights.astype(float))
        for i, times in enumerate(weights):
            alone = fitting.fit_all(spawners.repeat(times), recruits.repeat(times), 25)
            for model in FITTED:
                assert together[model].variance[i] == pytest.approx(
                    alone[model].variance[0], abs=1e-9
                )


def test_aicc_counts_sigma_and_equals_statsmodels():
    spawners, recruits = SERIES[2]
    data, n = pd.DataFrame({"s": spawners, "r": recruits}), len(spawners)
    ours = dict(
        zip(FITTED, fitting.criteria(fitting.fit_all(spawners, recruits, 1e6), n), strict=True)
    )
    formulas = {
        "drift": "np.log(r / s) ~ 1",
        "constant": "np.log(r) ~ 1",
        "ricker": "np.log(r / s) ~ s",
    }
    for model, formula in formulas.items():
        assert ours[model] == pytest.approx(
            smf.ols(formula, data).fit().info_criteria("aicc", dk_params=1)
        )


def test_bootstrap_intervals_cover_a_ricker_curve_s_productivity():
    rng = np.random.default_rng(0)
    broods = pd.DataFrame(
        {"population": np.arange(300).repeat(40), "brood_year": np.tile(range(40), 300)}
    )
    broods["spawners"] = rng.uniform(50, 2000, len(broods))
    broods["recruits"] = broods.spawners * 4 * np.exp(rng.normal(-broods.spawners / 1000, 0.4))
    fits = fitting.run(broods, max_productivity=25, replicates=200, seed=0)["fits"].query(
        "model == 'ricker'"
    )
    assert ((fits.a_lower < 4) & (fits.a_upper > 4)).mean() == pytest.approx(0.95, abs=0.05)


@pytest.mark.parametrize("model", DENSITY_DEPENDENT)
@pytest.mark.parametrize("a", [1.2, 4.0, 25.0])
def test_reference_points_equal_those_found_by_search(model, a):
    def curve(s):
        return CURVES[model].recruits(s, a, 1000)

    smsy = optimize.minimize_scalar(
        lambda s: s - curve(s), bounds=(0, 1000), options={"xatol": 1e-9}
    ).x
    expected = [smsy, 1 - smsy / curve(smsy), optimize.brentq(lambda s: curve(s) - smsy, 0, smsy)]
    assert reference_points(model, np.array(a), np.array(1000)) == pytest.approx(expected, rel=1e-6)


def test_autocorrelation_does_not_join_across_a_gap():
    residuals = pd.Series([1.0, 1, -1, -1], [2000, 2001, 2005, 2006])
    assert fitting.autocorrelation(residuals) == 0.5


def test_reconstruction_by_hand():
    years = pd.DataFrame(
        {
            "spawners": [100, 100, 200, 400, 100],
            "wild_fraction": [0.5, 1, 0.5, 1, np.nan],
            "catch": [np.nan, 50, 50, 200, 0],
            "age_2": [1, 1, 30, 1, 7],
            "age_3": [1, 1, 10, 3, np.nan],
            "age_4": 0,
        },
        range(2000, 2005),
    )
    broods, filled = reconstruct(years, 0.5)
    assert list(broods.spawners) == [75, 100, 150, 400, 87.5]
    assert list(broods.recruits[:2]) == [0.75 * 150 + 0.75 * 600, 0.25 * 600 + 0.5 * 75]
    assert broods.recruits[2:].isna().all()
    assert filled == ["wild fraction in 2004", "catch in 2000", "ages in 2004"]
