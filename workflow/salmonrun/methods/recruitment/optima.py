"""The least-squares optimum of each curve in logs, for many reweightings of a series at once.

A bootstrap replicate is a row of `weights`: how many times each brood was drawn. With x = ln S,
y = ln R and α = ln a, every fit keeps α at or below its cap, and b positive. A curve that does not
bend has an infinite b.
"""

from typing import NamedTuple

import numpy as np

from salmonrun.stats.arrays import Floats

GRID_STEP, GRID_REACH = 0.2, 12  # of ln(b/a) for Beverton-Holt; beyond the largest ln S
NEWTON_STEPS, SETTLED = 16, 1e-9  # the most steps; and one so small that the next would be nothing
TIE = 1e-10  # in a mean square


class Optimum(NamedTuple):
    """For each replicate. A parameter that the curve lacks is NaN."""

    a: Floats
    b: Floats
    variance: Floats  # the mean squared residual


class Optima:
    """A method for each fitted curve, under that curve's name."""

    def __init__(self, spawners: Floats, recruits: Floats, weights: Floats, cap: float) -> None:
        order = np.argsort(spawners)
        self.s, self.w = spawners[order], weights[:, order] / weights.sum(axis=1, keepdims=True)
        self.x, self.y = np.log(self.s), np.log(recruits[order])
        self.rate, self.cap = self.y - self.x, cap
        self.top, self.none = np.log(cap), np.full(len(weights), np.nan)

    def _level(self, z: Floats, top: float) -> tuple[Floats, Floats]:
        """The best constant, up to `top`, for each column of `z`; and the mean square about it."""
        centre = z.mean(axis=0)
        mean = self.w @ (z - centre)
        level = np.minimum(mean + centre, top)
        return level, self.w @ (z - centre) ** 2 - mean**2 + (mean + centre - level) ** 2

    def _best(self, alpha: list[Floats], log_b: list[Floats], misfit: list[Floats]) -> Optimum:
        """The best of some candidates, each a column or several. Of two as good, the earlier."""
        alphas, log_bs, misfits = (np.column_stack(each) for each in [alpha, log_b, misfit])
        misfits = np.where(np.isnan(misfits), np.inf, misfits)
        at = (
            np.arange(len(misfits)),
            np.argmax(misfits <= misfits.min(axis=1)[:, None] + TIE, axis=1),
        )
        a = np.where(alphas[at] >= self.top, self.cap, np.exp(alphas[at]))
        return Optimum(a, np.exp(log_bs[at]), misfits[at].clip(0))

    def _straight(self) -> tuple[Floats, Floats, Floats]:
        """The candidate that never bends."""
        alpha, misfit = self._level(self.rate, self.top)
        return alpha, np.full_like(alpha, np.inf), misfit

    def random_walk(self) -> Optimum:
        """Model 0."""
        return Optimum(np.ones(len(self.w)), self.none, self.w @ self.rate**2)

    def drift(self) -> Optimum:
        """Model 1."""
        return self._best(*([each] for each in self._straight()))._replace(b=self.none)

    def constant(self) -> Optimum:
        """Model 2."""
        level, misfit = self._level(self.y, np.inf)
        return Optimum(self.none, np.exp(level), misfit.clip(0))

    def hockey_stick(self) -> Optimum:
        """Model 3. Its kink is at a brood, between two, or outside all: each has a closed form.

        With the kink below every brood, any larger a fits as well, and it is given as the cap.
        """
        x, w = self.x, self.w
        at_alpha, at_misfit = self._level(self.y[:, None] - np.minimum.outer(x, x), self.top)

        earlier = np.triu(np.ones((len(x), len(x))), 1)

        def before(z: Floats) -> Floats:  # the sums over the first 0, 1, … n - 1 broods
            return np.asarray(w @ (z[:, None] * earlier))

        def after(z: Floats) -> Floats:
            return np.asarray(w @ (z[:, None] * (1 - earlier)))

        y, ones = self.y - self.y.mean(), np.ones_like(x)
        left, right, rates = before(ones), after(ones), before(self.rate)
        with np.errstate(divide="ignore", invalid="ignore"):
            alpha = np.minimum(np.where(left > 1e-12, rates / left, np.inf), self.top)
            level = after(y) / right
        misfit = before(self.rate**2) - 2 * alpha * rates + left * alpha**2
        misfit += after(y**2) - right * level**2
        log_b = level + self.y.mean()
        kink = log_b - alpha
        misfit[(kink < np.append(-np.inf, x[:-1])) | (kink > x)] = np.inf
        straight = self._straight()
        return self._best(
            [straight[0], alpha, at_alpha],
            [straight[1], log_b, at_alpha + x],
            [straight[2], misfit, at_misfit],
        )

    def ricker(self) -> Optimum:
        """Model 4: the line ln(R/S) = α - βS, free or with α at its cap, if β is positive."""
        w, s, rate = self.w, self.s / self.s.mean(), self.rate
        centred = s - (w @ s)[:, None]
        spread = np.sum(w * centred**2, axis=1)
        free = -np.divide((w * centred) @ rate, spread, out=np.zeros(len(w)), where=spread > 1e-14)
        alpha = w @ rate + free * (w @ s)
        capped = w @ (s * (self.top - rate)) / (w @ s**2)
        alpha, beta = np.minimum(alpha, self.top), np.where(alpha > self.top, capped, free)
        misfit = np.sum(w * (rate - alpha[:, None] + np.outer(beta, s)) ** 2, axis=1)
        log_b = alpha - 1 - np.log(np.where(beta > 0, beta, np.nan) / self.s.mean())
        straight = self._straight()
        return self._best(
            [straight[0], alpha],
            [straight[1], log_b],
            [straight[2], np.where(beta > 0, misfit, np.inf)],
        )

    def beverton_holt(self) -> Optimum:
        """Model 5. Given u = ln(b/a), α is a mean; u comes from a grid and Newton's method."""
        x, w = self.x, self.w
        grid = np.arange(min(self.y.min() - self.top, x[0]) - 1, x[-1] + GRID_REACH, GRID_STEP)
        _, misfits = self._level(self.rate[:, None] + np.logaddexp(0, x[:, None] - grid), self.top)
        u = grid[misfits.argmin(axis=1)]
        low, high = u - GRID_STEP, u + GRID_STEP
        moving = np.arange(len(u))
        for _ in range(NEWTON_STEPS):
            at = u[moving]
            slope, curvature = self._beverton_holt_slopes(at, w[moving])
            low, high = np.where(slope < 0, at, low), np.where(slope > 0, at, high)
            newton = at - slope / np.maximum(curvature, 1e-300)
            u[moving] = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
            unsettled = np.abs(u[moving] - at) > SETTLED
            moving, low, high = moving[unsettled], low[unsettled], high[unsettled]
            if not moving.size:
                break
        alpha, residuals = self._beverton_holt_at(np.outer(np.exp(-u), self.s), w)
        straight, misfit = self._straight(), np.sum(w * residuals**2, axis=1)
        return self._best([straight[0], alpha], [straight[1], alpha + u], [straight[2], misfit])

    def _beverton_holt_at(self, crowding: Floats, w: Floats) -> tuple[Floats, Floats]:
        """The best α and the residuals, given each brood's `crowding`, aS/b."""
        z = self.rate + np.log1p(crowding)
        alpha = np.minimum(np.vecdot(w, z), self.top)
        return alpha, z - alpha[:, None]

    def _beverton_holt_slopes(self, u: Floats, w: Floats) -> tuple[Floats, Floats]:
        """Half the first and second derivatives of the misfit in u."""
        crowding = np.outer(np.exp(-u), self.s)
        alpha, residuals = self._beverton_holt_at(crowding, w)
        p = crowding / (1 + crowding)
        weighted = w * p
        curvature = np.vecdot(weighted, p + residuals * (1 - p))
        curvature -= (alpha < self.top) * np.vecdot(w, p) ** 2
        return -np.vecdot(weighted, residuals), curvature
