"""The intervals of k0 and k1, against a profile by brute force that shares no code with them."""

import numpy as np
import pytest
from scipy import optimize, special

from salmonrun.methods.survival.asymptotes import asymptote_limits
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.profiles import Surface

LENGTHS = np.arange(86.0, 126, 3)


def rare_returns(seed):
    """Two years in which about one fish in a hundred comes back, so that limits lie near zero."""
    tagged = np.round([[3500], [900]] * np.exp(-(((LENGTHS - 107) / 12) ** 2))).astype(int)
    truth = [[0.002], [0.006]] + [[0.016], [0.008]] * special.ndtr((LENGTHS - 103) / 6)
    survived = np.random.default_rng(seed).binomial(tagged, truth)
    return Counts(LENGTHS, survived * 1.0, tagged - survived * 1.0)


def highest(counts, year, which, value):
    """The log likelihood with one k held, and all else free: from a grid of ramps, then climbed."""

    def depth(x):  # lc / 10, ln σ, and the ks in percent
        k = x[2:].reshape(-1, 2) / 100
        k[year, which] = value
        p = k[:, :1] + k[:, 1:] * special.ndtr((counts.lengths - 10 * x[0]) / np.exp(x[1]))
        return -np.sum(counts.survived * np.log(p + 1e-30) + counts.died * np.log1p(-p))

    ks = np.repeat(60 * counts.rates, 2)
    bounds = [(5, 16), (np.log(3 / 4), 4.3), *[(0, 20)] * len(ks)]
    starts = [[lc, log_sigma, *ks] for lc in (9.5, 10.3, 11.2) for log_sigma in (0.5, 2.3)]
    return -min(optimize.minimize(depth, x, bounds=bounds, tol=1e-12).fun for x in starts)


@pytest.mark.parametrize("seed", [0, 1, 4, 5])
def test_at_each_limit_the_likelihood_has_fallen_as_far_as_allowed_or_k_is_zero(seed):
    counts = rare_returns(seed)
    surface = Surface(counts)
    assert np.isfinite(surface.limits[0]).all()  # or a limit would be open by rule
    limits = asymptote_limits(surface)
    assert (limits == 0).any()
    for (year, which, _), limit in np.ndenumerate(limits):
        fall = surface.peak[1] - highest(counts, year, which, limit)
        if limit:  # one that stopped just short of zero would have fallen too little
            assert fall == pytest.approx(surface.drop, abs=0.01)
        else:
            assert fall < surface.drop + 1e-3
