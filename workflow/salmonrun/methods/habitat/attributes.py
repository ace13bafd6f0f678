"""From a file of stocks or of their subwatersheds to one row of attributes for each stock."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.new_rows import like
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import POPULATION, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import read_table
from salmonrun.tables.texts import key
from salmonrun.tables.years import named_stocks

AREA = Role("area", ("area_ha", "area_km2", "hectares"), required=False)
MOST_CLASSES = 10  # a column with more names than this only identifies the subwatersheds

Classes = Mapping[str, Sequence[str]]  # the levels of each column that became percentages


@dataclass(frozen=True)
class Attributes:
    """`stocks` has a row for each population. The rest is how its file was read."""

    stocks: pd.DataFrame
    notes: list[str]
    units: Mapping[str, str]
    classes: Classes


def area_weighted(
    subwatersheds: pd.DataFrame, summed: Collection[str] = (), known: Classes | None = None
) -> pd.DataFrame:
    """Each stock's means, weighted by `area`. Any gap in a stock's column leaves it unknown.

    A class that varies within stocks becomes the percentage of the area in each of its levels but
    the last, as `land_forest`, since all of them would sum to 100. So does any that is `known`.
    """
    stock, names = pd.factorize(subwatersheds["population"], sort=True)
    area = subwatersheds["area"].to_numpy(float)
    total = np.bincount(stock, area)[stock]
    share = area / np.where(total > 0, total, np.nan)
    parts, classes = {}, {}
    for name, values in subwatersheds.drop(columns=["population", "area"]).items():
        if pd.api.types.is_numeric_dtype(values):
            parts[name] = values.to_numpy(float) * (1 if name in summed else share)
            continue
        codes, levels = pd.factorize(values, sort=True)  # a gap's code is -1
        if is_known := name in (known or {}):
            levels = pd.Index((known or {})[str(name)])
            codes = levels.get_indexer(pd.Index(values))
        own = np.full(len(names), -1)
        np.maximum.at(own, stock, codes)
        if not is_known and ((codes == own[stock]) | (codes < 0)).all():
            classes[name] = levels.array.take(own, allow_fill=True)
        elif len(levels) <= MOST_CLASSES:
            for code, level in enumerate(levels[:-1]):
                parts[f"{name}_{level}"] = np.where(
                    codes < 0, np.nan, 100 * share * (codes == code)
                )
    sums = {name: np.bincount(stock, part) for name, part in parts.items()}
    return pd.DataFrame(classes | sums, names.rename("population"))


def read_attributes(
    path: Path,
    categorical: Collection[str],
    summed: Collection[str],
    sheet: str | None,
    choices: Choices,
    known: Classes | None = None,
) -> Attributes:
    """Read a file of stocks or of subwatersheds. Any `known` classes are those of another file."""
    columns, own = choices.columns, Choices(sheet=sheet, decimal=choices.decimal)
    name = columns.get("population", "stock")
    stock = replace(POPULATION, aliases=(*POPULATION.aliases, name), carries=False)
    roles = [stock, *(Role(name, holds="names") for name in categorical), *map(Role, summed)]
    page = open_page(path, roles, own)
    if "+" in name and matches(page.header.names, stock, columns):
        own = replace(own, columns={"population": name})
    table = read_table(path, roles, own, others=True)
    if len(twice := table.frame["population"].dropna().loc[lambda names: names.duplicated()]):
        chosen = own.columns | {part: name for part, name in columns.items() if part == "area"}
        table = read_table(path, [*roles, AREA], replace(own, columns=chosen), others=True)
        if "area" not in table.frame:
            raise InputError(
                f"{path}, row {twice.index[0]}: {twice.iloc[0]} is there twice. Keep one row a "
                "stock or, if the rows are subwatersheds, add a column called area."
            )
    frame = named_stocks(path, table.frame)
    notes = [f"{path.name}: {note}" for note in table.notes]
    frame = _respelt(frame, known or {})
    for name in (classed := frame.columns.intersection(list(known or {}))):
        frame = like(path, frame, pd.DataFrame({name: (known or {})[name]}))
    if frame["population"].is_unique:
        stocks = frame.set_index("population")
        if len(classed):  # then each basin lies wholly in one class
            shares = area_weighted(frame[["population", *classed]].assign(area=1), known=known)
            stocks = stocks.join(shares.drop(columns=stocks.columns, errors="ignore"))
        return Attributes(stocks, notes, table.units, {})
    stocks = area_weighted(frame, summed, known)
    notes.append(
        f"{path.name}: its {len(frame)} rows are subwatersheds, and give each stock these "
        f"attributes, weighted by area{' or summed' * bool(summed)}: {', '.join(stocks.columns)}. "
        "Add up a length or a count with --summed, and leave out an identifier with --predictors."
    )
    for name in frame.columns.drop(["population", "area"]):
        if not any(made == name or made.startswith(f"{name}_") for made in stocks.columns):
            notes.append(f"{name} is left out: it has more than {MOST_CLASSES} classes.")
    varying = frame.select_dtypes(exclude="number").columns.difference([*stocks, "population"])
    classes = {name: sorted(frame[name].dropna().unique()) for name in varying}
    return Attributes(stocks, notes, table.units, classes)


def read_new(
    path: Path,
    fitted: pd.DataFrame,
    classes: Classes,
    summed: Collection[str],
    sheet: str | None,
    choices: Choices,
) -> Attributes:
    """Basins to predict, in the columns and levels of the `fitted` attributes."""
    named = list(fitted.select_dtypes(exclude="number").columns)
    added = [name for name in summed if name in fitted]
    used = {
        name: levels
        for name, levels in classes.items()
        if any(f"{name}_{level}" in fitted for level in levels)
    }
    read = read_attributes(path, named, added, sheet, choices, used)
    basins = _respelt(read.stocks, fitted.columns)
    for name in fitted.columns.difference(basins.columns):
        close = get_close_matches(name, list(basins.columns.difference(fitted.columns)), n=1)
        raise InputError(
            f"{path} has no column {name}. It has: {', '.join(basins.columns)}. "
            + (f"Is it {close[0]}? Then rename it." if close else "Add it.")
        )
    return replace(read, stocks=like(path, basins[fitted.columns], fitted, "basin"))


def _respelt(frame: pd.DataFrame, names: Iterable[str]) -> pd.DataFrame:
    """With these names for the columns that differ from them only in case or spacing."""
    spelling = {key(name): name for name in names if name not in frame}
    return frame.rename(columns=lambda name: spelling.pop(key(name), name))
