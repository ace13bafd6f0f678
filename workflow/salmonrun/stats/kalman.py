"""Many dynamic regressions at once, by the Kalman filter.

    y(t) = level(t) + ar(t) + slopes(t) · x(t) + noise(t)

The level and the slopes are random walks, and ar is a stationary AR(1).
"""

from dataclasses import dataclass

import numpy as np

from salmonrun.stats.arrays import Floats

VAGUE = 1e4  # the variance of the level before any data


@dataclass(frozen=True)
class Variances:
    """Settings to filter under. Each of the first three has a value for each setting."""

    level: Floats  # of its yearly step
    ar: Floats  # its stationary variance
    noise: Floats
    persistence: float  # the lag-one correlation of ar


@dataclass(frozen=True)
class Slope:
    """What is known of a slope before the data, and the variance of its yearly step."""

    mean: float
    variance: float
    step: float = 0


def one_step_ahead(
    y: Floats, x: Floats, slopes: list[Slope], variances: Variances
) -> tuple[Floats, Floats]:
    """The mean and variance of each y from those before it, by time, setting and series.

    `y` is by time and series, and may have gaps. `x` is by time, predictor and series.
    """
    size, shape = 2 + len(slopes), (len(variances.noise), y.shape[1])
    diagonal, phi = np.arange(size), variances.persistence
    state, spread = np.zeros((size, *shape)), np.zeros((size, size, *shape))
    steps = np.zeros((size, shape[0], 1))
    spread[0, 0], spread[1, 1] = VAGUE, variances.ar[:, None]
    steps[0], steps[1] = variances.level[:, None], variances.ar[:, None] * (1 - phi**2)
    for i, slope in enumerate(slopes, 2):
        state[i], spread[i, i], steps[i] = slope.mean, slope.variance, slope.step

    means, totals = np.empty((2, len(y), *shape))
    for t, observed in enumerate(y):
        design = np.vstack([np.ones((2, shape[1])), x[t]])
        shared = np.einsum("ijks,js->iks", spread, design)
        means[t] = np.einsum("iks,is->ks", state, design)
        totals[t] = np.einsum("iks,is->ks", shared, design) + variances.noise[:, None]
        gain = shared * (~np.isnan(observed) / totals[t])
        state += gain * np.nan_to_num(observed - means[t])
        spread -= gain[:, None] * shared
        state[1] *= phi
        spread[1] *= phi
        spread[:, 1] *= phi
        spread[diagonal, diagonal] += steps
    return means, totals
