"""Measure a real forest, from its polygons or from its tables of adjacencies and areas."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from salmonrun.methods.landscape import adjacencies, maps
from salmonrun.methods.landscape.editing import Statistics
from salmonrun.methods.landscape.neighbours import Contacts
from salmonrun.methods.landscape.settings import areas_beside
from salmonrun.tables.errors import InputError

OVERLAP = 0.01  # of the land: more is no sliver
LIKE = {"n": 0.02, "area_cv": 0.05, "degree_mean": 0.03, "degree_sd": 0.06}  # relative leeway
USUAL, WIDE, WIDEST = 0.002, 0.02, 0.25  # tolerances, as shares of the median unit's width
ROUNDING = 1.5  # rounding can part two borders by √2 of the coordinates' last digit


class Survey(NamedTuple):
    """A forest's statistics, and notes on how they were measured."""

    statistics: Statistics
    notes: list[str]


def survey(path: Path, areas: Path | None = None, tolerance: float | None = None) -> Survey:
    """From a shapefile or GeoJSON, or from a list of adjacent pairs and a table of areas."""
    if path.suffix.lower() in maps.SUFFIXES:
        return _from_polygons(path, tolerance)
    if not (areas := areas or areas_beside(path)):
        raise InputError(
            f"{path} is neither a .shp nor a .geojson. If it lists neighbours, add --like-areas."
        )
    if tolerance is not None:
        raise InputError(f"{path} lists neighbours, so it needs no --tolerance. Leave that out.")
    if (found := adjacencies.measure(path, areas)).degree_mean < 1:
        raise InputError(f"{path}: most units have no neighbour. List every adjacent pair.")
    return Survey(found, [])


def measure(path: Path, areas: Path | None = None, *, tolerance: float | None = None) -> Statistics:
    """A survey's statistics alone."""
    return survey(path, areas, tolerance).statistics


def like(forest: Statistics) -> dict[str, tuple[float, float]]:
    """Bounds round a forest's statistics."""
    return {
        name: (x * (1 - LIKE[name]), x * (1 + LIKE[name])) for name, x in forest._asdict().items()
    }


def _from_polygons(path: Path, given: float | None) -> Survey:
    units, notes = maps.read(path)
    areas = shapely.area(units)
    width = float(np.median(areas)) ** 0.5
    tolerance = _usual_tolerance(units, width) if given is None else given
    if tolerance > WIDEST * width:
        raise InputError(
            f"{path}: --tolerance is in the map’s own units, in which the median unit is only "
            f"{_plain(width)} wide. Give one well below that, such as {_plain(USUAL * width)}."
        )
    wide = max(_rounded(WIDE * width), tolerance) if given is None else tolerance
    contacts = Contacts(units, tolerance, wide)
    if contacts.overlap(tolerance) > OVERLAP * areas.sum():
        raise InputError(
            f"{path}: its units overlap, or some come twice. Clean the map or, if the overlaps "
            f"are slivers, raise --tolerance from {_plain(tolerance)} to their width."
        )
    found, wider = (Statistics.of(areas, contacts.degrees(each)) for each in [tolerance, wide])
    doubt = []
    if wider.degree_mean > (1 + LIKE["degree_mean"] / 3) * found.degree_mean:
        doubt = [
            f"Some units are parted by wider gaps. If those are faults, and not roads or streams, "
            f"give --tolerance {_plain(wide)}: the mean degree is then {wider.degree_mean:.2f}."
        ]
    if found.degree_mean < 1:
        raise InputError(
            f"{path}: most units have no neighbour within {_plain(tolerance)}, in the map’s own "
            f"units. {doubt[0] if doubt else 'Snap their borders together, or raise --tolerance.'}"
        )
    stated = (
        f"Borders within a tolerance of {_plain(tolerance)}, in the map’s own units, count as "
        "shared. To change that, give --tolerance."
    )
    return Survey(found, [*notes, stated, *doubt])


def _usual_tolerance(units: Any, width: float) -> float:
    """A small share of a unit's width, or more where the coordinates are coarsely rounded."""
    points = shapely.get_coordinates(units)
    digit = 10 ** np.floor(np.log10(WIDE * width / ROUNDING))
    for step in [digit, digit / 10]:
        if np.abs(points / step - np.round(points / step)).max() < 1e-3:
            is_coarser = np.abs(points / step / 10 - np.round(points / step / 10)).max() < 1e-4
            return _rounded(max(USUAL * width, 0 if is_coarser else ROUNDING * step))
    return _rounded(USUAL * width)


def _rounded(length: float) -> float:
    """To two digits, so that the tolerance in a note is the very one that was used."""
    return float(f"{length:.2g}")


def _plain(length: float) -> str:
    return np.format_float_positional(length, precision=6, fractional=False, trim="-")
