import numpy as np
import pytest
import statsmodels.api as sm

from salmonrun.stats.accuracy import interval_score
from salmonrun.stats.autocorrelation import durbin_watson, durbin_watson_bounds
from salmonrun.stats.resampling import (
    confidence_set,
    coverage_error,
    percentile_error,
    percentile_interval,
    resampled_responses,
    residual_bootstrap,
    smearing_factor,
    stream,
)
from support import COVARIATES


def test_streams_depend_on_seed_and_labels_alone():
    draws = [stream(*key).random() for key in [(1, "a"), (1, "a"), (2, "a"), (1, "b"), (1, "a", 1)]]
    assert draws[0] == draws[1]
    assert len(set(draws)) == 4


def test_residual_bootstrap_has_the_closed_form_covariance(queets):
    design = sm.add_constant(queets.SSTAMJ.to_numpy())
    fit = sm.OLS(queets.recruits.to_numpy(float), design).fit()
    coefficients, residuals = residual_bootstrap(design, fit.model.endog, 100_000, stream(0))
    assert np.cov(coefficients.T) == pytest.approx(fit.cov_params() * 22 / 24, rel=0.02)
    assert coefficients.mean(axis=0) == pytest.approx(fit.params, rel=0.01)
    assert np.abs(residuals @ design).max() < 1e-5


def test_resampled_responses_scatter_by_the_unbiased_variance(queets):
    design = sm.add_constant(queets[COVARIATES].to_numpy())
    fit = sm.OLS(queets.recruits.to_numpy(float), design).fit()
    errors = resampled_responses(design, fit.model.endog, 20_000, stream(0)).T - fit.fittedvalues
    assert np.mean(errors**2) == pytest.approx(fit.scale, rel=0.02)


def test_a_percentile_interval_and_its_error_are_those_of_a_normal():
    draws = stream(0).normal(size=400_000)
    assert percentile_interval(draws, 0.95) == pytest.approx((-1.96, 1.96), abs=0.015)
    expected = np.sqrt(0.025 * 0.975 / len(draws)) / 0.05845  # the density at 1.96
    assert percentile_error(draws, 0.95) == pytest.approx(expected, rel=0.2)


def test_a_confidence_set_takes_the_commonest_answers_and_keeps_ties_together():
    answers = list("a" * 80 + "b" * 10 + "c" * 4 + "d" * 4 + "e" * 2)
    assert ["".join(confidence_set(answers, level)) for level in (0.5, 0.85, 0.92)] == [
        "a",
        "ab",
        "abcd",
    ]


def test_smearing_recovers_the_lognormal_mean():
    assert smearing_factor(stream(0).normal(0, 0.5, 10**6)) == pytest.approx(np.exp(0.125), 0.002)


def test_coverage_error_matches_repeated_bootstraps():
    ranks = np.array([0.01, 0.045, 0.052, 0.5, 0.94, 0.955])
    lower, upper = np.quantile(stream(0).random((1000, 3000, 6)), [0.05, 0.95], axis=0)
    shares = ((lower <= ranks) & (ranks <= upper)).mean(axis=1)
    assert coverage_error(ranks, 1000, 0.9) == pytest.approx(shares.std(), rel=0.05)


@pytest.mark.parametrize("rank", [0.05, 0.95])
def test_an_outcome_on_a_limit_is_covered_half_the_time_and_one_well_inside_always(rank):
    assert coverage_error(np.array([rank]), 100_000, 0.9) == pytest.approx(0.5, abs=0.001)
    assert coverage_error(np.array([0.9 * rank + 0.05]), 100_000, 0.9) < 1e-6


def test_interval_score_by_hand():
    scores = interval_score(np.array(10.0), np.array(20.0), np.array([5, 15, 22]), 0.9)
    assert scores == pytest.approx([110, 10, 50])


@pytest.mark.parametrize(("columns", "lower", "upper"), [(2, 1.273, 1.446), (5, 1.013, 1.775)])
def test_bounds_equal_the_five_per_cent_table_for_24_years(columns, lower, upper):
    assert durbin_watson_bounds(lower, 24, columns)[1] == pytest.approx(0.05, abs=0.0005)
    assert durbin_watson_bounds(upper, 24, columns)[0] == pytest.approx(0.05, abs=0.0005)


def test_durbin_watson_keeps_its_level_across_gaps():
    times = np.array([1, 2, 3, 4, 9, 10, 11, 20, 21, 22, 23, 24.0])
    design = sm.add_constant(times)
    residuals = sm.OLS(stream(0).normal(size=12), design).fit().resid
    test = durbin_watson(residuals, design, times)
    null = stream(1).normal(size=(200_000, 12)) @ (np.eye(12) - design @ np.linalg.pinv(design))
    steps = np.delete(np.diff(null), [3, 6], axis=1)
    below = (steps**2).sum(axis=1) / (null**2).sum(axis=1) < test.statistic
    assert test.p_value == pytest.approx(below.mean(), abs=0.004)
