"""A user's table as text: its header, and the rows below it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from salmonrun.tables import footers
from salmonrun.tables import tally as tallies
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import Role, assign
from salmonrun.tables.errors import InputError
from salmonrun.tables.grid import Grid, read_grid
from salmonrun.tables.headers import Header, find_header
from salmonrun.tables.keeping import deciding
from salmonrun.tables.limits import check_size
from salmonrun.tables.texts import Rows, Unsaved
from salmonrun.tables.years import spans


@dataclass(frozen=True)
class Page:
    """An opened file. Its columns can then be read in several ways at little cost."""

    path: Path
    choices: Choices
    grid: Grid
    header: Header
    repeats: dict[int, int]  # how many of the file's rows each one stands for, if not one

    def body(self, parts: Sequence[int], numbers: Sequence[int]) -> tuple[Rows, list[str]]:
        """The rows of data, as wide as the header, and notes on the other rows.

        `parts` are the columns that will be read, and `numbers` those of them that hold numbers.
        """
        rows, width, last = self.grid.rows, len(self.header.names), self.header.rows[-1]
        check_size(self.path, 0, width * len(rows))  # as it will be once short rows are padded
        again = [rows[number] for number in self.header.rows]
        body = {
            number: row if len(row) >= width else row + [""] * (width - len(row))
            for number, row in rows.items()
            if number > last and row not in again
        }
        if self.grid.delimiter is None:
            self._check_formulas(body, parts)
        footer = footers.footer(body, numbers)
        body = dict(islice(body.items(), len(body) - len(footer)))
        for number in (between := footers.summaries(body, numbers)):
            del body[number]
        if not body:
            raise InputError(f"{self.path} has no rows of numbers below its header. Add the data.")
        if self.grid.delimiter:
            self._check_widths(body)

        notes = []
        if above := list(islice(rows, list(islice(rows, last)).index(self.header.rows[0]))):
            notes.append(f"Left out above the header: row {spans(above)}.")
        if len(self.header.rows) > 1:
            notes.append(f"Rows {spans(self.header.rows)} are one header, of names and any units.")
        if self.header.has_row_names:
            notes.append("The first cell of each row has no heading, and is taken as R’s row name.")
        if footer or between:
            notes.append(
                f"Left out as footnotes, summaries or blanks: row {spans(between + footer)}."
            )
        return body, notes + footers.doubts(body)

    def _check_formulas(self, body: Rows, parts: Sequence[int]) -> None:
        for number, row in body.items():
            found = [i for i in parts if isinstance(row[i], Unsaved)]
            if found and (isinstance(row[0], Unsaved) or not footers.SUMMARY.search(row[0])):
                raise InputError(
                    f"{self.path}, row {number}, column {self.header.names[found[0]]}: "
                    f"{row[found[0]][:60]} is a formula with no saved value. Open the workbook in "
                    "a spreadsheet program, and save it."
                )

    def _check_widths(self, body: Rows) -> None:
        width, rows = len(self.header.names), self.grid.rows
        usual = Counter(len(rows[number]) for number in body).most_common(1)[0][0]
        for number, row in body.items():
            if len(row) > width and (len(row) > usual or any(row[width:])):
                raise InputError(
                    f"{self.path}, row {number} has {len(row)} cells, but the header has {width}. "
                    f"Put quotation marks round any cell that holds “{self.grid.delimiter}”."
                )


def open_page(path: Path, roles: Sequence[Role], choices: Choices, *, tally: bool = False) -> Page:
    """Find the header by the names of `roles`.

    With `tally`, a large file's rows that are alike in those parts may come as one.
    """

    def locate(rows: Rows) -> tuple[Header, list[int]]:
        header = find_header(rows, roles, choices.columns)
        parts = assign(path, header.names, roles, choices.columns).values()
        return header, [*(i for part in parts for i in part), *deciding(header.names, choices.keep)]

    if tally and choices.sheet is None and tallies.is_large_text(path):
        return Page(path, choices, *tallies.tally(path, locate))
    grid = read_grid(path, choices.sheet, spaces=True)
    return Page(path, choices, grid, find_header(grid.rows, roles, choices.columns), {})
