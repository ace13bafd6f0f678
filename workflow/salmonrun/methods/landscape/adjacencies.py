"""A real forest's statistics, from its tables of neighbours and of areas."""

from pathlib import Path

import numpy as np

from salmonrun.methods.landscape.editing import Statistics
from salmonrun.tables import numerals
from salmonrun.tables.columns import Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.footers import SUMMARY
from salmonrun.tables.grid import read_grid
from salmonrun.tables.reading import read_table
from salmonrun.tables.texts import Rows

ROLES = [
    Role("index", ("id", "unit", "stand", "unit_id", "stand_id", "polygon"), holds="names"),
    Role("area", ("area_ha", "hectares", "ha", "acres", "shape_area")),
]


def _rows(path: Path) -> Rows:
    """Its cells, which spaces may split too, without R's row names."""
    rows = {n: row if len(row) > 1 else row[0].split() for n, row in read_grid(path).rows.items()}
    skip = not next(iter(rows.values()))[0]
    return {number: [cell for cell in row[skip:] if cell] for number, row in rows.items()}


def _unit(cell: str) -> str:
    """One spelling for 1 and 1.0."""
    return f"{number:.15g}" if (number := numerals.parse(cell, "point")) else cell


def _areas(path: Path) -> dict[str, float]:
    """From the first two columns or, in a wider table with a header, from those that it names."""
    rows = _rows(path)
    first = next(iter(rows.values()))
    if not any(map(numerals.is_number, first)):
        if len(first) != 2:
            try:
                frame = read_table(path, ROLES).frame
            except InputError as error:
                raise InputError(
                    str(error).replace("or use --column", "or rename it to").replace("=NAME", "")
                ) from None
            rows = {number: [str(unit), str(area)] for number, unit, area in frame.itertuples()}
        else:
            rows = dict(list(rows.items())[1:])
    areas: dict[str, float] = {}
    for number, (name, text, *_) in {n: [*row, "", ""] for n, row in rows.items()}.items():
        area = numerals.parse(text, "point") or numerals.parse(text, "comma")
        if not (area and area > 0) or _unit(name) in areas or SUMMARY.search(name):
            raise InputError(
                f"{path}, row {number}: give each unit once, with an area above 0, and no totals."
            )
        areas[_unit(name)] = area
    if len(areas) < 2:
        raise InputError(f"{path} needs two or more units.")
    return areas


def measure(adjacencies: Path, sizes: Path) -> Statistics:
    """Each row of `adjacencies` is a unit and then one neighbour, or all of them."""
    areas = _areas(sizes)
    rows = {number: list(map(_unit, row)) for number, row in _rows(adjacencies).items()}
    if not areas.keys() & set(next(iter(rows.values()))):
        rows = dict(list(rows.items())[1:])
    if len(widths := set(map(len, rows.values()))) == 1 and max(widths) > 2:
        raise InputError(
            f"{adjacencies} has {max(widths)} columns. Keep the two that name adjacent units."
        )
    neighbours: dict[str, set[str]] = {unit: set() for unit in areas}
    for number, row in rows.items():
        if unknown := [unit for unit in row if unit not in areas]:
            raise InputError(
                f"{adjacencies}, row {number}: {sizes} has no unit {unknown[0]}. Add its area."
            )
        for other in row[1:]:
            neighbours[row[0]].add(other)
            neighbours[other].add(row[0])
    degrees = [len(others - {unit}) for unit, others in neighbours.items()]
    return Statistics.of(np.array(list(areas.values())), np.array(degrees))
