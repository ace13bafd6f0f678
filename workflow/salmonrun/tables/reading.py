"""The one reader of users' tables: a clean frame, and a note of all that was left out."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from pathlib import Path
from typing import Any

import pandas as pd

from salmonrun.tables import numerals
from salmonrun.tables.cells import carried_down, common_unit, read_column
from salmonrun.tables.choices import NO_CHOICES, Choices
from salmonrun.tables.columns import Role, assign, passed_over, remaining
from salmonrun.tables.errors import InputError
from salmonrun.tables.keeping import flags, kept, remarks
from salmonrun.tables.marks import decimal_mark
from salmonrun.tables.page import Page, open_page
from salmonrun.tables.texts import Rows, Stored, key


@dataclass(frozen=True)
class Table:
    """A column for each part found, indexed by the file's row numbers."""

    frame: pd.DataFrame
    notes: list[str]
    warnings: list[str]  # of what may decide the answer, and was not used
    repeats: "pd.Series[int]"  # how many of the file's rows each one stands for
    headers: dict[str, str]  # the file's name for each part
    faults: dict[str, dict[int, str]]  # why cells cannot be read, by part and row
    page: Page
    body: Rows  # the text of the frame's rows
    unused: dict[int, str]  # the other columns that have names, by position

    @property
    def units(self) -> dict[str, str]:
        """The unit that followed each number of a column, by the column's key, where one did."""
        names, used = self.page.header.names, self.headers.values()
        found = {
            key(name): common_unit({row[i] for row in self.body.values()})
            for i, name in enumerate(names)
            if name in used
        }
        return {name: unit for name, unit in found.items() if unit}

    def faulty(self, groups: "pd.Series[Any]", parts: Iterable[str] = ()) -> dict[str, str]:
        """The first fault of each group of rows, in these parts or else in any."""
        found: dict[str, str] = {}
        for part in parts or self.faults:
            for row, fault in self.faults.get(part, {}).items():
                if pd.isna(name := groups.get(row)):
                    raise InputError(fault)
                found.setdefault(str(name), fault)
        return found


def read_table(
    path: Path,
    roles: Sequence[Role],
    choices: Choices = NO_CHOICES,
    *,
    others: bool = False,
    tally: bool = False,
) -> Table:
    """Read the columns that play `roles`, and refuse any cell that cannot be read.

    With `others`, every other column is read too, in the file's order, as numbers or as names.
    With `tally`, a large file's rows that are alike in those parts may come as one.
    """
    table = read_page(open_page(path, roles, choices, tally=tally), roles, others=others)
    for faults in table.faults.values():
        raise InputError(next(iter(faults.values())))
    return table


def read_page(page: Page, roles: Sequence[Role], *, others: bool = False) -> Table:
    """The same for an opened file, but a cell that cannot be read is missing, and in `faults`."""
    path, header, choices = page.path, page.header.names, page.choices
    positions = assign(path, header, roles, choices.columns)
    named = _all(positions.values())
    if others:
        rest = remaining(path, header, positions)
        roles = [*roles, *(Role(name, signed=True, holds="either") for name in rest)]
        positions |= rest
    found = {role.name: role for role in roles if role.name in positions}
    numbers = _all(at for part, at in positions.items() if _holds_numbers(page, found[part], at))
    body, on_rows = page.body(_all(positions.values()), numbers)
    for i in _all(at for part, at in positions.items() if found[part].carries):
        if filled := carried_down({number: row[i] for number, row in body.items()}):
            body = {n: [*row[:i], filled[n], *row[i + 1 :]] for n, row in body.items()}
            on_rows.append(f"In {header[i]}, a name is written once, and holds down to the next.")
    body, on_keeping = kept(path, header, body, choices.keep, positions)
    counts = _all(at for part, at in positions.items() if found[part].counts_fish)
    decimal, on_mark = decimal_mark(page, body, numbers, counts)

    headers = {part: "+".join(header[i] for i in at) for part, at in positions.items()}
    notes = [
        f"Column “{name}” is {part}."
        for part, name in headers.items()
        if name != part and not found[part].is_quiet
    ]
    notes += on_rows + on_keeping + on_mark
    for i, name in enumerate(header):
        if others and not name and any(row[i] for row in body.values()):
            notes.append(f"Column {i + 1} has no name, and is left out.")

    def column(role: Role, i: int) -> "pd.Series[Any]":
        cells = [row[i] for row in body.values()]
        if decimal == "comma" and i in numbers:
            cells = [c.replace(".", ",") if isinstance(c, Stored) else c for c in cells]
        values, wrong = read_column(
            header[i], pd.Series(cells, index, object), role, decimal, notes
        )
        for row, fault in wrong.items():
            faults.setdefault(role.name, {})[row] = (
                f"{path}, row {row}, column {header[i]}: {fault}"
            )
        return values

    asked = [i for i, name in enumerate(header) if key(name) in map(key, choices.keep)]
    warnings = [*flags(header, body, named + asked), *remarks(header, body, named + asked)]
    index, values = pd.Index(list(body)), {}
    faults: dict[str, dict[int, str]] = {}
    unused = {
        i: name for i, name in enumerate(header) if name and i not in _all(positions.values())
    }
    for role in roles:
        if role.name in positions:
            values[role.name] = reduce(_joined, (column(role, i) for i in positions[role.name]))
        if role.name not in choices.columns and not role.is_quiet:
            doubts = passed_over(list(unused.values()), role, is_found=role.name in positions)
            (warnings if role.counts_fish else notes).extend(doubts)
    return Table(
        frame=pd.DataFrame(values)[
            sorted(values, key=positions.__getitem__) if others else [*values]
        ],
        notes=notes,
        warnings=warnings,
        repeats=pd.Series([page.repeats.get(number, 1) for number in body], index),
        headers=headers,
        faults=faults,
        page=page,
        body=body,
        unused=unused,
    )


def _all(positions: Iterable[Collection[int]]) -> list[int]:
    return [i for each in positions for i in each]


def _holds_numbers(page: Page, role: Role, at: Sequence[int]) -> bool:
    if role.holds != "either":
        return role.holds == "numbers"
    rows = (row for number, row in page.grid.rows.items() if number > page.header.rows[-1])
    return numerals.mostly_numbers(row[at[0]] for row in rows if at[0] < len(row))


def _joined(first: "pd.Series[Any]", second: "pd.Series[Any]") -> "pd.Series[Any]":
    """Numbers add up. Names follow one another, and either may be missing."""
    if pd.api.types.is_numeric_dtype(first):
        return first + second
    return (first + " " + second).fillna(first).fillna(second)
