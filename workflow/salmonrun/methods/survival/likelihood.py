"""The likelihood of S(l) = k0 + k1·Φ((l - lc)/σ), with each year's k0 and k1 profiled out.

Given lc and σ, survival is linear in k0 and k1, and each year's log likelihood is concave on the
triangle k0 ≥ 0, k1 ≥ 0, k0 + k1 ≤ 1. Newton's method solves all the years, for many pairs of lc and
σ, at once. What is left is a surface in two parameters.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from scipy.special import ndtr, xlog1py, xlogy

from salmonrun.stats.arrays import Floats

MOST_STEPS, SETTLED = 60, 1e-9  # of Newton's method; what may be left to gain at its end
TINY = 1e-100


def survival(
    lengths: Floats, lc: float, sigma: float, k0: Floats | float, k1: Floats | float
) -> Floats:
    """Equation 1.9."""
    return np.asarray(k0 + k1 * ndtr((lengths - lc) / sigma))


class Asymptotes(NamedTuple):
    """By pair of lc and σ, and by year."""

    k: Floats  # k0 and k1, along the last axis
    log_likelihood: Floats


@dataclass(frozen=True)
class Counts:
    """Fish by year and length. Grouping them so leaves the likelihood as it is."""

    lengths: Floats
    survived: Floats
    died: Floats

    @classmethod
    def of(cls, cells: pd.DataFrame) -> Self:
        """From one group's cells. The years are in order."""
        table = cells.fillna({"year": 0}).pivot(
            index="year", columns="length", values=["tagged", "survived"]
        )
        tagged, survived = (
            table[name].fillna(0).to_numpy(float) for name in ["tagged", "survived"]
        )
        return cls(np.unique(cells["length"]).astype(float), survived, tagged - survived)

    @cached_property
    def rates(self) -> Floats:
        """Each year's overall survival."""
        return np.asarray(self.survived.sum(axis=-1) / (self.survived + self.died).sum(axis=-1))

    def log_likelihood(self, p: Floats) -> Floats:
        """That of the single fish, by year, if they survive with these chances."""
        p = p.clip(0, 1)
        return np.asarray(np.sum(xlogy(self.survived, p) + xlog1py(self.died, -p), axis=-1))

    def ramp(self, lc: Floats, sigma: Floats) -> Floats:
        """Φ, by pair and length."""
        return np.asarray(ndtr((self.lengths - lc[:, None]) / sigma[:, None]))

    def asymptotes(
        self,
        ramp: Floats,
        start: Floats | None = None,
        held: int | None = None,
        settled: float = SETTLED,
    ) -> Asymptotes:
        """The k that maximise each log likelihood, with one of them `held` at its start."""
        rates = self.rates.clip(1e-9, 1 - 1e-9)
        inside = np.stack([rates * (1 + rates) / 2, rates * (1 - rates) / 2], axis=-1)
        if start is None:
            k = np.tile(inside, (len(ramp), 1, 1))
        else:
            k = start + 1e-5 * (inside - start) if held is None else start
        powers = np.stack([np.ones_like(ramp), ramp, ramp * ramp], axis=-1)
        for _ in range(MOST_STEPS):
            p = k[..., :1] + k[..., 1:] * ramp[:, None]
            over_p, over_q = 1 / np.maximum(p, TINY), 1 / np.maximum(1 - p, TINY)
            up, down = self.survived * over_p, self.died * over_q
            slope, sums = (up - down) @ powers[..., :2], (up * over_p + down * over_q) @ powers
            step, gain = (
                _newton_step(k, slope, sums) if held is None else _step_in(1 - held, k, slope, sums)
            )
            change = step[..., :1] + step[..., 1:] * ramp[:, None]
            fall = np.maximum(
                -change * over_p * (self.survived > 0), change * over_q * (self.died > 0)
            )
            reach = 0.8 / np.maximum(fall.max(axis=-1, keepdims=True), 0.8)  # stay possible
            k = k + reach * step
            if 4 * gain.max() ** 2 < settled:  # each step squares what is left to gain
                break
        k = np.where(k < 1e-15, 0, k)
        return Asymptotes(k, self.log_likelihood(k[..., :1] + k[..., 1:] * ramp[:, None]))

    def slope(self, p: Floats) -> Floats:
        """Of the log likelihood, by the chance of survival in each year at each length."""
        return np.asarray(self.survived / np.maximum(p, TINY) - self.died / np.maximum(1 - p, TINY))

    def gradient(self, lc: float, sigma: float, k: Floats) -> Floats:
        """Of the log likelihood, by lc and ln σ."""
        z = (self.lengths - lc) / sigma
        slope = self.slope(survival(self.lengths, lc, sigma, k[:, :1], k[:, 1:]))
        by_z = k[:, 1] @ slope * np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        return -np.array([by_z.sum() / sigma, by_z @ z])


def _newton_step(k: Floats, slope: Floats, sums: Floats) -> tuple[Floats, Floats]:
    """The step to the top of the quadratic in the triangle: inside it, or on an edge."""
    ridge = 1e-13 * sums[..., 0] + TINY
    a, b, c = sums[..., 0] + ridge, sums[..., 1], sums[..., 2] + ridge
    k0, k1, g0, g1 = k[..., 0], k[..., 1], slope[..., 0], slope[..., 1]
    room, determinant = 1 - k0 - k1, a * c - b * b
    free0, free1 = (c * g0 - b * g1) / determinant, (a * g1 - b * g0) / determinant
    inside = (free0 >= -k0) & (free1 >= -k1) & (free0 + free1 <= room)
    along0 = np.minimum(np.maximum((g0 + b * k1) / a, -k0), 1 - k0)  # where k1 = 0
    along1 = np.minimum(np.maximum((g1 + b * k0) / c, -k1), 1 - k1)  # where k0 = 0
    across = (g1 - g0 + (a - b) * room) / (a - 2 * b + c)  # where k0 + k1 = 1
    across = np.minimum(np.maximum(across, -k1), 1 - k1)
    d0 = np.array([free0 * inside, along0, -k0, room - across])
    d1 = np.array([free1 * inside, -k1, along1, across])
    gains = d0 * (g0 - a * d0 / 2 - b * d1) + d1 * (g1 - c * d1 / 2)
    best = gains.argmax(axis=0)
    return np.stack([best.choose(d0), best.choose(d1)], axis=-1), gains.max(axis=0)


def _step_in(free: int, k: Floats, slope: Floats, sums: Floats) -> tuple[Floats, Floats]:
    """The same for one of the two alone."""
    g, curvature = slope[..., free], sums[..., 2 * free] + TINY
    d = np.clip(g / curvature, -k[..., free], 1 - k.sum(axis=-1))
    return d[..., None] * np.eye(2)[free], d * (g - curvature * d / 2)
