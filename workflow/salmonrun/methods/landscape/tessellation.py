"""The Voronoi tiles of some points in a window: their areas and borders, without their polygons.

A border joins the circumcentres of two Delaunay triangles. A tile's area is the sum of the
triangles between its point and each of its sides.
"""

from dataclasses import dataclass
from typing import Any, cast

import numpy as np
import pythoncdt as cdt
from scipy.spatial import cKDTree

from salmonrun.methods.landscape.points import spatial_order
from salmonrun.stats.arrays import Complexes, Flags, Floats, Ints

POINT = 1e-10  # a border shorter than this is a corner, and makes no neighbours
GHOSTS = np.array([[-2.1, -2.0], [3.0, -2.2], [3.1, 3.0], [-2.0, 3.2]])  # they close every tile


@dataclass(frozen=True)
class Tessellation:
    """A point that coincides with another gets no area and no border."""

    points: Floats
    aspect: float
    areas: Floats
    pairs: Ints  # two rows: the tiles on either side of each border
    ends: Complexes  # two rows: each border's ends, as complex numbers


def tessellate(points: Floats, aspect: float) -> Tessellation:
    """The tiles of points that lie in a window `aspect` wide and 1 high."""
    n, order = len(points), spatial_order(points)
    sites = np.vstack([points[order], GHOSTS * max(aspect, 1)])
    (triangles, across), z = _triangulate(sites), sites[:, 0] + 1j * sites[:, 1]
    a = z[triangles[:, 0]]
    b, c = z[triangles[:, 1]] - a, z[triangles[:, 2]] - a
    centres = a + b * c * (b - c).conj() / (2j * (b.conj() * c).imag)
    del a, b, c

    own, corner = np.nonzero(across > np.arange(len(across))[:, None])
    pairs = np.array([triangles[own, corner], triangles[own, (corner + 1) % 3]])
    ends = np.array([centres[own], centres[across[own, corner]]])
    del own, corner, triangles, across
    cut = np.flatnonzero(~_is_inside(ends, aspect).all(axis=0))
    ends[:, cut] = _clip(ends[:, cut], aspect)
    lengths = np.abs(ends[1] - ends[0])
    real = (lengths > POINT) & (pairs < n).all(axis=0)
    halves = np.where(real, lengths * np.abs(z[pairs[0]] - z[pairs[1]]) / 4, 0)
    areas: Floats = np.add(*(np.bincount(side, halves, n + 4) for side in pairs))
    rim = np.flatnonzero(np.bincount(pairs[:, cut].ravel())[:n])
    areas[rim] += _rim_areas(z[rim], ends[:, cut[real[cut]]].ravel(), aspect)

    unsorted = np.empty(n)
    unsorted[order] = areas[:n]
    # Merges are drawn by position, so the borders' order must not hang on the triangles'.
    pairs = np.array([pairs.min(axis=0), pairs.max(axis=0)])
    borders = np.flatnonzero(real)
    borders = borders[np.argsort(pairs[0, borders].astype(np.int64) * n + pairs[1, borders])]
    pairs = order.astype(np.int32)[pairs[:, borders]]
    return Tessellation(points, aspect, unsorted, pairs, ends[:, borders])


def _triangulate(sites: Floats) -> tuple[Ints, Ints]:
    """Each Delaunay triangle's corners, and the triangle across the side after each, or -1.

    CDT decides with exact arithmetic, and is several times as fast as scipy's Qhull.
    """
    mesh = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0
    )
    try:
        mesh.insert_vertices(cast("Any", sites))  # its stubs want a Buffer, which Python 3.11 lacks
    except RuntimeError:  # it refuses points that coincide
        distinct = np.unique(sites, axis=0, return_index=True)[1]
        if len(distinct) == len(sites):
            raise
        triangles, across = _triangulate(sites[distinct])
        return distinct[triangles], across
    mesh.erase_super_triangle()
    table = mesh.triangles_array()
    return table["vertices"].astype(np.int32), table["neighbors"].astype(np.int32)


def _is_inside(z: Complexes, aspect: float) -> Flags:
    across, up = np.abs(z.real - aspect / 2), np.abs(z.imag - 0.5)
    return np.asarray((across < aspect / 2 - POINT) & (up < 0.5 - POINT))


def _clip(ends: Complexes, aspect: float) -> Complexes:
    """The part of each segment that is in the window, by Liang and Barsky's method."""
    middle = complex(aspect, 1) / 2
    start, end = np.where(np.abs(ends[0] - middle) < np.abs(ends[1] - middle), ends, ends[::-1])
    step, first, last = end - start, np.zeros(len(start)), np.ones(len(start))
    for at, by, size in [(start.real, step.real, aspect), (start.imag, step.imag, 1)]:
        times = np.array([-at, size - at]) / np.where(by == 0, 1e-200, by)
        first, last = np.maximum(first, times.min(axis=0)), np.minimum(last, times.max(axis=0))
    return np.where(first < last, start + step * np.array([first, last]).clip(0, 1), 0)


def _rim_areas(sites: Complexes, crossings: Complexes, aspect: float) -> Floats:
    """The triangles between each point and its stretches of the window's edge."""
    corners = np.array([0, aspect, aspect + 1j, 1j])
    sides = np.array([aspect, 1j, -aspect, -1j])
    along = (crossings - corners[:, None]) / sides[:, None]
    stops = np.where(np.abs(along.imag) < 1e-7, along.real, 1).clip(0, 1)
    stops = np.sort(np.hstack([[[0, 1]] * 4, stops]))  # by side, as shares of it
    side, at = np.nonzero(stops[:, 1:] > stops[:, :-1])
    starts, ends, corners, sides = stops[side, at], stops[side, at + 1], corners[side], sides[side]
    middles = corners + sides * (starts + ends) / 2
    owners = cKDTree(sites.view(float).reshape(-1, 2)).query(middles.view(float).reshape(-1, 2))[1]
    heights = ((sites[owners] - corners) / sides).imag
    return np.asarray(
        np.bincount(owners, (ends - starts) * heights * abs(sides) ** 2 / 2, len(sites))
    )
