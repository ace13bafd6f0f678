"""How each method would read a file, without fitting anything."""

import pkgutil
import re
import shlex
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from textwrap import shorten
from typing import Any

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.declaration import Method
from salmonrun.methods.preview import Preview
from salmonrun.pipeline import job
from salmonrun.pipeline.options import options, study_of
from salmonrun.report.text import listing
from salmonrun.tables.choices import Choices
from salmonrun.tables.errors import InputError
from salmonrun.tables.grid import content_of, read_grid
from salmonrun.tables.notes import of_reading
from salmonrun.tables.workbooks import is_workbook, read_sheets
from salmonrun.tables.years import spans

MAPS = {".geojson", ".json", ".shp"}
DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}


@dataclass(frozen=True)
class Suited:
    """A method that can read the file."""

    method: str
    preview: Preview
    said: list[str]
    command: str


def inspection(path: Path, given: Mapping[str, Any]) -> Iterator[str]:
    """Lines for the terminal. A workbook's sheets are taken in turn, unless one is `given`."""
    if path.suffix.lower() in MAPS or path.name.endswith("_adj.txt"):
        yield from _map(path)
        return
    sheets = [given.get("sheet")]
    if not given.get("sheet") and is_workbook(content := content_of(path)):
        names = list(read_sheets(path, content))
        sheets = list(names) if len(names) > 1 else sheets
    for sheet in sheets:
        yield from _table(path, {**given, "sheet": sheet})


def _map(path: Path) -> Iterator[str]:
    method = METHODS["landscape"]
    said = _first_stage(method, {"like": path}, {})
    yield from [f"{path}: a map.", *said, "", "It suits:"]
    yield "  " + shlex.join(["salmonrun", method.name, "--like", str(path)])


def _table(path: Path, given: Mapping[str, Any]) -> Iterator[str]:
    grid = read_grid(path, given["sheet"], spaces=True)
    form = (
        f"text split by {DELIMITERS[grid.delimiter]}" if grid.delimiter else f"sheet “{grid.sheet}”"
    )
    yield f"{path}: {form}, with {len(grid.rows):,} rows that are not empty."
    suited, unsuited = [], defaultdict(list)
    for method in (each for each in METHODS.values() if each.preview):
        try:
            suited.append(_suited(method, path, given))
        except InputError as error:
            why = re.sub(
                r" Its columns are: .*Check the spelling, or use", " Name it with", str(error)
            )
            unsuited[
                why.replace(str(path), "It" if why.startswith(f"{path} ") else path.name)
            ].append(method.name)
    alike = defaultdict(list)
    for each in suited:
        alike[tuple(_reading(each))].append(each.method)
    for lines, methods in alike.items():
        yield from ["", f"As {listing(methods)} would read it:", *(f"  {line}" for line in lines)]
    yield from ["", "It suits:" if suited else "It suits no method yet."]
    for each in suited:
        yield f"  {each.command}" + f"  # {each.preview.remark}" * bool(each.preview.remark)
    yield from ["", "It does not suit:"] * bool(unsuited)
    yield from (f"  {listing(methods, 'or')}: {why}" for why, methods in unsuited.items())
    yield ""


def _suited(method: Method, path: Path, given: Mapping[str, Any]) -> Suited:
    offered = {option.name for option in options(method.settings)}
    own = {name: value for name, value in given.items() if value and name in offered}
    choices = Choices(**{each.name: own[each.name] for each in fields(Choices) if each.name in own})
    preview: Preview = pkgutil.resolve_name(f"{method.package}.{method.preview}")(path, choices)
    said = preview.notes
    if sum(file.is_needed for file in method.files) == 1:
        said = _first_stage(method, {"data": path}, own | preview.options)
    flags = [
        word for name, value in (own | preview.options).items() for word in _flags(name, value)
    ]
    return Suited(
        method.name, preview, said, shlex.join(["salmonrun", method.name, str(path), *flags])
    )


def _first_stage(method: Method, files: Mapping[str, Path], given: Mapping[str, Any]) -> list[str]:
    study = study_of(method.name, files, given)
    module = f"{method.package}.{method.analysis[0].module}"
    notes, warnings = of_reading(job.call(module, study.files, study.arguments(1)))
    return [*notes, *(f"Warning: {warning}" for warning in warnings)]


def _flags(name: str, value: Any) -> Sequence[str]:
    """A setting, as it is typed."""
    if not isinstance(value, dict):
        return [f"--{name}", value]
    flag = "--keep" if name == "keep" else "--column"
    values = {key: [each] if isinstance(each, str) else each for key, each in value.items()}
    return [word for key, each in values.items() for one in each for word in (flag, f"{key}={one}")]


def _reading(suited: Suited) -> Iterator[str]:
    table = suited.preview.table
    rows = shorten(spans(table.frame.index), 60, placeholder=" …")
    yield f"Header: row {spans(table.page.header.rows)}. Data: row {rows}."
    if all(part == name for part, name in table.headers.items()):
        yield f"Used: {', '.join(table.headers)}."
    else:
        width = max(map(len, table.headers))
        yield from (f"  {part:<{width}}  ←  {name}" for part, name in table.headers.items())
    if unused := [name for name in table.unused.values() if name not in table.headers.values()]:
        yield f"Not used: {', '.join(unused)}."
    said = [
        line
        for line in suited.said
        if line not in {f"Column “{n}” is {p}." for p, n in table.headers.items()}
    ]
    yield from said[:20]
    yield from [f"And {len(said) - 20:,} more notes."] * (len(said) > 20)
