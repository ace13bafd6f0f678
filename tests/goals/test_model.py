"""The posterior against statsmodels, a Markov chain and known truths; profiles by search."""

import numpy as np
import pytest
import statsmodels.api as sm
from benchmarks.stocks import CASES, record, stock
from scipy import optimize, stats

from salmonrun.methods.goals.posterior import SETTINGS, Broods, Prior, posterior
from salmonrun.methods.goals.yields import Curves
from salmonrun.stats.drift import drift, trend_p

WHOLE = stock("drifting", 32, np.random.default_rng(3))[0]
KEPT = np.setdiff1d(np.arange(32), [7, 8, 20])
BROODS = Broods(WHOLE.years[KEPT], WHOLE.spawners[KEPT], WHOLE.recruits[KEPT])
Y, X = np.log(BROODS.recruits / BROODS.spawners), BROODS.spawners / 1e4


@pytest.mark.parametrize(("rho", "q"), [(0, 0), (0.6, 0), (0, 0.35), (0.8, 0.2)])
def test_the_likelihood_level_and_forecast_are_statsmodels(rho, q):
    slope, variance, series = -0.9, 0.3, np.full(34, np.nan)
    series[KEPT] = Y - slope * X
    model = sm.tsa.UnobservedComponents(
        series, level=True, stochastic_level=True, autoregressive=1, use_exact_diffuse=True
    )
    theirs = model.smooth([q**2 * variance, variance, rho])
    times = BROODS.years.astype(float)
    ours = drift(times, Y, X, np.array([[rho, q]]), np.eye(len(Y)), np.array([33.0]))
    # statsmodels also counts ln(2π)/2 for the observation that fixes the level.
    expected = theirs.llf_obs.sum() + np.log(2 * np.pi) / 2
    assert ours.log_likelihood(np.array([slope]), variance).item() == pytest.approx(expected)
    means = [*theirs.smoothed_state[0, KEPT], theirs.forecasts[0, 33]]
    spreads = [*theirs.smoothed_state_cov[0, 0, KEPT], theirs.forecasts_error_cov[0, 0, 33]]
    np.testing.assert_allclose((ours.of_y - slope * ours.of_x)[0], means)
    np.testing.assert_allclose(variance * ours.variances[0], spreads)


def chain(steps, walkers=200):
    """Metropolis on the start, capacity, σ and setting, with only the walk integrated out."""
    rng, n = np.random.default_rng(0), len(Y)
    t = BROODS.years - BROODS.years[0]
    walk, recent = np.minimum.outer(t, t), (t > t[-1] - 4) / 4
    lags = np.abs(t[:, None] - t)
    covariances = np.array([r**lags / (1 - r**2) + q**2 * walk for r, q in SETTINGS])
    inverses, volumes = np.linalg.inv(covariances), np.linalg.slogdet(covariances)[1]

    def residuals(state):
        return Y - state[:, :1] + BROODS.spawners / np.exp(state[:, 1:2])

    def density(state, k):
        e, variance = residuals(state), np.exp(2 * state[:, 2])
        squares = np.einsum("wi,wij,wj->w", e, inverses[k], e)
        prior = stats.norm.logpdf(state[:, 1], np.log(BROODS.spawners.max() / 2), 1)
        prior += stats.invgamma.logpdf(variance, 1, scale=0.36) + np.log(variance)
        return prior - (volumes[k] + n * np.log(variance) + squares / variance) / 2

    state, k = np.tile([1.5, 9.2, -0.5], (walkers, 1)), rng.integers(25, size=walkers)
    now, draws = density(state, k), []
    for step in range(steps):
        other = state + rng.normal(0, [0.2, 0.15, 0.12], state.shape)
        j = np.where(rng.random(walkers) < 0.4, rng.integers(25, size=walkers), k)
        then = density(other, j)
        moves = np.log(rng.random(walkers)) < then - now
        state[moves], k[moves], now[moves] = other[moves], j[moves], then[moves]
        if step > steps / 5 and step % 10 == 0:
            q, shared = SETTINGS[k, 1], walk @ recent
            gain = q[:, None] ** 2 * (inverses[k] @ shared)
            sd = np.exp(state[:, 2]) * q * np.sqrt(recent @ shared - gain @ shared)
            log_a = rng.normal(state[:, 0] + np.sum(gain * residuals(state), axis=1), sd)
            draws.append(
                [log_a, state[:, 1].copy(), state[:, 2] - np.log(1 - SETTINGS[k, 0] ** 2) / 2]
            )
    return np.hstack(draws)


