"""The parts of `outlook`, against statsmodels, pandas and known distributions."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

from salmonrun.methods.outlook.models import sibling_regression
from salmonrun.methods.outlook.totals import agreement, of_sum, quantiles
from salmonrun.stats.kalman import VAGUE, Slope, Variances, one_step_ahead
from salmonrun.stats.running import mean_before, of_last

RNG = np.random.default_rng(0)
X = RNG.normal(size=(40, 2, 3))
Y = 8 + X.sum(axis=1) + RNG.normal(size=(40, 3)).cumsum(axis=0) / 3
Y[[0, 11, 12, 30], 1] = np.nan


def test_the_filter_is_statsmodels():
    slopes = [Slope(0.6, 0.1, 0.01), Slope(0, 0.3)]
    settings = Variances(np.array([0.02, 0.3]), np.array([0.1, 0.4]), np.array([0.2, 0.05]), 0.5)
    means, totals = one_step_ahead(Y, X, slopes, settings)
    for k, series in np.ndindex(2, 3):
        model = sm.tsa.statespace.MLEModel(Y[:, series], k_states=4)
        model["design"] = np.vstack([np.ones((2, 40)), X[:, :, series].T])[None]
        model["transition"], model["selection"] = np.diag([1, 0.5, 1, 1]), np.eye(4)
        model["state_cov"] = np.diag([settings.level[k], 0.75 * settings.ar[k], 0.01, 0])
        model["obs_cov"] = [[settings.noise[k]]]
        model.ssm.initialize_known([0, 0, 0.6, 0], np.diag([VAGUE, settings.ar[k], 0.1, 0.3]))
        theirs = model.ssm.filter()
        np.testing.assert_allclose(means[:, k, series], theirs.forecasts[0], atol=1e-8)
        np.testing.assert_allclose(totals[:, k, series], theirs.forecasts_error_cov[0, 0])


def test_the_sibling_regression_is_least_squares_on_the_earlier_years():
    older, younger = np.exp(Y), np.exp(X[:, 0])
    younger[5] = 0
    ours = sibling_regression(older, younger)
    assert np.isnan(ours[:6]).all()
    for year in [8, 20, 39]:
        rows = np.setdiff1d(range(year), [5])
        fit = sm.OLS(Y[rows, 1], sm.add_constant(X[rows, 0, 1]), missing="drop").fit()
        assert ours[year, 1] == pytest.approx(np.exp(fit.predict([1, X[year, 0, 1]])[0]))


def test_running_summaries_skip_gaps_and_never_see_their_own_year():
    known = pd.Series(Y[:, 1]).dropna()
    for ours, theirs in [
        (of_last(Y, 5, np.nanmean), known.rolling(5, min_periods=1).mean()),
        (mean_before(Y, 0.8), known.ewm(alpha=0.2).mean()),
    ]:
        np.testing.assert_allclose(ours[:, 1], theirs.reindex(range(40)).ffill().shift())


def test_intervals_follow_each_stocks_own_errors():
    errors = np.random.default_rng(1).normal(size=(400, 20)) * np.linspace(0.3, 0.9, 20)
    lower, upper = np.log(quantiles(np.ones((400, 20)), errors, np.array([0.05, 0.95])))
    assert np.mean((lower < errors) & (errors < upper)) == pytest.approx(0.91, abs=0.025)
    assert upper[:, -1].mean() > 1.8 * upper[:, 0].mean()


def test_a_region_is_as_unsure_as_its_stocks_if_their_errors_are_one():
    levels, stocks = np.array([0.1, 0.5, 0.9]), (np.full(9, 100.0), np.full(9, 0.5), np.full(9, 26))
    expected = 900 * np.exp(0.5 * stats.t.ppf(levels, 26))
    np.testing.assert_allclose(of_sum(*stocks, 1, levels, 1), expected, rtol=0.03)
    assert np.ptp(of_sum(*stocks, 0, levels, 1)) < 0.45 * np.ptp(expected)
    own = np.random.default_rng(2).normal(size=(20, 30))
    assert agreement(own) < 0.2 < 0.8 < agreement(own + 5 * own[:, :1])
