"""From a column's cells, by row number, to its values."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

import pandas as pd

from salmonrun.tables import numerals
from salmonrun.tables.columns import Role
from salmonrun.tables.numerals import NO_NAME, Decimal
from salmonrun.tables.years import spans

MISSING_CODES = (-99, -999, -9999)
MARKED = re.compile(r"([\d.,]*\d) ?(?:\*+|[†‡]|\^?[a-hᵃ-ᵍᶜᶠ](?:,? ?[a-h])?)")
WITH_UNIT = re.compile(r"(?P<number>[-−+]?[\d.,]+) ?(?P<unit>%|°?[^\W\d][^\d]*)")


def read_column(
    column: str, cells: "pd.Series[Any]", role: Role, decimal: Decimal, notes: list[str]
) -> tuple["pd.Series[Any]", dict[int, str]]:
    """Numbers or names, as the part asks, and what is wrong with any cell, by row.

    What a reader should be told is added to `notes`.
    """
    if role.holds == "names":
        return _names(column, cells, notes), {}
    plain = {text: text for text in cells.unique()}
    if (role.holds == "either" or role.may_be_percent) and (unit := common_unit(plain)):  # noqa: SIM102
        if role.holds == "either" or unit == "%":
            notes += [f"{column} is read as numbers, without their “{unit}”."] * (not role.is_quiet)
            plain = {text: text.removesuffix(unit).strip() or text for text in plain}
    if role.may_have_marks and (marked := {t: m[1] for t in plain if (m := MARKED.fullmatch(t))}):
        notes.append(f"In {column}, footnote marks are ignored, as in “{next(iter(marked))}”.")
        plain |= marked
    parsed = {
        text: numerals.parse(role.words.get(number.casefold(), number), decimal)
        for text, number in plain.items()
    }
    values = cells.map(pd.Series(parsed, dtype=float)).astype(float)
    if role.holds == "either" and values.isna().all():
        return _names(column, cells, notes), {}
    other = " If the column holds names, say so with --categorical." * (role.holds == "either")
    words = cells[cells.isin([text for text, value in parsed.items() if value is None])]
    faults = _said(words, f"“{{:.60}}” is not a number. {role.remedy}{other}")

    coded = values.isin(MISSING_CODES)
    lowest, highest = values[~coded].min(), values[~coded].max()
    if role.signed and lowest < 0:
        far = coded & (values < lowest - (highest - lowest))
        return values.mask(far), faults | _said(
            cells[far],
            "{} looks like a code for a missing value. If it is one, leave the cell empty. If it "
            "is real, give the column in other units.",
        )
    negative = ~coded & (values < 0)
    if role.signed and coded.any():
        notes.append(
            f"In {column}, {values[coded].iloc[0]:.0f} is taken as a code for a missing value, "
            f"since no other is negative: row {spans(values.index[coded])}."
        )
    faults |= _said(cells[negative], "{} is negative. Mend it, or leave it empty.")
    return values.mask(coded | negative), faults


def _said(cells: "pd.Series[Any]", fault: str) -> dict[int, str]:
    return dict(zip(cells.index, map(fault.format, cells), strict=True))


def carried_down(cells: Mapping[int, str]) -> dict[int, str]:
    """Every row's name, if each is written only on its first row, as in a merged cell."""
    names = list(cells.values())
    if not names[0] or all(names) or any(a and a == b for a, b in pairwise(names)):
        return {}
    if 2 * names.count("") < len(names):
        return {}
    above = ""
    return {row: (above := name or above) for row, name in cells.items()}


def common_unit(cells: Iterable[str]) -> str | None:
    """The unit that follows every number, as in 61% or 100.8 cfs."""
    found = [WITH_UNIT.fullmatch(text) for text in cells if text.casefold() not in numerals.MISSING]
    units = {
        match["unit"] if match and numerals.is_number(match["number"]) else None for match in found
    }
    return units.pop() if len(units) == 1 else None


def _names(column: str, cells: "pd.Series[Any]", notes: list[str]) -> "pd.Series[str]":
    """Names that differ only in case are one name, as it is first spelt."""
    first: dict[str, str] = {}
    merged = {
        text: first.setdefault(text.casefold(), str(text))
        for text in cells.unique()
        if text.casefold() not in NO_NAME
    }
    if odd := [text for text, name in merged.items() if text != name]:
        notes.append(f"In {column}, case is ignored: “{odd[0]}” is “{merged[odd[0]]}”.")
    return cells.map(merged).astype("str")
