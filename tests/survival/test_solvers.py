"""The survival method's own solvers, against statsmodels and brute force."""

import numpy as np
import pytest
from scipy.special import ndtr
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.profiles import SIGMA, Surface

LENGTHS = np.arange(80.0, 141)


def drawn(seed, years=3):
    """Few returns, and no fish at all of the most extreme lengths."""
    rng = np.random.default_rng(seed)
    tagged = rng.poisson(400 * np.exp(-(((LENGTHS - 108) / 10) ** 2)), (years, len(LENGTHS)))
    truth = rng.uniform(0, 0.01, (years, 1)) + 0.02 * ndtr((LENGTHS - 105) / 7)
    survived = rng.binomial(tagged, truth)
    return Counts(LENGTHS, 1.0 * survived, 1.0 * (tagged - survived))


@pytest.mark.parametrize("yearly", [True, False])
def test_the_logistic_fits_are_those_of_statsmodels(yearly):
    counts = drawn(0)
    years, lengths = np.eye(3).repeat(len(LENGTHS), axis=0), np.tile(LENGTHS, 3)[:, None]
    design = np.hstack([years, lengths * years if yearly else lengths])
    fates = np.column_stack([counts.survived.ravel(), counts.died.ravel()])
    seen = fates.any(axis=1)
    theirs = GLM(fates[seen], design[seen], Binomial()).fit()
    ours = logistic(counts, yearly_slopes=yearly)
    assert ours.slopes == pytest.approx(theirs.params[3:], rel=1e-8)
    assert ours.errors == pytest.approx(theirs.bse[3:], rel=1e-8)
    assert ours.survival.ravel() == pytest.approx(theirs.predict(design), rel=1e-8)
    assert ours.parameters == design.shape[1]


@pytest.mark.parametrize("seed", range(4))
def test_the_profiles_slope_and_curvature_are_its_finite_differences(seed):
    surface, point, h = Surface(drawn(seed)), np.array([[103.0, 2.5]]), 1e-3
    k = surface.at(point, 1e-20).k
    (slope,), (curvature,), _ = surface.counts.quadratic(point[:, 0], np.exp(point[:, 1]), k)
    for way in np.array([[1, 0], [0, 1], [1, 1]]):
        before, at, after = surface.heights(point + h * np.outer([-1, 0, 1], way), 1e-20)
        assert slope @ way == pytest.approx((after - before) / (2 * h), abs=1e-4)
        assert way @ curvature @ way == pytest.approx((2 * at - before - after) / h**2, abs=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_the_best_sudden_step_is_found_among_its_many_peaks(seed):
    surface = Surface(drawn(seed))
    narrowest = surface.bounds[SIGMA][0]
    line = np.column_stack(np.broadcast_arrays(np.arange(80, 140, 0.05), narrowest))
    fall = surface.peak[1] - surface.heights(line, 1e-9).max()
    assert surface.profile(SIGMA, narrowest) == pytest.approx(fall, abs=0.01)
