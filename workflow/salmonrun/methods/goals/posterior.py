"""A Ricker curve with fixed, autocorrelated or changing productivity, averaged by evidence.

    ln(R/S) = ln a(t) - S / capacity + e(t)

`stats.drift` has the errors and the walk of ln a. Their settings and the capacity lie on a grid, so
the posterior needs no sampler, and is summarised by evenly spread draws.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.special import chdtri, ndtri

from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.drift import Drift, drift
from salmonrun.stats.resampling import stream
from salmonrun.tables.years import step

# Each pair of a lag-one correlation and a walk's step over σ is equally likely before the data.
SETTINGS = np.array(list(product([0, 0.2, 0.4, 0.6, 0.8], [0, 0.1, 0.2, 0.35, 0.6])))
SIGMA_PRIOR = 2, 0.6  # degrees of freedom and scale, of a scaled inverse chi-squared for σ²
KINDS = {
    "fixed": (SETTINGS == 0).all(axis=1),
    "autocorrelated": (SETTINGS[:, 0] > 0) & (SETTINGS[:, 1] == 0),
    "changing": SETTINGS[:, 1] > 0,
}
DRAWS, POINTS = 8192, 250
NEGLIGIBLE = 16  # a capacity this far below the greatest log posterior is left off the grid
NOTHING: Ints = np.empty(0, int)


@dataclass(frozen=True)
class Broods:
    """One stock's broods, in order, with counts above zero."""

    years: Ints
    spawners: Floats
    recruits: Floats

    def first(self, count: int) -> "Broods":
        """The earliest so many."""
        return Broods(self.years[:count], self.spawners[:count], self.recruits[:count])


@dataclass(frozen=True)
class Prior:
    """A lognormal prior on the capacity, 1/b: the spawners that give the most recruits."""

    median: float | None = None  # by default, half of the largest escapement
    log_sd: float = 1

    def centre(self, broods: Broods) -> float:
        """Its median, for these broods."""
        return self.median or float(broods.spawners.max() / 2)


@dataclass(frozen=True)
class Posterior:
    """Draws, which are each field's last axis."""

    weights: Floats  # of SETTINGS, and not by draw
    capacity: Floats
    correlation: Floats
    sigma: Floats  # of e, whatever its correlation, and without the walk
    recent: Floats  # ln a, as a mean over the last generation's broods
    whole: Floats  # and over them all
    path: Floats  # ln a of each brood, if that was asked for
    ahead: Floats  # ln a + e, in each later year that was asked for

    def log_a(self, period: str, *, mean_corrected: bool = False) -> Floats:
        """Productivity for reference points: of the median brood or, corrected, of the mean one."""
        return (
            self.recent if period == "recent" else self.whole
        ) + mean_corrected * self.sigma**2 / 2


def posterior(
    broods: Broods,
    prior: Prior,
    generation: int,
    seed: int,
    *,
    ahead: Ints = NOTHING,
    with_path: bool = False,
    settings: Floats = SETTINGS,
) -> Posterior:
    """Fit one stock."""
    years, n, centre = broods.years, len(broods.years), prior.centre(broods)
    is_recent = years > years[-1] - generation
    averages = np.vstack(
        [is_recent / is_recent.sum(), np.full(n, 1 / n), np.eye(n)[: n * with_path]]
    )
    every = step([*years, *ahead])
    y, x = np.log(broods.recruits / broods.spawners), broods.spawners / centre
    fit = drift(years / every, y, x, settings, averages, ahead / every)

    grid, chances = _capacities(fit, prior.log_sd, float(np.log(x.max())))
    uniform, within, scores, chi_squared = _spread(seed, fit.freedom + SIGMA_PRIOR[0])
    at = np.searchsorted(chances.T.cumsum(), uniform * chances.sum()).clip(max=chances.size - 1)
    point, setting = np.divmod(at, len(settings))
    capacity = np.exp(grid[point] + (within - 0.5) * (grid[1] - grid[0]))
    squares = (
        fit.residual_squares(-np.exp(-grid))[setting, point] + SIGMA_PRIOR[0] * SIGMA_PRIOR[1] ** 2
    )
    sigma, rho = np.sqrt(squares / chi_squared), settings[setting, 0]
    spread = np.sqrt(fit.variances.clip(0)).T[:, setting] * (sigma * scores)
    targets = fit.of_y.T[:, setting] + fit.of_x.T[:, setting] / capacity + spread
    return Posterior(
        weights=chances.sum(axis=1) / chances.sum(),
        capacity=centre * capacity,
        correlation=rho,
        sigma=sigma / np.sqrt(1 - rho**2),
        recent=targets[0],
        whole=targets[1],
        path=targets[2 : len(averages)],
        ahead=targets[len(averages) :],
    )


def _capacities(fit: Drift, log_sd: float, largest: float) -> tuple[Floats, Floats]:
    """A grid of ln(capacity / the prior's median), and the posterior by setting and point.

    It first spans both the prior and the spawners, and then closes in on the posterior.
    """

    def on(low: float, high: float) -> tuple[Floats, Floats]:
        grid = np.linspace(low, high, POINTS)
        logs = fit.log_evidence(-np.exp(-grid), *SIGMA_PRIOR) - (grid / log_sd) ** 2 / 2
        return grid, logs - logs.max()

    grid, logs = on(min(-6 * log_sd, largest - 5), max(6 * log_sd, largest + 2))
    held, gap = grid[logs.max(axis=0) > -NEGLIGIBLE], grid[1] - grid[0]
    grid, logs = on(held[0] - gap, held[-1] + gap)
    return grid, np.exp(logs)


@lru_cache(maxsize=512)
def _spread(seed: int, freedom: int) -> tuple[Floats, Floats, Floats, Floats]:
    """Two uniform scores, a normal and a chi-squared one, from a randomly shifted lattice."""
    root = 1.1673039782614187  # of x⁵ = x + 1, whose powers spread points evenly in four dimensions
    uniform = (stream(seed).random(4) + np.outer(range(DRAWS), root ** -np.arange(1.0, 5))).T % 1
    return uniform[0], uniform[3], ndtri(uniform[1]), chdtri(freedom, uniform[2])
