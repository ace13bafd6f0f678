"""Stage: read the returns and all that goes with them, and name the stocks that cannot be used."""

from dataclasses import replace
from functools import reduce
from pathlib import Path

import pandas as pd

from salmonrun.methods.outlook.cautions import cautions
from salmonrun.methods.outlook.earlier import BROOD_YEARS, OFFICIAL, once_a_year, read_dated
from salmonrun.methods.outlook.returns import Returns, read_returns
from salmonrun.methods.outlook.runs import ALL
from salmonrun.methods.outlook.settings import MIN_YEARS
from salmonrun.methods.preview import Preview
from salmonrun.methods.series.reading import MAX_STOCKS, MAX_YEARS
from salmonrun.report.text import listing, some
from salmonrun.tables.ages import parse_ages
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import SMOLTS, SPAWNERS, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.texts import key
from salmonrun.tables.years import LAST_YEAR, LONGEST_GAP

MAX_COVARIATES = 6
TAKEN = [
    "stock",
    "year",
    "return_year",
    "age",
    "returns",
    "spawners",
    "smolts",
    "official",
    "catch",
]


def run(
    source: Path,
    parents: Path | None = None,
    smolts: Path | None = None,
    environment: Path | None = None,
    official: Path | None = None,
    *,
    jacks: list[str],
    covariates: list[str],
    age: int | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the returns, what else is known by stock and year, the stocks left out, and notes."""
    if len(covariates) > MAX_COVARIATES or set(covariates) & set(TAKEN):
        raise InputError(
            f"--covariates takes at most {MAX_COVARIATES} columns, and none called "
            f"{listing(TAKEN, 'or')}."
        )
    if environment and not covariates:
        raise InputError(f"Name the columns of {environment} to use, with --covariates A,B.")
    read = read_returns(source, choices, [] if environment else covariates, age)
    fish, faults = _usable(source, read)
    notes, warnings = read.notes + read.table.notes, read.warnings + read.table.warnings
    if (is_off := _off_years(fish)).any():
        pinks = some(fish["stock"][is_off].unique())
        notes.append(
            f"Fish return only every other year to {pinks}. The zeros between are not used."
        )
        fish = fish[~is_off]
    fish["is_jack"] = fish["age"].isin(_jacks(source, jacks, list(fish["age"].unique())))

    stocks, own, parts = list(fish["stock"].unique()), read.table.frame, []
    rows = own.assign(stock=read.stock, year=own["return_year"])
    rows = rows[rows["stock"].isin(stocks)]
    files = [(parents, [SPAWNERS]), (smolts, [SMOLTS]), (official, [OFFICIAL])]
    for path, roles in [*files, (environment, [Role(name, signed=True) for name in covariates])]:
        names = [role.name for role in roles]
        if path:
            part, more, doubts = read_dated(path, roles, choices, stocks)
            parts.append(part)
            notes += more
            warnings += doubts
        elif names and names[0] in own:
            if why := _undated(read, names[0], covariates):
                warnings.append(why)
            else:
                parts.append(
                    once_a_year(source, rows[["stock", "year", *names]].dropna(subset="year"))
                )
    if age and ALL not in set(fish["age"]):
        notes.append("--age is not used, since the file gives ages.")
    empty = pd.DataFrame({"stock": pd.Series(dtype="str"), "year": pd.Series(dtype=float)})
    earlier = reduce(
        lambda a, b: a.merge(b, "outer", ["stock", "year"]), _spread(parts, stocks), empty
    )
    left_out = [(name, why.replace(str(source), source.name)) for name, why in faults.items()]
    fish = fish[["stock", "return_year", "age", "returns", "is_jack"]].rename_axis(None)
    earlier = earlier.reindex(
        columns=["stock", "year", "spawners", "smolts", "official", *covariates]
    )
    warnings += cautions(fish, earlier)
    return {
        "returns": fish,
        "earlier": earlier,
        "unusable": pd.DataFrame(left_out, columns=["stock", "reason"]),
        "notes": notes_table(notes, warnings),
    }


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read."""
    read = read_returns(source, choices, [], None)
    parts = {"return_year": "brood_year"} if read.is_by_brood else {}
    headers = {parts.get(part, part): name for part, name in read.table.headers.items()}
    return Preview(replace(read.table, headers=headers))


def _spread(parts: list[pd.DataFrame], stocks: list[str]) -> list[pd.DataFrame]:
    """A table that names no stock is for each of them."""
    every = pd.DataFrame({"stock": stocks})
    return [
        every.merge(part.drop(columns="stock"), "cross") if part["stock"].isna().all() else part
        for part in parts
    ]


def _undated(read: Returns, part: str, covariates: list[str]) -> str:
    """Why a column beside the returns cannot be used: its row does not say when it was known."""
    if part == "smolts":
        return (
            f"“{read.table.headers[part]}” is not used, since its rows do not say when those "
            "smolts went to sea. Give them by that year, in a file of their own, with --smolts."
        )
    if part == "spawners" and (brood := _other_year(read)):
        return (
            f"“{read.table.headers[part]}” is not used, since those fish may have spawned in "
            f"“{brood}” or in “{read.table.headers['return_year']}”. Give them by year of "
            "spawning, in a file of their own, with --spawners."
        )
    if part in covariates and read.is_by_brood:
        raise InputError(
            f"{read.table.page.path} goes by brood, so it does not say when {part} was known. Give "
            "the covariates by the year in which they were measured, with --environment FILE."
        )
    return ""


def _other_year(read: Returns) -> str | None:
    """A column of brood years beside those of return, unless a run's ages share its spawners."""
    frame = read.table.frame
    spawners = frame["spawners"].groupby([read.stock, frame["return_year"]])
    if read.is_by_brood or spawners.count().max() > spawners.nunique().max() == 1:
        return None
    return next((name for name in read.table.unused.values() if key(name) in BROOD_YEARS), None)


def _usable(source: Path, read: Returns) -> tuple[pd.DataFrame, dict[str, str]]:
    fish, faults = read.fish, dict(read.faults)
    year = fish["return_year"]
    ordered = fish.sort_values(["stock", "return_year"])
    jumps = ordered[ordered.groupby("stock")["return_year"].diff() > LONGEST_GAP]
    for rows, fault in [
        (fish[(year % 1 != 0) | (year > LAST_YEAR)], "it has no year. Give one such as 1998"),
        (
            fish[fish.duplicated(["stock", "return_year", "age"])],
            "its year and age are there twice. Keep one row for each",
        ),
        (
            jumps,
            f"its year is over {LONGEST_GAP} after the last. Write every year with four digits",
        ),
    ]:
        for row, stock in rows["stock"].drop_duplicates().items():
            faults.setdefault(stock, f"{source}, row {row}: {fault}.")
    for stock in set(read.stock) - set(fish["stock"]):
        faults.setdefault(stock, f"{source} has no whole year of returns for it.")
    fish = fish[~fish["stock"].isin(faults)].astype({"return_year": int})
    if fish.empty:
        raise InputError(next(iter(faults.values()), f"{source} has no returns. Add the data."))
    years = fish["return_year"]
    if fish["stock"].nunique() > MAX_STOCKS or years.max() - years.min() > MAX_YEARS:
        raise InputError(
            f"{source} has over {MAX_STOCKS:,} stocks or {MAX_YEARS} years. Check those columns, "
            "or split it."
        )
    return fish, dict(sorted(faults.items()))


def _off_years(fish: pd.DataFrame) -> "pd.Series[bool]":
    """The rows of an odd or even line that has had no fish yet, while the other line has."""
    runs = fish.groupby(["stock", "return_year"], as_index=False)[["returns"]].sum()
    stock, year = runs["stock"], runs["return_year"]
    is_empty = runs["returns"].groupby([stock, year % 2]).cumsum() == 0
    has_fish = runs["returns"] > 0
    is_between = is_empty & has_fish.groupby(stock).shift(fill_value=False)
    is_off = is_empty & (is_between.groupby([stock, year % 2]).transform("sum") >= MIN_YEARS)
    keys = pd.MultiIndex.from_frame(fish[["stock", "return_year"]])
    return pd.Series(keys.isin(pd.MultiIndex.from_arrays([stock, year])[is_off]), fish.index)


def _jacks(source: Path, jacks: list[str], ages: list[str]) -> list[str]:
    """The file's ages that are meant. A total age means each European age that has it."""
    known = dict(zip(ages, parse_ages(ages, is_european=True), strict=True))
    found = []
    for text, jack in zip(jacks, parse_ages(jacks), strict=True):
        meant = [
            label
            for label, age in known.items()
            if age and jack and age.total == jack.total and jack.fresh in (None, age.fresh)
        ]
        if not meant:
            raise InputError(
                f"--jacks {text}: {source} has no such age. It has {listing(sorted(ages))}."
            )
        found += meant
    if set(found) == set(ages):
        raise InputError(f"--jacks names every age of {source}. Leave some to forecast.")
    return found
