"""Stage: read fish or counts, filter them, and add them up by group, year and length."""

from dataclasses import replace
from functools import reduce
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.preview import Preview
from salmonrun.methods.survival.settings import ALL
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import OUTCOMES, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import Table, read_page
from salmonrun.tables.years import spans

ROLES = [
    Role("length", ("fork_length", "length_mm", "fl", "len"), hint="length"),
    Role(
        "survived",
        ("survivors", "survival", "adult_return", "returned", "returns", "alive"),
        words=OUTCOMES,
        counts_fish=True,
        remedy="Give 1 for a fish that survived and 0 for one that did not, or a count.",
    ),
    Role("tagged", ("released", "n_tagged", "total", "n"), required=False, counts_fish=True),
    Role("year", ("yr", "migration_year", "release_year", "tag_year"), required=False, hint="year"),
    Role(
        "day",
        ("doy", "day_of_year", "julian_day"),
        required=False,
        remedy="Give the day of the year, such as 120, or rename the column.",
    ),
]
MAX_GROUPS, MAX_YEARS, MAX_LENGTHS = 50, 100, 1000
MIN_LENGTHS = 5
KEYS = ["group", "year", "length"]


def run(
    source: Path,
    *,
    by: list[str],
    min_length: float,
    max_length: float | None,
    last_day: float | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the cells, and notes on the fish and the groups that were left out."""
    if clash := [name for name in by if name in [role.name for role in ROLES]]:
        raise InputError(f"--by {clash[0]}: that column has a part of its own. Leave it out.")
    roles = [replace(r, required=True) if r.name == "day" and last_day else r for r in ROLES]
    roles += [Role(name, holds="names") for name in dict.fromkeys(by)]
    table = read_page(open_page(source, roles, choices, tally=True), roles)
    names = [table.frame[name] for name in dict.fromkeys(by)]
    groups = reduce(lambda a, b: a + ", " + b, names or [pd.Series(ALL, table.frame.index)])
    if (faulty := table.faulty(groups)) and len(faulty) == groups.nunique():
        raise InputError(next(iter(faulty.values())))
    table = replace(table, frame=table.frame[~groups.isin(faulty)])
    warnings = table.warnings + [f"{name} is left out. {why}" for name, why in faulty.items()]
    _check_counts(source, table.frame)
    if "tagged" not in choices.columns:
        _check_guess(source, table)
    fish, notes = table.frame.reindex(columns=[role.name for role in ROLES]), table.notes
    fish["tagged"] = (fish["tagged"] if "tagged" in table.frame else 1) * table.repeats
    fish["survived"] *= table.repeats
    fish["group"] = groups

    dated = fish["year"].notna().groupby(fish["group"]).transform("any").fillna(False).astype(bool)
    longest = f"{max_length:g} mm" if max_length else "twice the median (see --max-length)"
    filters = {
        "without a length, a fate or a group": fish[["length", "survived", "tagged", "group"]]
        .isna()
        .any(axis="columns"),
        "without a year": dated & fish["year"].isna(),
        f"shorter than {min_length:g} mm": fish["length"] < min_length,
        f"longer than {longest}": fish["length"] > (max_length or _longest(fish)),
        f"not tagged by day {last_day or 0:g}": ~(fish["day"] <= (last_day or 0)) & bool(last_day),
    }
    for reason, rows in filters.items():
        if len(lost := fish[rows[fish.index]]):
            notes.append(
                f"Left out, {reason}: {lost['tagged'].sum():,.0f} fish, from row {lost.index[0]}."
            )
            fish = fish.drop(lost.index)
    cells = _usable(source, add_up(_coarsened(fish[fish["tagged"] > 0], notes)), notes)
    tagged, survived = cells[["tagged", "survived"]].sum()
    notes.append(f"{tagged:,.0f} fish are used, of which {survived:,.0f} survived.")
    return {"cells": cells, "notes": notes_table(notes, warnings)}


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read."""
    return Preview(read_page(open_page(source, ROLES, choices, tally=True), ROLES))


def _check_counts(source: Path, frame: pd.DataFrame) -> None:
    for name in frame.columns.intersection(["survived", "tagged", "year"]):
        if (broken := frame[name][frame[name] % 1 > 0]).size:
            raise InputError(
                f"{source}, row {broken.index[0]}: {name} is {broken.iloc[0]:g}, which is not a "
                "whole number. Give counts, not rates."
            )
    if (over := frame[frame["survived"] > frame.get("tagged", 1)]).size:
        row = over.iloc[0]
        raise InputError(
            f"{source}, row {over.index[0]}: {row['survived']:g} survived, "
            f"of {row.get('tagged', 1):g} tagged. "
            + (
                "Mend that row."
                if "tagged" in frame
                else "If rows are counts, add --column tagged=NAME."
            )
        )


def _check_guess(source: Path, table: Table) -> None:
    """Among single fish, a column such as `released` or `n` is more likely a date or a serial."""
    name, frame = table.headers.get("tagged", "tagged"), table.frame
    if "tagged" not in name.casefold() and frame["survived"].max() == 1 < frame["tagged"].max():
        raise InputError(
            f"{source}: no row has more than one survivor, so column {name} may not count fish. "
            f"If it does, add --column tagged={name}. If not, rename it."
        )


def _longest(fish: pd.DataFrame) -> "pd.Series[float]":
    """Twice the median of each fish's group. One slip beyond that could decide the whole fit."""
    ordered = fish.dropna(subset=["length", "tagged"]).sort_values("length")
    counts = ordered.groupby("group")["tagged"]
    upper = ordered[counts.cumsum() >= counts.transform("sum") / 2]
    return 2 * fish["group"].map(upper.groupby("group")["length"].first()).astype(float)


def _coarsened(fish: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if fish["length"].nunique() <= MAX_LENGTHS:
        return fish
    step = 10 ** np.ceil(np.log10(np.ptp(fish["length"]) / MAX_LENGTHS))
    notes.append(f"The lengths take over {MAX_LENGTHS:,} values, so they are rounded to {step:g}.")
    return fish.assign(length=(fish["length"] / step).round() * step)


def add_up(fish: pd.DataFrame) -> pd.DataFrame:
    """A row for each group, year and length. The sums of days are for a correlation."""
    dated = fish["tagged"].where(fish["day"].notna(), 0)
    sums = fish.assign(dated=dated, days=dated * fish["day"], squares=dated * fish["day"] ** 2)
    counted = ["tagged", "survived", "dated", "days", "squares"]
    return sums.groupby(KEYS, dropna=False)[counted].sum().reset_index().astype({"year": "Int64"})


def _usable(source: Path, cells: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if cells["group"].nunique() > MAX_GROUPS or cells["year"].nunique() > MAX_YEARS:
        raise InputError(
            f"{source} has over {MAX_GROUPS} groups or {MAX_YEARS} years. Check those columns."
        )
    for name, rows in cells.groupby("group"):
        survivors, years = rows["survived"].sum(), rows.groupby("year")["survived"].sum()
        if rows["length"].nunique() < MIN_LENGTHS or survivors in {0, rows["tagged"].sum()}:
            notes.append(
                f"Left out: {name}. A fit needs {MIN_LENGTHS} lengths, a survivor and a death, and "
                f"there are {rows['length'].nunique()} lengths and {survivors:,.0f} survivors."
            )
            cells = cells[cells["group"] != name]
        elif (years == 0).any():
            notes.append(f"Among {name}, none survived in {spans(years.index[years == 0])}.")
    if cells.empty:
        why = " ".join(note for note in notes if note.startswith("Left out"))
        units = " Give lengths in mm, or a lower --min-length." * ("shorter than" in why)
        raise InputError(f"{source} has nothing to fit. {why}{units}")
    return cells
