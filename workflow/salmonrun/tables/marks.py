"""Which decimal mark a table's numbers have."""

import re
from collections.abc import Collection

from salmonrun.tables import numerals
from salmonrun.tables.errors import InputError
from salmonrun.tables.numerals import Decimal
from salmonrun.tables.page import Page
from salmonrun.tables.texts import Rows, Stored

MARKS = {"point", "comma"}


def decimal_mark(
    page: Page, body: Rows, used: Collection[int], counts: Collection[int]
) -> tuple[Decimal, list[str]]:
    """The mark that the numbers prove: those in use or, if they leave it open, all the others.

    `counts` are the columns of fish.
    """
    if page.choices.decimal:
        return page.choices.decimal, []
    marked = [
        (number, i, row[i])
        for number, row in reversed(body.items())
        for i in used
        if ("." in row[i] or "," in row[i]) and not isinstance(row[i], Stored)
    ]
    shown = {text: numerals.shows(text) for text in {text for _, _, text in marked}}
    seen = {shown[text]: (number, text) for number, _, text in marked}
    if seen.keys() >= MARKS:
        (row_a, point), (row_b, comma) = seen["point"], seen["comma"]
        raise InputError(
            f"{page.path} mixes decimal marks: “{point}” in row {row_a}, and “{comma}” in row "
            f"{row_b}. Write every number in one way."
        )
    marks = MARKS & seen.keys()
    if not marks and "either" in seen and page.grid.delimiter is not None:
        marks = MARKS & set(map(numerals.shows, {cell for row in body.values() for cell in row}))
        if len(marks) != 1 and page.grid.delimiter != ",":
            number, text = seen["either"]
            open_ = [(i, cell) for _, i, cell in marked if shown[cell] == "either"]
            above = " ".join(cell for n in page.header.rows for cell in page.grid.rows[n])
            is_scaled = re.search("thousand|million|000", above, re.IGNORECASE)
            if page.grid.delimiter != ";" and not is_scaled and _are_thousands(body, open_, counts):
                return "point", [
                    f"“{text}” counts fish, so its comma parts thousands. If it is a decimal mark, "
                    "give --decimal comma."
                ]
            raise InputError(
                f"{page.path}, row {number}: “{text}” could have a decimal mark or a thousands "
                "separator. Say which with --decimal point or --decimal comma."
            )
    return "comma" if marks == {"comma"} else "point", []


def _are_thousands(body: Rows, open_: list[tuple[int, str]], counts: Collection[int]) -> bool:
    """Commas in counts of fish, none of which reaches a thousand without one."""
    columns = {i for i, _ in open_}
    is_bare = any(re.fullmatch(r"\d{4,}", row[i]) for row in body.values() for i in columns)
    return not is_bare and all(i in counts and "," in text for i, text in open_)