def test_the_posterior_is_that_of_a_long_markov_chain():
    fit, levels = posterior(BROODS, Prior(), 4, 1), [0.025, 0.25, 0.5, 0.75, 0.975]
    ours = np.quantile([fit.recent, np.log(fit.capacity), np.log(fit.sigma)], levels, axis=1)
    np.testing.assert_allclose(ours, np.quantile(chain(12_000), levels, axis=1), atol=0.03)


def test_intervals_cover_a_known_smsy():
    found = {case: record(case, 30, 100) for case in CASES}
    assert min(each.coverage for each in found.values()) >= 0.9
    assert 0.93 <= np.mean([each.coverage for each in found.values()]) <= 0.99
    assert found["independent"].width < 2.8
    assert abs(found["independent"].bias) < 0.08


def test_a_tight_prior_decides_and_one_far_from_the_data_is_overruled():
    assert np.median(posterior(BROODS, Prior(50_000, 0.01), 4, 1).capacity) == pytest.approx(
        5e4, 0.01
    )
    far, usual = (np.median(posterior(BROODS, p, 4, 1).capacity) for p in [Prior(10, 3), Prior()])
    assert far == pytest.approx(usual, 0.25)


def test_points_and_profiles_are_those_of_a_search():
    rng = np.random.default_rng(0)
    curves = Curves(rng.normal(0.8, 0.6, 200), rng.lognormal(7, 0.3, 200))
    at = np.linspace(20, 2500, 40)
    made = curves.recruits(at)
    best = np.zeros((2, 200))
    for i in np.flatnonzero(curves.log_a > 0):
        a, capacity = np.exp(curves.log_a[i]), curves.capacity[i]
        found = optimize.minimize_scalar(
            lambda s, a=a, k=capacity: s - a * s * np.exp(-s / k), bounds=(0, capacity)
        )
        best[:, i] = found.x, -found.fun
    smsy, msy = best
    sgen, umsy = curves.points["sgen"], curves.points["umsy"]
    np.testing.assert_allclose(curves.points["smsy"], smsy, rtol=1e-4)
    np.testing.assert_allclose(
        sgen * np.exp(curves.log_a - sgen / curves.capacity), smsy, rtol=1e-4
    )
    np.testing.assert_allclose(umsy * (msy + smsy), msy, rtol=1e-4)
    enough = (made - at[:, None] >= 0.9 * msy) & (msy > 0)
    np.testing.assert_allclose(curves.chance_of_yield(at, 0.9), enough.mean(axis=1), atol=1e-9)
    overfished = ~enough & ((at[:, None] < smsy) | (msy == 0))
    np.testing.assert_allclose(curves.chance_of_overfishing(at, 0.9), overfished.mean(axis=1))
    most = np.exp(curves.log_a - 1) * curves.capacity
    np.testing.assert_allclose(
        curves.chance_of_recruits(at, 0.9), (made >= 0.9 * most).mean(axis=1), atol=1e-9
    )
    peak = curves.chance_of_yield(np.arange(2500.0), 0.9).max()
    assert curves.chance_of_yield(np.array(curves.goal()), 0.9) == pytest.approx(
        0.8 * peak, abs=0.015
    )


def test_the_sign_of_drift_is_the_t_test_of_time():
    fit = sm.OLS(Y, sm.add_constant(np.column_stack([X, BROODS.years]))).fit()
    assert trend_p(BROODS.years, Y, X) == pytest.approx(fit.pvalues[2])
