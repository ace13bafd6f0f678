"""The Shapiro-Wilk test. It is here because scipy.stats is slow to load."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import ndtr

from salmonrun.stats.arrays import Floats

# Royston's corrections to the two outermost weights, as polynomials in 1/√n.
OUTERMOST = [
    [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
    [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
]


def shapiro_wilk(sample: Floats) -> float:
    """The p-value, by Royston's (1995) algorithm AS R94, which holds for 3 to 5,000 values."""
    n, ordered = len(sample), np.sort(sample - sample.mean())
    if n < 3 or not np.ptp(ordered):
        return np.nan if n < 3 else 1.0
    if n == 3:
        w = np.ptp(ordered) ** 2 / 2 / (ordered @ ordered)
        return max(float(1 - 6 / np.pi * np.arccos(np.sqrt(min(w, 1)))), 0)
    misfit = np.log(max(1 - (_weights(n) @ ordered) ** 2 / (ordered @ ordered), 1e-300))
    if n <= 11:
        z = -np.log(polyval(n, [-2.273, 0.459]) - misfit)
        mean = polyval(n, [0.544, -0.39978, 0.025054, -0.0006714])
        log_sd = polyval(n, [1.3822, -0.77857, 0.062767, -0.0020322])
    else:
        z = misfit
        mean = polyval(np.log(n), [-1.5861, -0.31082, -0.083751, 0.0038915])
        log_sd = polyval(np.log(n), [-0.4803, -0.082676, 0.0030302])
    return float(ndtr((mean - z) / np.exp(log_sd)))


def _weights(n: int) -> Floats:
    """Of the ordered sample. Their squares sum to one."""
    scores = _normal_quantiles((np.arange(1, n + 1) - 0.375) / (n + 0.25))
    ends = 2 if n > 5 else 1
    corrections = [polyval(n**-0.5, each) for each in OUTERMOST[:ends]]
    outer = scores[:ends] / np.linalg.norm(scores) - corrections
    inner = scores[ends:-ends] / np.linalg.norm(scores[ends:-ends])
    return np.concatenate([outer, inner * np.sqrt(1 - 2 * outer @ outer), -outer[::-1]])


def _normal_quantiles(p: Floats) -> Floats:
    """By algorithm AS 111, as in scipy's test. Exact ones would move its p-value's sixth digit."""
    q, r = p - 0.5, np.sqrt(-np.log(np.minimum(p, 1 - p)))
    middle = q * polyval(q**2, [2.50662823884, -18.61500062529, 41.39119773534, -25.44106049637])
    middle /= polyval(q**2, [1, -8.4735109309, 23.08336743743, -21.06224101826, 3.13082909833])
    tail = polyval(r, [-2.78718931138, -2.29796479134, 4.85014127135, 2.32121276858])
    tail /= polyval(r, [1, 3.54388924762, 1.63706781897])
    return np.where(np.abs(q) <= 0.42, middle, np.sign(q) * tail)
