"""The thesis's two logistic competitors (equation 1.10), and a free smooth."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag
from scipy.special import expit, logit

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.stats.arrays import Floats

MOST_STEPS, SETTLED = 100, 1e-8  # of the reweighting; the last change in deviance
EDGE = np.finfo(float).eps  # a year with no survivor has no finite fit
SPLINES, PENALTY = 10, 1.0  # of the smooth, which has about six degrees of freedom
YEAR_PENALTY = 1e-3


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


def _b_splines(x: Floats) -> Floats:
    """Cubic, with even knots from 0 to 1. Beyond those they go on as straight lines."""
    inside, beyond = (SPLINES - 3) * np.array([x.clip(0, 1), x - x.clip(0, 1)])[..., None]
    gaps = inside + 1 - np.arange(SPLINES)
    far, near = (2 - np.abs(gaps)).clip(0), (1 - np.abs(gaps)).clip(0)
    slopes = np.sign(gaps) * (4 * near**2 - far**2) / 2
    return np.asarray((far**3 - 4 * near**3) / 6 + slopes * beyond)


def smooth(counts: Counts) -> Floats:
    """Survival by year and length, from a penalised spline of length and an effect of each year.

    The model is pygam's `LogisticGAM`, with its cubic B-splines and its penalties.
    """
    (years, lengths), fish = counts.died.shape, (counts.survived + counts.died).ravel()
    seen = counts.lengths[(counts.survived + counts.died).any(axis=0)]
    splines = _b_splines((counts.lengths - seen[0]) / (np.ptp(seen) or 1))
    effects = np.eye(years).repeat(lengths, axis=0)[:, : years * (years > 1)]
    design = np.column_stack([np.tile(splines, (years, 1)), effects, np.ones(len(fish))])
    bends = np.diff(np.eye(SPLINES), 2)
    penalty = block_diag(PENALTY * bends @ bends.T, YEAR_PENALTY * np.eye(effects.shape[1]), [0.0])
    penalty += EDGE**0.5 * np.eye(len(penalty))
    log_odds = logit((counts.survived.ravel() + 0.5) / (fish + 1))
    for _ in range(MOST_STEPS):
        p = expit(log_odds).clip(EDGE, 1 - EDGE)
        weights = fish * p * (1 - p)
        working = weights * log_odds + counts.survived.ravel() - fish * p
        fit = np.linalg.solve(design.T * weights @ design + penalty, working @ design)
        last, log_odds = log_odds, design @ fit
        if weights @ (log_odds - last) ** 2 <= SETTLED:
            break
    return np.asarray(expit(log_odds).reshape(years, lengths))
