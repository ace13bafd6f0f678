"""Telling the footnotes and summaries below a table from its data."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from salmonrun.tables import numerals
from salmonrun.tables.texts import Rows

SUMMARY = re.compile(
    r"\b(totals?|sum|(geo)?mean|average|avg|median|min|max|minimum|maximum|overall|all years"
    r"|std?\.? ?dev|standard (deviation|error)|variance)\b|^st?d$",
    re.IGNORECASE,
)
YEAR = re.compile(r"(1[89]|20)\d\d(\.0+)?")
PERIOD = re.compile(r"(\d{4}) ?(?:[-–]|to) ?(\d{4})")
PROSE = re.compile(r"[^\W\d]{2}.* ")


def footer(body: Rows, used: Sequence[int]) -> list[int]:
    """The numbers of the last rows that are no data. `used` are the columns read as numbers."""
    stubs = Counter(row[0] for row in body.values())
    is_labelled = 0 not in used[:1]
    is_dated = 2 * sum(n for stub, n in stubs.items() if YEAR.fullmatch(stub)) > len(body)

    def is_footer(number: int) -> bool:
        row = body[number]
        if is_labelled and SUMMARY.search(row[0]) and (stubs[row[0]] == 1 or is_dated):
            return True
        if 0 not in used and is_dated and _is_words(row[0]):
            return True
        return _is_remark([row[i] for i in used]) if used else len(row) > 1 and not any(row[1:])

    return sorted(takewhile(is_footer, reversed(body)))


def summaries(body: Rows, used: Sequence[int]) -> list[int]:
    """The rows among the data that have Mean, or 1990-2010, where the others have a year."""
    if not used:
        return []
    cells = Counter(row[used[0]] for row in body.values())
    if 2 * sum(n for cell, n in cells.items() if YEAR.fullmatch(cell)) <= len(body):
        return []
    found = {cell for cell in cells if SUMMARY.search(cell) and len(YEAR.findall(cell)) != 1}
    found |= {cell for cell in cells if (m := PERIOD.fullmatch(cell)) and int(m[2]) > int(m[1]) + 1}
    return [number for number, row in body.items() if row[used[0]] in found] if found else []


def doubts(body: Rows) -> list[str]:
    """A note on each row that bears a summary's name, but has data below it."""
    stubs = Counter(row[0] for row in body.values())
    return [
        f"Row {number}, “{row[0]}”, is read as data. If it is a summary, delete it."
        for number, row in body.items()
        if stubs[row[0]] == 1 and SUMMARY.fullmatch(row[0])
    ]


def _is_words(cell: str) -> bool:
    return cell.casefold() not in numerals.MISSING and not re.search(r"\d", cell)


def _is_remark(cells: Sequence[str]) -> bool:
    """Whether a row's cells in use are a footnote or a summary. A marked year, 1992*, is data."""
    if SUMMARY.search(cells[0]) and len(YEAR.findall(cells[0])) != 1:
        return True
    if re.match(r"\W?\d{3}", cells[0]):
        return bool(PROSE.search(cells[0])) and len(cells) > 1 and not any(cells[1:])
    return bool(PROSE.search(cells[0])) or not any(map(numerals.is_number, cells))
