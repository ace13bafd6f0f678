"""Our own results on disk: written whole or not at all, and read back exactly."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pydantic import TypeAdapter

from salmonrun.stats.arrays import Floats
from salmonrun.stats.parallel import shared

Tables = dict[str, pd.DataFrame]  # by the file's name without its suffix
SOURCE = "source"  # the key, in a table's `attrs`, of its file and its length there

# A spreadsheet runs a cell that starts like this, unless it is a number, so an apostrophe goes
# first. One that splits on semicolons or tabs sees a new cell after each.
_RUNS = r"(?='*[=+@-])(?!-?[\d.]+(?:e[+-]?\d+)?$)"
FORMULA, ESCAPED = re.compile(rf"(^|[;\t]){_RUNS}"), re.compile(r"(^|[;\t])'(?='*[=+@-])")
SUSPECT = re.compile(r";'*[=+@-]")  # a quick test for either, on a whole column at once
ROWS_AT_ONCE = 20_000
FLOATS = TypeAdapter(list[float])
TEXT_COLUMNS = dict.fromkeys(
    [
        *["published", "recomputed", "note", "reading", "plausible", "marginal", "found"],
        *["model", "variable", "term", "terms", "level", "label", "population", "region", "group"],
        *["text", "stock", "age", "extrapolates"],
    ],
    str,
)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write a file or a folder at. It becomes `path` only if no error follows."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        yield draft
        if draft.is_dir() and path.is_dir():
            shutil.rmtree(path)
        draft.replace(path)
    finally:
        if draft.is_dir():
            shutil.rmtree(draft)
        draft.unlink(missing_ok=True)


def write_result(table: pd.DataFrame, path: Path, *, simulated: bool = False) -> None:
    """Write a table as CSV with every digit, and with its index if that has a name.

    A `simulated` one says so in a last column, which is for people: `read_result` skips it.
    """
    table = table.assign(simulated="yes") if simulated else table
    table = table.reset_index() if table.index.name is not None else table
    table = _with_text(table, FORMULA, r"\1'")
    with path.open("w", encoding="utf-8", newline="") as file:
        table.head(0).to_csv(file, index=False, lineterminator="\n")
        starts = range(0, len(table), ROWS_AT_ONCE)
        file.flush()  # or a fork would hold the header too
        file.writelines(shared(lambda row: _lines(table.iloc[row : row + ROWS_AT_ONCE]), starts))


def _lines(table: pd.DataFrame) -> str:
    """The rows as `to_csv` writes them. Plain numbers and words take under half of its time."""
    columns = [_plain(cells) for _, cells in table.items()]
    plain = [cells for cells in columns if cells is not None]
    if len(plain) < max(len(columns), 2):
        return table.to_csv(index=False, header=False, lineterminator="\n")
    return "\n".join(map(",".join, zip(*plain, strict=True))) + "\n"


def _plain(cells: "pd.Series[Any]") -> list[str] | None:
    """A column as text, if it has no empty cell and none that needs quotes."""
    if cells.hasnans:
        return None
    if cells.dtype == float:
        return _digits(cells.to_numpy())
    if cells.dtype.kind in "biu":
        return list(map(repr, cells.tolist()))
    if cells.dtype == "str" and not any(map("".join(cells.tolist()).__contains__, ',"\r\n')):
        return cells.tolist()
    return None


def _digits(values: Floats) -> list[str]:
    """Each number as `repr` spells it. Pydantic is four times as fast, where it spells alike."""
    texts, size = FLOATS.dump_json(values.tolist())[1:-1].decode().split(","), np.abs(values)
    for row in np.flatnonzero((size >= 1e16) | ((size >= 1e-9) & (size < 1e-4))).tolist():
        texts[row] = repr(values.item(row))
    return texts


def read_result(path: Path) -> pd.DataFrame:
    """Read one of our own tables. Only an empty cell is missing, and printed digits stay text."""
    table = pd.read_csv(
        path,
        dtype=TEXT_COLUMNS,
        usecols=lambda name: name != "simulated",
        keep_default_na=False,
        na_values=[""],
    )
    return marked(_with_text(table, ESCAPED, r"\1"), path)


def marked(table: pd.DataFrame, path: Path) -> pd.DataFrame:
    """The table, which now knows the file that it was read from, so that its rows can be cited."""
    table.attrs[SOURCE] = str(path), len(table)
    return table


def _with_text(table: pd.DataFrame, pattern: re.Pattern[str], replacement: str) -> pd.DataFrame:
    """The table with a pattern replaced in its headers and its text."""

    def replaced(cell: Any) -> Any:
        return pattern.sub(replacement, cell) if isinstance(cell, str) else cell

    for name, cells in table.select_dtypes(exclude=["number", "bool"]).items():
        texts = [cell for cell in np.asarray(cells).tolist() if isinstance(cell, str)]
        if SUSPECT.search(";".join(["", *texts]).replace("\t", ";")):
            table = table.copy()
            table[name] = cells.map(replaced)
    return table.rename(columns=replaced)
