"""A weighted mixture of Student's t distributions, as model averaging makes of a prediction."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtr, stdtrit

from salmonrun.stats.arrays import Floats, Ints

NORMAL = 1e9  # degrees of freedom
SCORES = np.linspace(-4, 4, 21)  # that stand for a normal variable


@dataclass(frozen=True)
class Mixture:
    """`centres` and `scales` are by row and member. The rest are by member."""

    centres: Floats
    scales: Floats
    freedom: Floats
    weights: Floats

    def below(self, values: Floats, rows: Ints) -> Floats:
        """The chance that each of these rows is below its value."""
        scores = (values[:, None] - self.centres[rows]) / self.scales[rows]
        return np.asarray(stdtr(self.freedom, scores) @ self.weights)

    def times_lognormal(self, sd: float) -> "Mixture":
        """Its product with an independent factor whose median is one."""
        factors, chances = np.exp(sd * SCORES), np.exp(-(SCORES**2) / 2)
        centres, scales = np.kron(self.centres, factors), np.kron(self.scales, factors)
        weights = np.kron(self.weights, chances / chances.sum())
        return Mixture(centres, scales, self.freedom.repeat(len(SCORES)), weights)

    def quantile(self, share: float) -> Floats:
        """For each row. It lies between the least and the greatest of the members' own."""
        from scipy.optimize.elementwise import find_root  # noqa: PLC0415 (it is slow to load)

        own = self.centres + self.scales * stdtrit(self.freedom, share)
        slack = self.scales.min(axis=1) / 100

        def excess(values: Any, /, *rows: Any, **_: Any) -> Any:
            return self.below(values, rows[0].astype(int)) - share

        found = find_root(
            excess,
            (own.min(axis=1) - slack, own.max(axis=1) + slack),
            args=(np.arange(len(own)),),
            tolerances={"xatol": 0, "xrtol": 1e-15, "fatol": 1e-10, "frtol": 0},
        )
        return np.asarray(found.x)


def representatives(weights: Floats, most: int) -> tuple[Ints, Floats]:
    """At most so many members, with weights that stand for all: the small ones are thinned."""
    order = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights)]
    if len(order) <= most:
        return order, weights[order] / weights.sum()
    large, small = np.split(order, [most // 2])
    running, count = weights[small].cumsum(), most - len(large)
    picked = small[running.searchsorted((np.arange(count) + 0.5) / count * running[-1])]
    picked, times = np.unique(picked, return_counts=True)
    shares = np.append(weights[large], times / count * running[-1])
    return np.append(large, picked), shares / shares.sum()
