"""Keeping some of a table's rows, and noticing a column that says which to keep."""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from salmonrun.tables import numerals
from salmonrun.tables.errors import InputError
from salmonrun.tables.texts import Rows, key, words
from salmonrun.tables.years import spans

FOR = {"use", "used", "usable", "include", "included", "keep", "valid", "complete", "reliable"}
AGAINST = {"exclude", "excluded", "omit", "drop", "outlier", "incomplete", "ignore", "preliminary"}
VAGUE = {"quality", "status"}  # these are flags only if their values say so
FLAGS = FOR | AGAINST | VAGUE | {"flag", "flagged", "useflag", "qc", "provisional"}
YES, NO = {"1", "y", "yes", "true", "t", "x"}, {"0", "n", "no", "false", "f", ""}
DOUBT = re.compile(
    r"incomplete|unfinished|prelim|provisional|partial|exclud|omit|unreliable|poor|bad|not use",
    re.IGNORECASE,
)
REMARKS = {"comment", "comments", "note", "notes", "remark", "remarks"}
MOST_VALUES = 5


def deciding(header: Sequence[str], keep: Collection[str]) -> list[int]:
    """The columns that choose rows, or that are named as if they should."""
    asked = set(map(key, keep))
    return [i for i, cell in enumerate(header) if key(cell) in asked or _is_flag(cell)]


def _is_flag(name: str) -> bool:
    said = set(words(name))
    return bool(said & FLAGS) and "land" not in said


def kept(
    path: Path,
    header: Sequence[str],
    body: Rows,
    keep: Mapping[str, Sequence[str]],
    parts: Mapping[str, Sequence[int]],
) -> tuple[Rows, list[str]]:
    """The rows that have one of the wanted values in each column, and a note on the others."""
    notes = []
    for name, values in keep.items():
        found = [i for i, cell in enumerate(header) if cell == name]
        found = found or [i for i, cell in enumerate(header) if key(cell) == key(name)]
        if not (columns := found[:1] or parts.get(name)):
            raise InputError(
                f"--keep {name}: {path} has no such column. Its columns are: "
                f"{', '.join(filter(None, header))[:400]}."
            )
        cells = {number: " ".join([row[i] for i in columns]) for number, row in body.items()}
        present = {text: _value(text) for text in dict.fromkeys(cells.values())}
        if absent := [value for value in values if _value(value) not in present.values()]:
            has = ", ".join(f"“{text}”" for text in list(present)[:12]) + "…" * (len(present) > 12)
            raise InputError(f"{path} has no row in which {name} is “{absent[0]}”. It has {has}.")
        wanted = set(map(_value, values))
        before, body = len(body), {n: row for n, row in body.items() if present[cells[n]] in wanted}
        notes.append(
            f"Only rows in which {name} is {' or '.join(v or 'empty' for v in values)} are kept: "
            f"{len(body):,} of {before:,}."
        )
    return body, notes


def _value(text: str) -> str | float:
    """1 is 1.0, and case does not matter."""
    number = numerals.parse(text, "point") if numerals.is_number(text) else None
    return text.casefold() if number is None else number


def flags(header: Sequence[str], body: Rows, used: Collection[int]) -> Iterator[str]:
    """A warning on each column that seems to mark rows as unfit, and that nothing reads."""
    for i in deciding(header, ()):
        counts = Counter(row[i] for row in body.values())
        if i in used or not 1 < len(counts) <= min(MOST_VALUES, len(body) - 1):
            continue
        is_plain = {text.casefold() for text in counts} <= YES | NO
        if not (
            is_plain or set(words(header[i])) & (FLAGS - VAGUE) or any(map(DOUBT.search, counts))
        ):
            continue
        good = NO if AGAINST & set(words(header[i])) else YES if FOR & set(words(header[i])) else ()
        usual = sorted(counts, key=lambda text: (bool(DOUBT.search(text)), -counts[text]))
        value = next((text for text in usual if text.casefold() in good), usual[0])
        others = spans(number for number, row in body.items() if row[i] != value)
        yield (
            f"Column “{header[i]}” may mark rows not to use, but all rows are used. To leave out "
            f"row {others[:80]}{'…' * (len(others) > 80)}, give "
            f"--keep {shlex.quote(f'{header[i]}={value}')}."
        )


def remarks(header: Sequence[str], body: Rows, used: Collection[int]) -> Iterator[str]:
    """A warning on each column of comments that casts doubt on some rows."""
    for i, name in enumerate(header):
        if i not in used and REMARKS & set(words(name)) and not _is_flag(name):
            doubted = {number: row[i] for number, row in body.items() if DOUBT.search(row[i])}
            if doubted:
                yield (
                    f"“{name}” casts doubt on row {spans(doubted)[:80]}, as in "
                    f"“{next(iter(doubted.values()))[:60]}”. Those rows are used like the others."
                )
