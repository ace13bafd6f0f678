"""Where the outlines of a map's units run together, exactly or nearly.

A side is a straight piece of an outline. Its ends are complex numbers, and its unit lies to its
left, so the sides of two neighbours run in opposite directions.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from salmonrun.stats.arrays import Complexes, Flags, Floats, Ints

SIDES_AT_ONCE = 50_000  # which bounds the memory


class Sides(NamedTuple):
    """Sides, in the order of their outlines."""

    unit: Ints
    start: Complexes
    end: Complexes

    def only(self, which: Flags | Ints) -> "Sides":
        """Some of them."""
        return Sides(self.unit[which], self.start[which], self.end[which])


def sides_of(units: Any) -> Sides:
    """Every side of every ring."""
    parts, unit = shapely.get_parts(units, return_index=True)
    parts, within = shapely.get_parts(parts, return_index=True)  # a mended shape can be nested
    rings, part = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
    return _split(rings, unit[within][part])


def _split(lines: Any, unit: Ints) -> Sides:
    points, line = shapely.get_coordinates(lines, return_index=True)
    z = points[:, 0] + 1j * points[:, 1]
    return Sides(unit[line[1:]], z[:-1], z[1:]).only((line[:-1] == line[1:]) & (z[:-1] != z[1:]))


def matched(sides: Sides) -> tuple[Ints, Sides]:
    """Two rows: the units that have a side in common, end for end. And the sides left loose."""
    ends = np.sort([sides.start, sides.end], axis=0)
    order = np.lexsort([*ends.real, *ends.imag])
    same = (ends[:, order[:-1]] == ends[:, order[1:]]).all(axis=0)
    twins = np.array([order[:-1][same], order[1:][same]])
    loose = np.ones(len(order), dtype=bool)
    loose[twins] = False
    return np.sort(sides.unit[twins], axis=0), sides.only(loose)


def thinned(sides: Sides, leeway: float) -> Sides:
    """The same lines to within `leeway`, without the corners that they do not need."""
    if not len(sides.unit):
        return sides
    first = np.append(True, (sides.start[1:] != sides.end[:-1]) | (np.diff(sides.unit) != 0))
    line, last = first.cumsum() - 1, np.flatnonzero(np.roll(first, -1))
    z = np.insert(sides.start, last + 1, sides.end[last])
    lines = shapely.linestrings(z.real, z.imag, indices=np.insert(line, last + 1, line[last]))
    return _split(shapely.simplify(lines, leeway), sides.unit[first])


def stretches(sides: Sides, reach: float) -> pd.DataFrame:
    """A row wherever sides of units `one` < `other` face each other, never over `reach` apart.

    It has their `length`, their widest `gap` or overlap, and the `x` and `y` of its middle.
    """
    found = [_facing(sides.only(a), sides.only(b), reach) for a, b in _near(sides, reach)]
    return pd.concat(found or [_facing(sides, sides, reach)], ignore_index=True)


def _near(sides: Sides, reach: float) -> Iterator[tuple[Ints, Ints]]:
    ends = np.column_stack([sides.start, sides.end])
    x, y = np.sort(ends.real).T, np.sort(ends.imag).T
    tree = shapely.STRtree(np.asarray(shapely.linestrings(ends.real, ends.imag)))
    for first in range(0, len(ends), SIDES_AT_ONCE):
        at = slice(first, first + SIDES_AT_ONCE)
        boxes = shapely.box(x[0, at] - reach, y[0, at] - reach, x[1, at] + reach, y[1, at] + reach)
        a, b = tree.query(boxes)
        once = sides.unit[a + first] < sides.unit[b]
        yield a[once] + first, b[once]


def _facing(a: Sides, b: Sides, reach: float) -> pd.DataFrame:
    """Side by side: the part of `a` onto which `b` projects, if all of that is near `b`."""
    low, high = _share(b.end, a), _share(b.start, a)
    ends = a.start + np.array([low, high]) * (a.end - a.start)
    across = b.start + _share(ends, b) * (b.end - b.start)
    gap, middle = np.abs(ends - across).max(axis=0), (ends + across).mean(axis=0) / 2
    length = (high - low) * np.abs(a.end - a.start)
    columns = {"one": a.unit, "other": b.unit, "length": length, "gap": gap}
    table = pd.DataFrame(columns | {"x": middle.real, "y": middle.imag})
    return table.take(np.flatnonzero((length > 0) & (gap <= reach)))


def _share(z: Complexes, sides: Sides) -> Floats:
    """How far along each side, from 0 to 1, is its nearest point to z."""
    return np.asarray(((z - sides.start) / (sides.end - sides.start)).real.clip(0, 1))
