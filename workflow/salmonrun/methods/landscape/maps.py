"""Read a real forest's polygons, from a shapefile or GeoJSON."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import shapefile
import shapely

from salmonrun.report.text import listing
from salmonrun.tables.errors import InputError

SUFFIXES = {".shp", ".geojson", ".json"}
NAMED = 10  # features, in one note


def read(path: Path) -> tuple[Any, list[str]]:
    """A valid shape for each unit, and a note on any features that are left out."""
    given = np.array(_geometries(path), dtype=object)
    absent = shapely.is_missing(given) | shapely.is_empty(given)
    if len(others := np.flatnonzero(~absent & (shapely.get_dimensions(given) < 2))):
        raise InputError(
            f"{path} needs two or more units, each a polygon with some area, but feature "
            f"{others[0] + 1} is a {given[others[0]].geom_type}. Export the polygons alone."
        )
    if len(wild := np.flatnonzero(~absent & ~np.isfinite(shapely.length(given)))):
        raise InputError(
            f"{path}: feature {wild[0] + 1} has a coordinate that is no number. Export it again."
        )
    units = shapely.make_valid(given)
    kept = shapely.area(units) > 0
    if kept.sum() < 2:
        raise InputError(f"{path} needs two or more units, each a polygon with some area.")
    return units[kept], [
        _left_out(path, np.flatnonzero(which) + 1, lack)
        for which, lack in [(absent, "geometry"), (~absent & ~kept, "area")]
        if which.any()
    ]


def _left_out(path: Path, numbers: Any, lack: str) -> str:
    rest = [f"{len(numbers) - NAMED:,} more"] * (len(numbers) > NAMED)
    said = "feature {} has no {} and is" if len(numbers) == 1 else "features {} have no {} and are"
    which = said.format(listing([*numbers[:NAMED], *rest]), lack)
    return f"In {path.name}, {which} left out. Features are counted from 1."


def _geometries(path: Path) -> list[Any]:
    """Each feature's geometry, or None."""
    found: list[Any] = []
    where = ""
    try:
        for number, each in enumerate(_mappings(path), 1):
            where = f": feature {number} is damaged"
            found.append(shapely.geometry.shape(each) if each else None)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    except Exception as error:  # a damaged map can raise nearly anything
        raise InputError(
            f"{path} is not a whole map, with a polygon for each unit{where}. Export it again."
        ) from error
    return found


def _mappings(path: Path) -> list[Any]:
    if path.suffix.lower() != ".shp":
        return [each["geometry"] for each in json.loads(path.read_bytes())["features"]]
    with path.open("rb") as file:
        shapes = shapefile.Reader(shp=file).iterShapes()
        return [shape.__geo_interface__ if shape and shape.points else None for shape in shapes]
