"""A large text file as its distinct rows, in the columns that are used, with their counts."""

import csv
from collections import Counter
from collections.abc import Callable, Sequence
from operator import itemgetter
from pathlib import Path

from salmonrun.tables.aligned import is_spaced
from salmonrun.tables.errors import InputError
from salmonrun.tables.grid import Grid, decode, split
from salmonrun.tables.headers import Header
from salmonrun.tables.texts import Rows, trim
from salmonrun.tables.workbooks import is_workbook

LARGE = 2_000_000  # bytes. A smaller file is read whole
HEAD = 100_000  # bytes, which show the encoding, the delimiter and the header
MAX_DISTINCT = 1_000_000


def is_large_text(path: Path) -> bool:
    """Whether a file is worth tallying."""
    try:
        with path.open("rb") as file:
            head = file.read(HEAD)
        if path.stat().st_size <= LARGE or is_workbook(head):
            return False
    except OSError:
        return False
    return not is_spaced(split(path, decode(path, head, whole=False)[0], strict=False).rows)


def tally(
    path: Path, locate: Callable[[Rows], tuple[Header, Sequence[int]]]
) -> tuple[Grid, Header, dict[int, int]]:
    """Give each distinct row under its first number, with unused cells blank, and the counts.

    `locate` finds the header, and the columns in use, from the first rows.
    """
    with path.open("rb") as file:
        head = file.read(HEAD)
    text, encoding = decode(path, head, whole=False)
    start = split(path, text.rpartition("\n")[0] or text, strict=False)
    header, used = locate(start.rows)
    top, width, pick = header.rows[-1], len(header.names), itemgetter(*used, used[0])
    counts: Counter[tuple[str, ...]] = Counter()
    rows = {number: row for number, row in start.rows.items() if number <= top}
    first = {}
    with path.open(encoding=encoding, errors="replace", newline=None) as file:
        reader = csv.reader(
            file,
            delimiter=start.delimiter or ",",
            skipinitialspace=start.delimiter != "\t",
            strict=True,
        )
        try:
            for row in reader:
                if reader.line_num <= top or not any(row):
                    continue
                if len(row) != width:
                    if any(row[width:]):
                        raise csv.Error(f"it has {len(row)} cells, but the header has {width}")
                    row.extend([""] * (width - len(row)))
                if (key := pick(row)) not in first:
                    first[key] = reader.line_num
                    if len(first) > MAX_DISTINCT:
                        raise csv.Error(f"over {MAX_DISTINCT:,} rows differ; round the numbers")
                counts[key] += 1
        except csv.Error as error:
            raise InputError(f"{path}, row {reader.line_num}: {error}. Mend the file.") from error
    again = pick(rows[top] + [""] * width)
    for key, number in first.items():
        cells = dict(zip(used, map(trim, key), strict=False))
        if any(cells.values()) and key != again:
            rows[number] = [cells.get(i, "") for i in range(width)]
    return Grid(rows, start.delimiter), header, {first[key]: n for key, n in counts.items()}
