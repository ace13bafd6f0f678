"""What follows from draws of a Ricker curve, R = S exp(ln a - S / capacity).

The profiles are those of the Alaska Department of Fish and Game's escapement-goal analyses. A
curve with a ≤ 1 has no yield, so its reference points are zero and it meets no aim for yield.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.special import lambertw

from salmonrun.methods.recruitment.reference_points import reference_points
from salmonrun.stats.arrays import Floats, Ints

NEAR_PEAK = 0.8  # the goal is where the chance of 90% of MSY is at least this share of its peak
AMBER = 0.8  # of Smsy
LOG_A = np.append(0, np.geomspace(1e-4, 30, 3000))  # the tables below go by these


@cache
def _points() -> Floats:
    """Smsy, Umsy and Sgen at a capacity of one. Lambert's W is too slow to call for every draw."""
    return reference_points("ricker", np.exp(LOG_A), np.exp(LOG_A - 1))


@cache
def _band(share: float) -> Floats:
    """The least and the most spawners that give a share of MSY, at a capacity of one."""
    smsy = _points()[0]

    def surplus(spawners: Floats) -> Floats:
        return np.asarray(spawners * np.expm1(LOG_A - spawners))

    inside, outside = np.array([smsy, smsy]), np.array([0 * LOG_A, LOG_A])
    for _ in range(40):
        middle = (inside + outside) / 2
        is_enough = surplus(middle) >= share * surplus(smsy)
        inside, outside = np.where(is_enough, middle, inside), np.where(is_enough, outside, middle)
    return inside


@dataclass(frozen=True)
class Curves:
    """Draws of one stock's curve."""

    log_a: Floats
    capacity: Floats

    @cached_property
    def _place(self) -> tuple[Ints, Floats]:
        log_a = self.log_a.clip(0, LOG_A[-1])
        above = LOG_A.searchsorted(log_a).clip(1)
        return above, (LOG_A[above] - log_a) / (LOG_A[above] - LOG_A[above - 1])

    def _at(self, table: Floats) -> Floats:
        """A table's rows, interpolated to each draw."""
        above, back = self._place
        return np.asarray(table[:, above] * (1 - back) + table[:, above - 1] * back)

    @cached_property
    def points(self) -> dict[str, Floats]:
        """Smsy, Umsy and Sgen."""
        smsy, umsy, sgen = self._at(_points())
        return {"smsy": smsy * self.capacity, "umsy": umsy, "sgen": sgen * self.capacity}

    def _share_below(self, limits: Floats, spawners: Floats) -> Floats:
        return np.asarray(np.sort(limits).searchsorted(spawners) / limits.shape[-1])

    def chance_of_yield(self, spawners: Floats, share: float) -> Floats:
        """The optimal-yield profile: the chance of at least a share of MSY."""
        least, most = self._at(_band(share)) * self.capacity
        return self._share_below(least, spawners) - self._share_below(most, spawners)

    def chance_of_overfishing(self, spawners: Floats, share: float) -> Floats:
        """The chance that the spawners are too few for that share, or that no number is enough."""
        least = np.where(self.log_a > 0, self._at(_band(share))[0] * self.capacity, np.inf)
        return 1 - self._share_below(least, spawners)

    def chance_of_recruits(self, spawners: Floats, share: float) -> Floats:
        """The chance of at least a share of the largest recruitment."""
        least, most = (-lambertw(-share / np.e, k).real * self.capacity for k in (0, -1))
        return self._share_below(least, spawners) - self._share_below(most, spawners)

    def recruits(self, spawners: Floats, draws: int = 1024) -> Floats:
        """A row for each of the spawners, from the first draws."""
        exponent = self.log_a[:draws] - spawners[:, None] / self.capacity[:draws]
        return np.asarray(spawners[:, None] * np.exp(exponent))

    def goal(self) -> tuple[float, float]:
        """The range of spawners, or zeros if the stock more likely than not has no yield."""
        smsy = self.points["smsy"]
        if np.median(smsy) == 0:
            return 0, 0
        spawners = np.median(smsy[smsy > 0]) * np.geomspace(1 / 20, 20, 3000)
        chances = self.chance_of_yield(spawners, 0.9)
        near = spawners[chances >= NEAR_PEAK * chances.max()]
        return near[0], near[-1]

    def status(self, spawners: float) -> str:
        """The median of the draws' own: red if that is as likely as not, and green only if it is.

        The medians of the benchmarks would not do, since they near zero as a stock fails.
        """
        chances = self.chances_of_status(spawners)
        return (
            "red" if chances["p_red"] >= 0.5 else "green" if chances["p_green"] > 0.5 else "amber"
        )

    def chances_of_status(self, spawners: float) -> dict[str, float]:
        """By each draw's own benchmarks."""
        red = (self.log_a <= 0) | (spawners < self.points["sgen"])
        amber = ~red & (spawners < AMBER * self.points["smsy"])
        return {"p_red": red.mean(), "p_amber": amber.mean(), "p_green": (~red & ~amber).mean()}
