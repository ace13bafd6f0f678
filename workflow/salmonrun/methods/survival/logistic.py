"""The thesis's two logistic competitors (equation 1.10)."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.stats.arrays import Floats

MOST_STEPS, SETTLED = 100, 1e-8  # of the reweighting; the last change in deviance
EDGE = np.finfo(float).eps  # a year with no survivor has no finite fit


class Logistic(NamedTuple):
    """A fit, by year."""

    slopes: Floats  # of the log odds, on length
    errors: Floats
    survival: Floats  # by year and length
    parameters: int


def logistic(counts: Counts, *, yearly_slopes: bool) -> Logistic:
    """An intercept for each year, and a slope for each (GLM 1) or one for all (GLM 2).

    It is iteratively reweighted least squares, in which centring each year removes its intercept.
    """
    fish, lengths = counts.survived + counts.died, counts.lengths - counts.lengths.mean()
    shares, axis = counts.survived / np.where(fish > 0, fish, 1), 1 if yearly_slopes else None
    p = (shares + 0.5) / 2
    log_odds, height = logit(p), np.inf
    for _ in range(MOST_STEPS):
        weights, working = fish * p * (1 - p), log_odds + (shares - p) / (p * (1 - p))
        within = weights / weights.sum(axis=1, keepdims=True)
        centred = lengths - (within @ lengths)[:, None]
        squares = (weights * centred**2).sum(axis=axis, keepdims=True)
        squares[squares == 0] = np.nan  # fish of one length give no slope
        slopes = np.nan_to_num(
            (weights * centred * working).sum(axis=axis, keepdims=True) / squares
        )
        log_odds = np.vecdot(within, working)[:, None] + slopes * centred
        p = expit(log_odds).clip(EDGE, 1 - EDGE)
        last, height = height, counts.log_likelihood(p).sum()
        if 2 * abs(height - last) <= SETTLED:
            break
    return Logistic(slopes[:, 0], squares[:, 0] ** -0.5, expit(log_odds), len(fish) + len(slopes))
