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
from scipy.special import ndtr, xlogy

from salmonrun.stats.arrays import Flags, Floats, Ints

MOST_STEPS, SETTLED = 60, 1e-9  # of Newton's method; what may be left to gain at its end
TINY = 1e-100
DEAD = np.array([0, 1, 0, 1])  # the fates of `Counts._extremes`
SIGNS = 1 - 2 * DEAD
SIDES = np.array([[1, 0], [0, 1], [1, 1]])  # the normals of the triangle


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

    @cached_property
    def _inside(self) -> Floats:
        """A k for each year that is inside the triangle, and near its overall survival."""
        rates = self.rates.clip(1e-9, 1 - 1e-9)
        return np.stack([rates * (1 + rates) / 2, rates * (1 - rates) / 2], axis=-1)

    @cached_property
    def _extremes(self) -> tuple[Ints, Flags]:
        """Where each year's shortest and longest survivor and death are, and if it has any."""
        seen = np.stack([self.survived, self.died], axis=-2) > 0
        ends = [seen.argmax(axis=-1), len(self.lengths) - 1 - seen[..., ::-1].argmax(axis=-1)]
        return np.concatenate(ends, axis=-1), np.tile(seen.any(axis=-1), 2)

    def log_likelihood(self, p: Floats) -> Floats:
        """That of the single fish, by year, if they survive with these chances."""
        p, q = np.maximum(p, TINY), np.maximum(1 - p, TINY)
        return np.asarray((self.survived * np.log(p) + self.died * np.log(q)).sum(axis=-1))

    @cached_property
    def steps(self) -> Floats:
        """Values of lc at and between the lengths that flank the three best sudden steps."""
        fates = np.array([self.survived, self.died])
        below = fates.cumsum(axis=-1)[..., :-1]
        sides = np.array([below, fates.sum(axis=-1, keepdims=True) - below])
        shares = sides / np.maximum(sides.sum(axis=1, keepdims=True), TINY)
        flat = self.log_likelihood(self.rates[:, None])[:, None]
        heights = np.where(shares[1, 0] > shares[0, 0], xlogy(sides, shares).sum(axis=(0, 1)), flat)
        best = np.argsort(-heights.sum(axis=0), kind="stable")[:3]
        places = np.unique(best[:, None] + [0, 0.5, 1])
        return np.interp(places, np.arange(len(self.lengths)), self.lengths)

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
        powers = _columns(np.ones_like(ramp), ramp, ramp * ramp)
        if start is None:
            k = 0.95 * self._least_squares(powers) + 0.05 * self._inside
        else:
            k = start + 1e-5 * (self._inside - start) if held is None else start
        design, (places, seen) = np.ascontiguousarray(powers.mT[:, :2]), self._extremes
        ends = ramp[np.arange(len(ramp))[:, None, None], places]
        for _ in range(MOST_STEPS):
            first, second = self.derivatives(k @ design)
            slope, sums = first @ design.mT, second @ powers
            step, gain = (
                _newton_step(k, slope, sums) if held is None else _step_in(1 - held, k, slope, sums)
            )
            # Every fate must stay possible. Its chance falls by the largest share at an extreme.
            chance = np.maximum(DEAD + SIGNS * (k[..., :1] + k[..., 1:] * ends), TINY)
            fall = -SIGNS * seen * (step[..., :1] + step[..., 1:] * ends) / chance
            k = k + step * (0.8 / fall.max(axis=-1, keepdims=True, initial=0.8))
            if 4 * gain.max() ** 2 < settled:  # each step squares what is left to gain
                break
        k[k < 1e-15] = 0
        return Asymptotes(k, self.log_likelihood(k @ design))

    def _least_squares(self, powers: Floats) -> Floats:
        """The k of each year's least squares line in Φ, from the `powers` 0 to 2 of Φ."""
        sums = (self.survived + self.died) @ powers
        return _newton_step(np.zeros_like(sums), self.survived @ powers[..., :2], sums)[0]

    def derivatives(self, p: Floats) -> tuple[Floats, Floats]:
        """The log likelihood's slope and curvature, by the survival at each year and length."""
        p, q = p.clip(TINY, 1), (1 - p).clip(TINY, 1)
        up, down = self.survived / p, self.died / q
        slope = up - down
        up /= p  # in place, since new arrays cost more than the arithmetic
        down /= q
        up += down
        return slope, up

    def gradient(self, lc: float, sigma: float, k: Floats, slope: Floats) -> Floats:
        """Of the log likelihood by lc and ln σ, from its `slope` by survival."""
        z = (self.lengths - lc) / sigma
        by_z = k[:, 1] @ slope * np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        return -np.array([by_z.sum() / sigma, by_z @ z])

    def quadratic(self, lc: Floats, sigma: Floats, k: Floats) -> tuple[Floats, Floats, Floats]:
        """The profile's gradient and curvature in lc and ln σ, and how the best k move with them.

        The curvature is that with k fixed, less what k wins back along the sides that it is on.
        """
        z, rate = (self.lengths - lc[:, None]) / sigma[:, None], 1 / sigma[:, None]
        ramp, density, k1 = ndtr(z), np.exp(-z * z / 2) / np.sqrt(2 * np.pi), k[..., 1:]
        by = _columns(-density * rate, -density * z)  # Φ's derivatives, and then its second ones
        mixed = density * (1 - z * z)
        twice = _columns(by[..., 0] * z * rate, mixed * rate, mixed * rate, mixed * z)
        first, second = self.derivatives(k[..., :1] + k1 * ramp[:, None])
        slope = k1.mT @ first
        curvature = by.mT * ((k1**2).mT @ second) @ by - (slope @ twice).reshape(-1, 2, 2)

        design = _columns(np.ones_like(ramp), ramp)[:, None]
        weighted = design.mT * second[:, :, None]
        own, cross = weighted @ design, k1[..., None] * (weighted @ by[:, None])
        cross[:, :, 1] -= first @ by
        is_on = np.abs(k @ SIDES.T - [0, 0, 1]) < 1e-12
        stiffness = SIDES.T * (1e4 * is_on[:, :, None]) @ SIDES + 1e-10 * np.eye(2)
        own += stiffness * (own[..., :1, :1] + TINY)
        drift = -np.linalg.solve(own, cross)
        return (slope @ by)[:, 0], curvature + (cross.mT @ drift).sum(axis=1), drift


