"""Text whose columns are parted by spaces."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from salmonrun.tables import numerals
from salmonrun.tables.errors import InputError
from salmonrun.tables.texts import Rows, trim

Span = tuple[int, int]


def is_spaced(rows: Rows) -> bool:
    """Whether a delimiter has left most rows' numbers together, and has parted no header."""

    def is_unsplit(row: list[str]) -> bool:
        least = 1 if len(row) == 1 else 2
        parts = (cell.split() for cell in row if " " in cell)
        return any(sum(map(numerals.is_number, each)) >= least for each in parts)

    usual = Counter(map(len, rows.values())).most_common(1)[0][0] if rows else 0
    named = (sum(cell[:1].isalpha() for cell in row) for row in rows.values() if len(row) >= usual)
    is_parted = usual > 1 and any(count > 1 for count in named)
    return not is_parted and 2 * sum(map(is_unsplit, rows.values())) > len(rows)


def split_on_spaces(path: Path, text: str) -> Rows:
    """Part the cells by the spaces between them or, where some are empty, by their places."""
    lines = {n: line.expandtabs() for n, line in enumerate(text.splitlines(), 1) if trim(line)}
    lines = {n: line for n, line in lines.items() if not re.fullmatch(r"[-=_ ]+", line)}
    rows = {n: _tokens(line) for n, line in lines.items()}
    data = [n for n, row in rows.items() if _is_data(row)]
    if not data or data[0] == min(lines):
        return rows
    top = max(n for n in lines if n < data[0])
    table = [n for n in lines if top <= n <= data[-1]]
    widths = {len(rows[n]) for n in table[1:]}
    cells = {n: rows[n] for n in table}
    if widths != {len(rows[top])}:
        if placed := _by_place([lines[n] for n in table]):
            cells = dict(zip(table, placed, strict=True))
        elif widths != {len(rows[top]) + 1}:  # as R writes its row names
            odd = next(n for n in table if len(rows[n]) != len(rows[top]))
            raise InputError(
                f"{path}, row {odd} has {len(rows[odd])} cells between its spaces, but the header "
                f"has {len(rows[top])}. Line the columns up, or save the table as CSV."
            )
    return {n: cells.get(n) or re.split(r" {2,}", line.strip()) for n, line in lines.items()}


def _tokens(line: str) -> list[str]:
    try:
        return next(csv.reader([trim(line)], delimiter=" "))
    except csv.Error:
        return line.split()


def _is_data(row: Sequence[str]) -> bool:
    """Mostly numbers, or two side by side; but a header's ages are neither years nor counts."""
    numbers = [numerals.is_number(cell) and not re.fullmatch(r"\d\.\d|\d", cell) for cell in row]
    figures = [numerals.is_number(cell) or cell.casefold() in numerals.MISSING for cell in row]
    if not figures[0] and not any(numbers) and not all(figures[1:]):
        return False
    return 2 * sum(figures) >= len(row) or any(map(all, pairwise(figures)))


def _by_place(lines: Sequence[str]) -> list[list[str]] | None:
    """Cut where every line has a space, unless that is inside a heading or a name."""
    used = {i for line in lines for i, letter in enumerate(line) if letter != " "}
    mask = "".join("x" if i in used else " " for i in range(max(used) + 1))
    spans: list[Span] = []

    def is_whole(span: Span) -> bool:
        header, *cells = (line[slice(*span)].strip() for line in lines)
        return bool(header) and any(cells)

    for span in (match.span() for match in re.finditer("x+", mask)):
        if spans and span[0] - spans[-1][1] == 1 and not (is_whole(span) and is_whole(spans[-1])):
            spans[-1] = spans[-1][0], span[1]
        else:
            spans.append(span)
    rows = [[trim(line[slice(*span)]).strip('"') for span in spans] for line in lines]
    pieces = (cell.split() for row in rows[1:] for cell in row)
    if any(sum(map(numerals.is_number, each)) > 1 for each in pieces):
        return None
    return rows if all(map(is_whole, spans[1:])) else None
