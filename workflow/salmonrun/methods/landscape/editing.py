"""From tiles to a landscape: holes, merges, and the four statistics."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from salmonrun.methods.landscape.points import place
from salmonrun.methods.landscape.settings import Areas, Controls
from salmonrun.methods.landscape.tessellation import Tessellation, tessellate
from salmonrun.stats.arrays import Floats, Ints

HOLE = -1


class Statistics(NamedTuple):
    """A landscape's characteristics. A degree counts the units that share a length of border."""

    n: int
    area_cv: float  # in percent
    degree_mean: float
    degree_sd: float

    @classmethod
    def of(cls, areas: Floats, degrees: Ints) -> Self:
        """From each unit's area and degree."""
        (area, area_sd), (degree, degree_sd) = _moments(areas), _moments(degrees)
        return cls(len(areas), 100 * area_sd / area, degree, degree_sd)


def _moments(values: Floats | Ints) -> tuple[float, float]:
    """The mean and the sample's standard deviation, which for one value is zero."""
    mean = values.sum() / len(values)
    return float(mean), math.sqrt(((values - mean) ** 2).sum() / max(len(values) - 1, 1))


@dataclass(frozen=True)
class Landscape:
    """A unit bears the index of its lowest tile."""

    tiles: Tessellation
    unit_of: Ints  # for each tile
    units: Ints
    areas: Floats

    @cached_property
    def neighbours(self) -> Ints:
        """Two rows: each pair of adjacent units once, the lower first."""
        n, (first, second) = len(self.unit_of), self.unit_of.take(self.tiles.pairs)
        low, high = np.minimum(first, second), np.maximum(first, second)
        keys = (low * n + high)[(low != HOLE) & (low != high)]
        keys.sort()
        return np.array(np.divmod(np.concatenate([keys[:1], keys[1:][keys[1:] > keys[:-1]]]), n))

    @cached_property
    def statistics(self) -> Statistics:
        """Its characteristics."""
        degrees = np.bincount(self.neighbours.ravel(), minlength=len(self.unit_of))
        return Statistics.of(self.areas, degrees[self.units])


def edit(tiles: Tessellation, holes: Ints, merged: Ints, areas: Areas = "sum") -> Landscape:
    """Delete these tiles, and then these borders, which must touch no hole.

    With the `rlandscape` areas, a merged unit keeps only its lowest tile's area, except the last
    such unit, which gets only its other tiles'. That is the R package's fault, and loses land.
    """
    n, joined = len(tiles.areas), tiles.pairs.take(merged, axis=1)
    unit_of, (first, second) = np.arange(n), joined
    while np.count_nonzero(first != second):
        np.minimum.at(unit_of, np.maximum(first, second), np.minimum(first, second, dtype=int))
        while np.count_nonzero((jumped := unit_of[unit_of]) != unit_of):
            unit_of = jumped
        first, second = unit_of.take(joined)
    unit_of[holes] = unit_of[tiles.areas == 0] = HOLE
    (units,) = (unit_of == np.arange(n)).nonzero()
    sizes: Floats = np.asarray(np.bincount(unit_of + 1, tiles.areas, n + 1)[1:], float)
    if areas == "rlandscape" and len(merged):
        last, sums, sizes = unit_of[joined[0]].max(), sizes, tiles.areas.copy()
        sizes[last] = sums[last] - sizes[last]
    return Landscape(tiles, unit_of, units, sizes[units])


def open_borders(tiles: Tessellation, holes: Ints) -> Ints:
    """The borders that touch no hole."""
    is_hole = np.zeros(len(tiles.areas), bool)
    is_hole[holes] = True
    first, second = is_hole.take(tiles.pairs)
    return np.flatnonzero(~(first | second))


def edits(controls: Controls) -> tuple[int, int]:
    """How many holes and merges there are. As many extra points make up for them."""
    n = sum(controls.points)
    return round(n * controls.holes), round(n * controls.merges)


def scatter(controls: Controls, rng: np.random.Generator) -> Floats:
    """The points of one landscape. The extra ones are shared among the processes in proportion."""
    n = sum(controls.points)
    totals = np.round(np.cumsum([0, *controls.points]) * (n + sum(edits(controls))) / n)
    return place(np.diff(totals).astype(int), controls, rng)


def random_edits(
    tiles: Tessellation, controls: Controls, rng: np.random.Generator
) -> tuple[Ints, Ints]:
    """The thesis's holes and merges: every tile, and then every border, is equally likely."""
    deleted, merges = edits(controls)
    holes = rng.choice(len(tiles.areas), deleted, replace=False)
    borders = open_borders(tiles, holes)
    return holes, rng.choice(borders, min(merges, len(borders)), replace=False)


def generate(controls: Controls, rng: np.random.Generator, areas: Areas = "sum") -> Landscape:
    """One landscape, as the package's `rlandscape` makes it."""
    tiles = tessellate(scatter(controls, rng), controls.aspect)
    return edit(tiles, *random_edits(tiles, controls, rng), areas)


def both_ways(controls: Controls, rng: np.random.Generator) -> dict[str, float]:
    """One landscape's statistics, with the CV and the share of the land kept by the package too."""
    tiles = tessellate(scatter(controls, rng), controls.aspect)
    chosen = random_edits(tiles, controls, rng)
    summed, package = edit(tiles, *chosen), edit(tiles, *chosen, "rlandscape")
    kept = package.areas.sum() / summed.areas.sum()
    return summed.statistics._asdict() | {"package_cv": package.statistics.area_cv, "kept": kept}
