"""Profile-likelihood intervals for each year's k0 and k1.

A limit is the furthest that one k can go, with everything else free, before the likelihood has
fallen too far. It is sought on a grid of lc and σ, since there can be several such extremes, and
then followed from the best of those to the true one, which often lies at the tip of a thin ridge.
"""

from functools import lru_cache

import numpy as np
from scipy import optimize
from scipy.optimize import elementwise
from scipy.special import ndtr

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.profiles import LC, SIGMA, Surface
from salmonrun.stats.arrays import Floats, Ints

BOX = 7  # points to a side of the grid
EDGE = 1e-10  # keeps survival off 0 and 1 during a search


def asymptote_limits(surface: Surface) -> Floats:
    """The intervals of k, by year, parameter and side.

    A side on which lc is open leaves that side's asymptote open too.
    """
    limits = np.full((len(surface.counts.rates), 2, 2), np.nan)
    if np.isinf(surface.limits[LC, 0]):
        limits[:, 0, 0] = 0
    if np.isinf(surface.limits[LC, 1]):
        limits[:, 1, 1] = 1
    if not surface.has_ramp:
        limits[:, 1, 0] = 0
    points = _allowed(surface)
    for which, end in np.argwhere(np.isnan(limits[0])):
        reached = _reach(surface, points, which, end)
        for year, at in enumerate(np.abs(end - reached[..., which]).argmin(axis=0)):
            start = np.append(points[at], reached[at, year])
            limits[year, which, end] = _follow(surface, start, year, which, end)
    return limits


def _box(surface: Surface) -> list[Floats]:
    """The intervals of lc and ln σ, as far as they are searched."""
    return [np.clip(surface.limits[i], *surface.bounds[i]) for i in (LC, SIGMA)]


def _allowed(surface: Surface) -> Floats:
    """The peak, and the points of a grid over the intervals of lc and σ that the data allow."""
    sizes = [BOX * (4 if surface.step_fits else 1), BOX]  # a step has a peak at every length
    axes = [np.linspace(a, b, n + 2)[1:-1] for (a, b), n in zip(_box(surface), sizes, strict=True)]
    points = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    is_allowed = surface.peak[1] - surface.heights(points) < surface.drop
    return np.vstack([surface.peak[0], points[is_allowed]])


def _reach(surface: Surface, points: Floats, which: int, end: int) -> Floats:
    """Both ks, by point and year, when one has gone as far towards an `end`, 0 or 1, as it can."""
    counts, best = surface.counts, surface.at(points)
    spare = surface.drop - surface.peak[1] + best.log_likelihood.sum(axis=1)
    ramps = counts.ramp(points[:, LC], np.exp(points[:, SIGMA]))
    k = best.k.copy()

    def excess(value: Floats, /, *place: Ints) -> Floats:  # as a root, which is nearly linear
        at, year = place
        own = Counts(counts.lengths, counts.survived[year, None], counts.died[year, None])
        start = np.empty((len(year), 1, 2))
        start[:, 0, which] = value
        start[:, 0, 1 - which] = (1 - value) * own.rates[:, 0].clip(1e-9, 0.999)
        found = own.asymptotes(ramps[at], start, which, 1e-6)
        over = np.sqrt(np.clip(best.log_likelihood[at, year] - found.log_likelihood[:, 0], 0, 1e9))
        over -= np.sqrt(spare[at].clip(0))
        kept = (over <= 0) & (np.abs(end - value) < np.abs(end - k[at, year, which]))
        k[at[kept], year[kept]] = found.k[kept, 0]
        return np.asarray(over)

    value = best.k[..., which].ravel()
    bracket = np.minimum(value, end), np.maximum(value, end)
    places = tuple(np.indices(k.shape[:2]).reshape(2, -1))
    elementwise.find_root(excess, bracket, args=places, tolerances={"xrtol": 1e-3, "xatol": EDGE})
    return k


def _follow(surface: Surface, start: Floats, year: int, which: int, end: int) -> float:
    """One limit, from a `start` of lc, ln σ and the year's ks that the data allow.

    The search moves k1 times the year's mean Φ, which the data fix, as that straightens the ridge.
    """
    if start[2 + which] == end:
        return float(end)
    counts, others = surface.counts, None
    fish = (counts.survived + counts.died)[year]
    error = np.sqrt(counts.survived[year].sum() + 1) / fish.sum()  # of its survival, roughly
    scale = np.array([np.ptp(counts.lengths) / 20, 0.3, error, error])

    def natural(x: Floats) -> tuple[Floats, Floats]:
        """lc, ln σ, k0 and k1 at a point of the search, and their derivatives by it."""
        lc, log_sigma, k0, gain = x * scale
        z = (counts.lengths - lc) / np.exp(log_sigma)
        mean = np.average(ndtr(z), weights=fish) + EDGE
        density = fish / fish.sum() * np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        k1, by = gain / mean, np.eye(4)
        by[3] = np.array([k1 * density.sum() / np.exp(log_sigma), k1 * density @ z, 0, 1]) / mean
        return np.array([lc, log_sigma, k0, k1]), by * scale

    @lru_cache(maxsize=1)
    def room(*x: float) -> tuple[Floats, Floats]:
        """What is left of the allowed fall, and of 1 - k0 - k1, with their gradients."""
        nonlocal others
        (lc, log_sigma, *own), by = natural(np.array(x))
        ramp = counts.ramp(np.array([lc]), np.exp([log_sigma]))
        others = counts.asymptotes(ramp, others).k
        k = others[0].copy()
        k[year] = own
        p = (k[:, :1] + k[:, 1:] * ramp).clip(EDGE**2, 1 - EDGE / 10)
        slope = counts.derivatives(p)[0]
        by_ramp = counts.gradient(lc, np.exp(log_sigma), k, slope)
        gradient = [*by_ramp, slope[year].sum(), slope[year] @ ramp[0]]
        spare = counts.log_likelihood(p).sum() - surface.peak[1] + surface.drop
        return np.array([spare, 1 - EDGE - sum(own)]), np.array([gradient, [0, 0, -1, -1]]) @ by

    def distance(x: Floats) -> tuple[float, Floats]:
        values, by = natural(x)
        unit = (1 - 2 * end) / (error + start[2 + which] / 10)
        return unit * values[2 + which], unit * by[2 + which]

    first = start / scale
    first[3] *= start[3] and start[3] / natural(first)[0][3]
    bounds = np.array([*_box(surface), (EDGE, 1), (0, 1)]) / scale[:, None]
    found = optimize.minimize(
        distance,
        first,
        jac=True,
        method="SLSQP",
        bounds=optimize.Bounds(*bounds.T),
        constraints=optimize.NonlinearConstraint(
            lambda x: room(*x)[0], 0, np.inf, lambda x: room(*x)[1]
        ),
        tol=1e-9,
    )
    is_better = room(*found.x)[0].min() > -1e-6 and found.fun < distance(first)[0]
    limit = (natural(found.x)[0] if is_better else start)[2 + which]
    return float(end if abs(end - limit) < 10 * EDGE else limit)
