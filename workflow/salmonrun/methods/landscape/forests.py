"""Measure a real forest, from its polygons or from its tables of adjacencies and areas."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import shapefile
import shapely

from salmonrun.methods.landscape import adjacencies
from salmonrun.methods.landscape.editing import Statistics
from salmonrun.methods.landscape.settings import areas_beside
from salmonrun.tables.errors import InputError

OVERLAP = 0.01  # of the land: more is no sliver
LIKE = {"n": 0.02, "area_cv": 0.05, "degree_mean": 0.03, "degree_sd": 0.06}  # relative leeway


def measure(path: Path, areas: Path | None = None) -> Statistics:
    """From a shapefile or GeoJSON, or from a list of adjacent pairs and a table of areas."""
    if path.suffix.lower() in {".shp", ".geojson", ".json"}:
        found = _from_polygons(path, _read_polygons(path))
    elif areas := areas or areas_beside(path):
        found = adjacencies.measure(path, areas)
    else:
        raise InputError(
            f"{path} is neither a .shp nor a .geojson. If it lists neighbours, add --like-areas."
        )
    if found.degree_mean < 1:
        raise InputError(f"{path}: most units have no neighbour. Snap their borders together.")
    return found


def like(forest: Statistics) -> dict[str, tuple[float, float]]:
    """Bounds round a forest's statistics."""
    return {
        name: (x * (1 - LIKE[name]), x * (1 + LIKE[name])) for name, x in forest._asdict().items()
    }


def _read_polygons(path: Path) -> Any:
    try:
        if path.suffix.lower() == ".shp":
            with path.open("rb") as file:
                found = [
                    shape.__geo_interface__
                    for shape in shapefile.Reader(shp=file).iterShapes()
                    if shape
                ]
        else:
            found = [each["geometry"] for each in json.loads(path.read_bytes())["features"]]
        return np.array([shapely.geometry.shape(each) for each in found])
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error
    except Exception as error:  # a damaged map can raise nearly anything
        raise InputError(
            f"{path} is not a whole map, with a polygon for each unit. Export it again."
        ) from error


def _from_polygons(path: Path, polygons: Any) -> Statistics:
    polygons = shapely.make_valid(polygons) if len(polygons) else polygons
    if len(polygons) < 2 or not (areas := shapely.area(polygons)).all():
        raise InputError(f"{path} needs two or more units, each a polygon with some area.")
    one, other = shapely.STRtree(polygons).query(polygons, "intersects")
    common = shapely.intersection(polygons[one], polygons[other])
    if shapely.area(common[one < other]).sum() > OVERLAP * areas.sum():
        raise InputError(f"{path}: its units overlap, or some come twice. Clean the map.")
    shared = shapely.length(common)
    return Statistics.of(
        areas, np.bincount(one[(one != other) & (shared > 0)], minlength=len(areas))
    )
