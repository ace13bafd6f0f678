"""The best lc and σ, and their profile-likelihood intervals.

A point is (lc, ln σ). The surface can have several peaks, and ridges that run off the observed
lengths, so every search starts from a grid.
"""

from functools import cached_property

import numpy as np
from scipy import optimize, stats

from salmonrun.methods.survival.likelihood import Asymptotes, Counts
from salmonrun.methods.survival.settings import LEVEL
from salmonrun.stats.arrays import Floats

DROP = float(stats.chi2.ppf(LEVEL, 1) / 2)  # in log likelihood, at the ends of an interval
FIRM_LEVEL = 0.999  # at which the ends of the observed lengths are ruled out, for a firm lc
RAMP_LEVEL = 0.01  # of the test that there is any ramp to locate
LC, SIGMA = 0, 1
STARTS = 3  # peaks of the grid that are climbed
CHUNK = 400_000  # numbers in an array


class Surface:
    """One group's profile likelihood."""

    def __init__(self, counts: Counts) -> None:
        self.counts, lengths = counts, counts.lengths
        span, fish = np.ptp(lengths), (counts.survived + counts.died).sum(axis=0)
        crowded = np.interp(np.linspace(0.02, 0.98, 13), fish.cumsum() / fish.sum(), lengths)
        self.axes = [
            np.unique(
                np.concatenate(
                    [crowded, lengths[0] + span * np.array([-1, -0.3, 0, 0.1, 0.9, 1, 1.3, 2])]
                )
            ),
            np.linspace(np.log(np.median(np.diff(lengths)) / 4), np.log(2 * span), 11),
        ]
        self.bounds = [(axis[0], axis[-1]) for axis in self.axes]

    def at(self, points: Floats, settled: float = 1e-9) -> Asymptotes:
        """The best asymptotes at each point."""
        ramps = self.counts.ramp(points[:, LC], np.exp(points[:, SIGMA]))
        chunks = np.array_split(
            ramps, min(len(ramps), len(ramps) * self.counts.died.size // CHUNK + 1)
        )
        parts = [self.counts.asymptotes(chunk, settled=settled) for chunk in chunks]
        return Asymptotes(*map(np.concatenate, zip(*parts, strict=True)))

    def heights(self, points: Floats, settled: float = 1e-3) -> Floats:
        """The log likelihood at each point of an array, whose last axis is lc and ln σ."""
        flat = self.at(points.reshape(-1, 2), settled).log_likelihood.sum(axis=1)
        return np.asarray(flat.reshape(points.shape[:-1]))

    def climb(self, start: Floats, held: int | None = None) -> tuple[Floats, float]:
        """The nearest peak and its height, with one coordinate `held` where it is."""
        k, scale = None, np.array([np.ptp(self.counts.lengths) / 10, 1])

        def depth(scaled: Floats) -> tuple[float, Floats]:
            nonlocal k
            lc, log_sigma = scaled * scale
            k, heights = self.counts.asymptotes(
                self.counts.ramp(np.array([lc]), np.exp([log_sigma])), k
            )
            slope = self.counts.gradient(lc, np.exp(log_sigma), k[0])
            return self.flat - heights.sum(), -slope * scale

        bounds = np.array([(start[i],) * 2 if i == held else self.bounds[i] for i in (LC, SIGMA)])
        found = optimize.minimize(
            depth,
            start / scale,
            jac=True,
            method="L-BFGS-B",
            bounds=bounds / scale[:, None],
            tol=1e-9,
        )
        return found.x * scale, float(self.flat - found.fun)

    @cached_property
    def flat(self) -> float:
        """The log likelihood with no effect of length."""
        return float(self.counts.log_likelihood(self.counts.rates[:, None]).sum())

    @cached_property
    def grid(self) -> tuple[Floats, Floats]:
        """Its points, and their heights."""
        points = np.stack(np.meshgrid(*self.axes, indexing="ij"), axis=-1)
        return points, self.heights(points)

    @cached_property
    def peak(self) -> tuple[Floats, float]:
        """The best point, and its log likelihood. The climbs start from narrow to wide ramps."""
        points, heights = self.grid
        bands = np.array_split(np.arange(heights.shape[1]), STARTS)
        starts = [points[:, band].reshape(-1, 2)[heights[:, band].argmax()] for band in bands]
        return max(map(self.climb, starts), key=lambda found: round(found[1], 6))

    @cached_property
    def has_ramp(self) -> bool:
        """Whether a ramp beats no effect of length. Without one, lc and σ mean nothing."""
        df = len(self.counts.rates) + 2
        return bool(2 * (self.peak[1] - self.flat) > stats.chi2.isf(RAMP_LEVEL, df))

    def profile(self, which: int, value: float) -> float:
        """The fall from the peak, with one coordinate held at `value`."""
        other = 1 - which
        line = np.empty((len(self.axes[other]) + 1, 2))
        line[:, which], line[:, other] = value, [*self.axes[other], self.peak[0][other]]
        return self.peak[1] - self.climb(line[self.heights(line).argmax()], which)[1]

    @cached_property
    def step_fits(self) -> bool:
        """Whether a sudden step fits about as well as the best ramp."""
        return self.profile(SIGMA, self.bounds[SIGMA][0]) <= DROP

    def fall(self, level: float) -> float:
        """The fall at the ends of an interval. Noise can mimic a step, so that needs a larger one.

        A change-point's likelihood ratio has the distribution (1 - exp(-x))².
        """
        return float(
            -np.log(1 - np.sqrt(level)) if self.step_fits else stats.chi2.ppf(level, 1) / 2
        )

    @cached_property
    def drop(self) -> float:
        """The fall that our intervals allow."""
        return self.fall(LEVEL)

    @cached_property
    def clearance(self) -> float:
        """The fall that it takes to put lc at the shortest or the longest fish."""
        shortest, longest = self.counts.lengths[[0, -1]]
        if not (self.has_ramp and shortest < self.peak[0][LC] < longest):
            return 0.0
        return min(self.profile(LC, shortest), self.profile(LC, longest))

    @property
    def is_firm(self) -> bool:
        """Whether lc is located by a wide margin. By a narrow one, chance has often closed it."""
        return self.clearance > self.fall(FIRM_LEVEL)

    def limit(self, which: int, side: int) -> float:
        """The outermost value, below (-1) or above (1) the peak, that the data allow.

        It is infinite if the data allow the edge of the grid or, for lc, of the observed lengths.
        """
        centre, axis = self.peak[0][which], self.axes[which]
        edge = (self.counts.lengths if which == LC else axis)[0 if side < 0 else -1]
        allowed = axis[self.peak[1] - self.grid[1].max(axis=1 - which) <= self.drop]
        inner = side * max(side * np.append(allowed, centre))
        if (
            not self.has_ramp
            or side * (inner - edge) >= 0
            or self.profile(which, edge) <= self.drop
        ):
            return side * np.inf
        for outer in side * np.sort(side * axis[side * (axis - inner) > 0]):
            if self.profile(which, outer) > self.drop:
                break
            inner = outer

        def excess(value: float) -> float:  # as a root, which is nearly linear
            return float(np.sqrt(max(self.profile(which, value), 0)) - np.sqrt(self.drop))

        if excess(inner) >= 0:
            return float(inner)
        return float(optimize.brentq(excess, inner, outer, xtol=1e-4))

    @cached_property
    def limits(self) -> Floats:
        """The intervals of lc and of ln σ, as rows."""
        return np.array([[self.limit(which, side) for side in (-1, 1)] for which in (LC, SIGMA)])
