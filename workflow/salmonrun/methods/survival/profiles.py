"""The best lc and σ, and their profile-likelihood intervals.

A point is (lc, ln σ). The surface can have several peaks, and ridges that run off the observed
lengths, so every search starts from a grid.
"""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize
from scipy.special import chdtri

from salmonrun.methods.survival.likelihood import Asymptotes, Counts
from salmonrun.methods.survival.settings import LEVEL
from salmonrun.stats.arrays import Flags, Floats

DROP = float(chdtri(1, 1 - LEVEL) / 2)  # in log likelihood, at the ends of an interval
FIRM_LEVEL = 0.999  # at which the ends of the observed lengths are ruled out, for a firm lc
RAMP_LEVEL = 0.01  # of the test that there is any ramp to locate
LC, SIGMA = 0, 1
STARTS = 3  # peaks of the grid that are climbed
CHUNK = 40_000  # numbers in an array, so that it stays in the cache
MOST_STEPS, SETTLED = 100, 1e-10  # of a climb; what may be left to gain at its end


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

    def heights(self, points: Floats, settled: float = 0.05) -> Floats:
        """The log likelihood at each point of an array, whose last axis is lc and ln σ."""
        flat = self.at(points.reshape(-1, 2), settled).log_likelihood.sum(axis=1)
        return np.asarray(flat.reshape(points.shape[:-1]))

    def climb(self, starts: Floats, held: Flags | bool = False) -> tuple[Floats, Floats]:
        """The peak nearest each start, and its height, with any coordinates `held` where they are.

        All climb at once by Newton's method, each within a radius that shrinks if a step fails.
        """
        counts, bounds = self.counts, np.transpose(self.bounds)
        low, high = (np.where(held, starts, bound) for bound in bounds)
        points, radius = starts.clip(low, high), np.ones(len(starts))
        scale = np.array([np.ptp(counts.lengths) / 10, 1])
        k, yearly = self.at(points)
        heights = yearly.sum(axis=1)
        for _ in range(MOST_STEPS):
            slope, curvature, drift = counts.quadratic(points[:, LC], np.exp(points[:, SIGMA]), k)
            free = scale * np.where(slope > 0, points < high, points > low)
            slope, curvature = slope * free, curvature * free[:, None] * free[..., None]
            step = _ascent(slope, curvature, radius)
            going = np.flatnonzero(np.vecdot(slope, step) > SETTLED)
            if not going.size:
                break
            trial = (points + step * free).clip(low, high)[going]
            guess = k[going] + np.vecdot(drift[going], (trial - points[going])[:, None, None])
            guess = np.maximum(guess, k[going] / 4)
            guess /= guess.sum(axis=-1, keepdims=True).clip(1)
            found = counts.asymptotes(counts.ramp(trial[:, LC], np.exp(trial[:, SIGMA])), guess)
            reached = found.log_likelihood.sum(axis=1)
            rose = reached > heights[going]
            length = np.hypot(*step[going].T)
            radius[going] = np.where(rose, np.maximum(radius[going], 2 * length), length / 4)
            moved = going[rose]
            points[moved], k[moved], heights[moved] = trial[rose], found.k[rose], reached[rose]
        return points, heights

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
        """The best point and its height. Climbs start from a step, and narrow to wide ramps."""
        points, heights = self.grid
        bands = np.array_split(np.arange(heights.shape[1]), STARTS)
        starts = [points[:, band].reshape(-1, 2)[heights[:, band].argmax()] for band in bands]
        steps = np.column_stack(np.broadcast_arrays(self.counts.steps, self.bounds[SIGMA][0]))
        if (sudden := self.heights(steps)).max() > heights[:, bands[0]].max():
            starts.append(steps[sudden.argmax()])
        peaks, reached = self.climb(np.array(starts))
        best = reached.round(6).argmax()
        return peaks[best], float(reached[best])

    @cached_property
    def has_ramp(self) -> bool:
        """Whether a ramp beats no effect of length. Without one, lc and σ mean nothing."""
        df = len(self.counts.rates) + 2
        return bool(2 * (self.peak[1] - self.flat) > chdtri(df, RAMP_LEVEL))

    def profiles(self, which: ArrayLike, values: ArrayLike) -> Floats:
        """The fall from the peak with a coordinate held at a value, for each such pair."""
        held, lines, steps = [], [], {LC: self.counts.steps, SIGMA: np.empty(0)}
        for coordinate, value in np.broadcast(which, values):
            other = 1 - coordinate
            tried = [*self.axes[other], self.peak[0][other], *steps[other]]
            line = np.full((len(tried), 2), value)
            line[:, other] = tried
            held.append([coordinate == LC, coordinate == SIGMA])
            lines.append(line)
        ends = np.cumsum([len(line) for line in lines])
        heights = np.split(self.heights(np.vstack(lines)), ends[:-1])
        starts = [line[each.argmax()] for line, each in zip(lines, heights, strict=True)]
        return self.peak[1] - self.climb(np.array(starts), np.array(held))[1]

    def profile(self, which: int, value: float) -> float:
        """One such fall."""
        return float(self.profiles(which, value)[0])

    @cached_property
    def _edges(self) -> Floats:
        """The falls to a sudden step, and to an lc at the shortest and at the longest fish."""
        return self.profiles(
            [SIGMA, LC, LC], [self.bounds[SIGMA][0], *self.counts.lengths[[0, -1]]]
        )

    @property
    def step_fits(self) -> bool:
        """Whether a sudden step fits about as well as the best ramp."""
        return bool(self._edges[0] <= DROP)

    def fall(self, level: float) -> float:
        """The fall at the ends of an interval. Noise can mimic a step, so that needs a larger one.

        A change-point's likelihood ratio has the distribution (1 - exp(-x))².
        """
        return float(-np.log(1 - np.sqrt(level)) if self.step_fits else chdtri(1, 1 - level) / 2)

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
        return float(self._edges[1:].min())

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


def _ascent(slope: Floats, curvature: Floats, radius: Floats) -> Floats:
    """Newton's steps. Along each principal axis they go uphill, and no further than the radius."""
    bends, axes = np.linalg.eigh(curvature)
    along = (slope[:, None] @ axes)[:, 0]
    along /= np.maximum(bends, np.abs(along) / radius[:, None] + 1e-12)
    return np.asarray((axes @ along[..., None])[..., 0])