def _columns(*arrays: Floats) -> Floats:
    """These, along a new last axis."""
    return np.concatenate([each[..., None] for each in arrays], axis=-1)


def _newton_step(k: Floats, slope: Floats, sums: Floats) -> tuple[Floats, Floats]:
    """The step to the top of the quadratic in the triangle: inside it, or on an edge."""
    ridge = 1e-13 * sums[..., 0] + TINY
    a, b, c = sums[..., 0] + ridge, sums[..., 1], sums[..., 2] + ridge
    k0, k1, g0, g1 = k[..., 0], k[..., 1], slope[..., 0], slope[..., 1]
    room, determinant = 1 - k0 - k1, a * c - b * b
    free0, free1 = (c * g0 - b * g1) / determinant, (a * g1 - b * g0) / determinant
    inside = (free0 >= -k0) & (free1 >= -k1) & (free0 + free1 <= room)
    if inside.all():
        return _columns(free0, free1), (free0 * g0 + free1 * g1) / 2
    along0 = np.minimum(np.maximum((g0 + b * k1) / a, -k0), 1 - k0)  # where k1 = 0
    along1 = np.minimum(np.maximum((g1 + b * k0) / c, -k1), 1 - k1)  # where k0 = 0
    across = (g1 - g0 + (a - b) * room) / (a - 2 * b + c)  # where k0 + k1 = 1
    across = np.minimum(np.maximum(across, -k1), 1 - k1)
    d0 = np.array([free0 * inside, along0, -k0, room - across])
    d1 = np.array([free1 * inside, -k1, along1, across])
    gains = d0 * (g0 - a * d0 / 2 - b * d1) + d1 * (g1 - c * d1 / 2)
    best = gains.argmax(axis=0)
    return _columns(best.choose(d0), best.choose(d1)), gains.max(axis=0)


def _step_in(free: int, k: Floats, slope: Floats, sums: Floats) -> tuple[Floats, Floats]:
    """The same for one of the two alone."""
    g, curvature = slope[..., free], sums[..., 2 * free] + TINY
    d = np.clip(g / curvature, -k[..., free], 1 - k.sum(axis=-1))
    return d[..., None] * np.eye(2)[free], d * (g - curvature * d / 2)
