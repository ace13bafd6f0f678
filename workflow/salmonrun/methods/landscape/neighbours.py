"""Which of a real map's units are neighbours, though their borders were rounded or drawn twice."""

from typing import Any

import numpy as np
import pandas as pd
import shapely

from salmonrun.methods.landscape import borders
from salmonrun.stats.arrays import Ints

LONGER = 3  # a border is this many times as long as its misfit. A spoilt corner is under twice
NOISE = 1e-6  # of the tolerance: a misfit that is only floating point's
THINNING = 0.05  # of the tolerance: how far an outline may move when it is simplified


class Contacts:
    """How a map's units meet. It can answer for any tolerance from `tolerance` to `reach`."""

    def __init__(self, units: Any, tolerance: float, reach: float) -> None:
        self._n, tree = len(units), shapely.STRtree(units)
        met = tree.query(units, "intersects")
        one, other = met[:, met[0] < met[1]]
        common = shapely.intersection(units[one], units[other])
        self._touching, self._areas = self._pairs(one, other), shapely.area(common)
        self._lengths = shapely.length(common) / np.where(self._areas > 0, 2, 1)

        twins, loose = borders.matched(borders.sides_of(units))
        self._exact = self._pairs(*twins[:, twins[0] != twins[1]])
        near = borders.stretches(borders.thinned(loose, THINNING * tolerance), reach)
        row, unit = tree.query(shapely.points(near[["x", "y"]].to_numpy()), "within")
        one, other = near["one"].to_numpy(), near["other"].to_numpy()
        parted = row[(unit != one[row]) & (unit != other[row])]  # by a thin unit between them
        self._near = near.assign(pair=self._pairs(one, other)).drop(index=parted)

    def _pairs(self, one: Ints, other: Ints) -> Ints:
        return one.astype(np.int64) * self._n + other

    def overlap(self, tolerance: float) -> float:
        """The area that is in two units, without slivers narrower than the tolerance."""
        return float(self._areas[self._areas > tolerance * self._lengths].sum())

    def degrees(self, tolerance: float) -> Ints:
        """Each unit's number of neighbours."""
        near = self._near[self._near["gap"] <= tolerance]
        runs = near.assign(area=near["length"] * near["gap"]).groupby("pair")
        length, area = runs["length"].sum(), runs["area"].sum()
        misfit = _misfit(near, tolerance)
        along = length.index[length > LONGER * (area / length).clip(lower=misfit)]
        least = LONGER * np.where(self._areas > 0, tolerance, misfit)
        pairs = np.concatenate([self._exact, self._touching[self._lengths > least], along])
        return np.bincount(np.ravel(np.divmod(np.unique(pairs), self._n)), minlength=self._n)


def _misfit(near: pd.DataFrame, tolerance: float) -> float:
    """How far apart this map's spoilt borders are. Its corners can be as far out."""
    sure = near.groupby("pair")["length"].transform("sum") > LONGER * tolerance
    gaps = near["gap"][sure & (near["gap"] > NOISE * tolerance)]
    return float(gaps.quantile(0.95)) if len(gaps) else NOISE * tolerance
