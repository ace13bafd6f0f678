"""Reading what goes with the returns: spawners, smolts, covariates and official forecasts."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from salmonrun.methods.outlook.returns import STOCK
from salmonrun.methods.series.parts import RETURN_YEARS
from salmonrun.report.text import some
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import read_page
from salmonrun.tables.texts import key
from salmonrun.tables.years import LAST_YEAR

OFFICIAL = Role("official", ("forecast", "official_forecast", "preseason"), counts_fish=True)
BROOD_YEARS = {key(name) for name in ["brood_year", "brood_yr", "brood", "by"]}
YEARS = {  # other names for the year, where they cannot mislead
    "spawners": ("brood_year", "spawn_year", "by", *RETURN_YEARS),
    "smolts": ("smolt_year", "migration_year", "outmigration_year", "ocean_entry_year"),
    "official": (*RETURN_YEARS, "forecast_year"),
}


def read_dated(
    path: Path, roles: Sequence[Role], choices: Choices, stocks: Collection[str]
) -> tuple[pd.DataFrame, list[str], list[str]]:
    """A row for each `stock` and `year`, and notes and warnings. A bad cell is left out."""
    year = Role("year", ("yr",), fallbacks=YEARS.get(roles[0].name, ()), is_year=True)
    parts = [STOCK, year, *roles]
    page = open_page(path, parts, Choices(decimal=choices.decimal))
    header, given = page.header.names, {"stock": choices.columns.get("population", "")}
    chosen = {
        role.name: name
        for role in parts
        if (name := (given | choices.columns).get(role.name))
        and matches(header, role, {role.name: name})
    }
    if roles[0].name == "smolts" and not matches(header, year, chosen):
        _refuse_other_years(path, header)
    keep = {
        name: values
        for name, values in choices.keep.items()
        if name in header and name not in STOCK.aliases
    }
    table = read_page(replace(page, choices=Choices(chosen, None, choices.decimal, keep)), parts)
    warnings = [f"{path.name}: {warning}" for warning in table.warnings]
    for faults in table.faults.values():
        first = next(iter(faults.values())).replace(str(path), path.name)
        more = f", nor are {len(faults) - 1} like it" * (len(faults) > 1)
        warnings.append(f"{first} Until then it is not used{more}.")
    frame = table.frame.dropna(subset="year")
    notes = [f"{path.name}: {note}" for note in table.notes]
    if "stock" in frame:
        names = frame["stock"].str.casefold().map({name.casefold(): name for name in stocks})
        if len(stocks) == 1 and frame["stock"].nunique() == 1 and names.isna().all():
            notes.append(f"{path.name}: its one stock is taken to be that of the returns.")
            names = pd.Series(next(iter(stocks)), frame.index)
        if names.isna().all():
            raise InputError(f"{path} names none of the stocks of the returns. Spell them alike.")
        if len(alone := frame["stock"][names.isna()].dropna().unique()):
            (notes if choices.keep else warnings).append(
                f"{path.name}: not among the returns, and so not used: {some(alone)}."
            )
        frame = frame.assign(stock=names).dropna(subset="stock")
    elif len(stocks) == 1:
        frame = frame.assign(stock=next(iter(stocks)))
    elif roles[0].counts_fish:
        raise InputError(f"{path} has no column stock, but the returns have several. Add one.")
    return once_a_year(path, frame.reindex(columns=[role.name for role in parts])), notes, warnings


def _refuse_other_years(path: Path, header: Sequence[str]) -> None:
    """Smolts that are dated by brood would be used before they had been counted."""
    for name in header:
        if key(name) in BROOD_YEARS | set(map(key, RETURN_YEARS)):
            raise InputError(
                f"{path} dates its smolts by “{name}”. Add a column year, with the year in which "
                "they went to sea."
            )


def once_a_year(path: Path, frame: pd.DataFrame) -> pd.DataFrame:
    """Each stock's year once. Rows that say the same are one."""
    frame = frame.dropna(subset=frame.columns.drop(["stock", "year"]), how="all").drop_duplicates()
    if len(odd := frame[(frame["year"] % 1 != 0) | (frame["year"] > LAST_YEAR)]):
        raise InputError(f"{path}, row {odd.index[0]}: that is no year. Give one such as 1998.")
    if len(twice := frame[frame.duplicated(["stock", "year"])]):
        raise InputError(
            f"{path}, row {twice.index[0]}: {twice['year'].iloc[0]:.0f} is there twice, with "
            f"different {' or '.join(frame.columns.drop(['stock', 'year']))}. Keep one value a "
            "year."
        )
    return frame.astype({"stock": "str"})
