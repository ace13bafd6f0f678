"""Reading the rows to predict, and flagging those that lie outside the data."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.report.text import listing
from salmonrun.tables.columns import Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.texts import key
from salmonrun.tables.years import spans

MAX_ROWS = 20_000
LARGEST = 1e100  # sums of squares overflow beyond about this


def roles_like(known: pd.DataFrame) -> list[Role]:
    """A new file must have each of these columns, and numbers where they have numbers."""
    is_number = pd.api.types.is_numeric_dtype
    return [
        Role(str(name), signed=True, holds="either" if is_number(values) else "names")
        for name, values in known.items()
    ]


def like(source: Path, new: pd.DataFrame, known: pd.DataFrame, noun: str = "row") -> pd.DataFrame:
    """The new rows, with each level spelt as it is known. An unknown one is refused."""
    new = new.copy()
    for name, values in known.items():
        given = new[name].dropna()
        if pd.api.types.is_numeric_dtype(values):
            is_number = pd.api.types.is_numeric_dtype(given)
            wrong = given[given.abs() > LARGEST] if is_number else given
            remedy = (
                f"is {'too large' if is_number else 'not a number'}. Mend it, or leave it empty."
            )
        else:
            levels = values.drop_duplicates()
            spelt = _spelt(given.astype("str"), levels)
            wrong, given = given[spelt.isna()], spelt
            remedy = f"is not in the data, which have {listing(sorted(levels))}."
        for row, value in wrong.items():
            raise InputError(f"{source}, {noun} {row}, column {name}: “{value}” {remedy}")
        new[name] = given.astype(values.dtype)
    return new


def _spelt(names: "pd.Series[str]", levels: "pd.Series[str]") -> "pd.Series[str]":
    """The level that each name means: in any case or, as 1.0 means 1, the only one of its value."""
    values = pd.to_numeric(levels, errors="coerce").dropna().drop_duplicates(keep=False)
    by_name = names.str.casefold().map({level.casefold(): level for level in levels})
    by_value = pd.to_numeric(names, errors="coerce").map(levels.loc[values.index].set_axis(values))
    return by_name.astype("str").fillna(by_value.astype("str"))


def unlike_units(
    source: Path, names: Iterable[str], new: Mapping[str, str], known: Mapping[str, str]
) -> list[str]:
    """Refuse a column in other units, and warn of one whose unit only one of the files gives."""
    found = []
    for name in names:
        own, other = new.get(key(name), ""), known.get(key(name), "")
        if own and other and own != other:
            raise InputError(
                f"{source}: {name} is in {own}, but the data’s in {other}. Convert it."
            )
        if own != other:
            found.append(f"{source.name}: {name} is taken to be in {own or other} in both files.")
    return found


def lacking(source: Path, new: pd.DataFrame, names: Sequence[str]) -> list[str]:
    """Warnings of the rows that cannot be predicted, for an empty cell."""
    if not 0 < len(new) <= MAX_ROWS:
        raise InputError(f"{source} has {len(new):,} rows to predict. Give 1 to {MAX_ROWS:,}.")
    missing = new[list(names)].isna()
    is_numbered = pd.api.types.is_numeric_dtype(new.index)
    where = {
        name: f"in row {spans(rows)}" if is_numbered else f"for {listing(rows)}"
        for name in names
        if len(rows := new.index[missing[name]])
    }
    said = "; ".join(f"no {name} {rows}" for name, rows in where.items())
    if missing.any(axis="columns").all():
        raise InputError(f"{source} has no row that can be predicted: {said}. Fill those cells.")
    return [f"{source.name}: not predicted, for {said}."] * bool(where)


def outside(design: Design, new: Design) -> list[str]:
    """For each new row, the terms that lie beyond their range in the design, between semicolons."""
    slack = 1e-9 * np.ptp(design.x, axis=0)
    beyond = (new.x < design.x.min(axis=0) - slack) | (new.x > design.x.max(axis=0) + slack)
    terms = np.array([column.term for column in design.columns])
    return ["; ".join(dict.fromkeys(terms[row])) for row in beyond]
