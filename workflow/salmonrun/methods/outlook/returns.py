"""Reading returns: a long table, a brood table, a column for each age, or totals alone."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.labels import age_labels
from salmonrun.methods.series import stocks
from salmonrun.methods.series.layout import are_shares, layout_of
from salmonrun.methods.series.parts import CATCH, RETURN_YEARS, RUN, age_columns, age_roles
from salmonrun.methods.series.unfinished import RARE
from salmonrun.tables.ages import parse_ages
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import BROOD_YEAR, POPULATION, SMOLTS, SPAWNERS, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import Table, read_page
from salmonrun.tables.texts import key
from salmonrun.tables.years import spans

STOCK = replace(
    POPULATION, name="stock", aliases=("population", *POPULATION.aliases), required=False
)
YEAR = Role(
    "return_year",
    (*RETURN_YEARS, "year", "yr"),
    fallbacks=("brood_year", *BROOD_YEAR.aliases),
    hint=BROOD_YEAR.hint,
    is_year=True,
)
AGE = Role("age", ("age_class", "total_age", "european_age"), required=False, holds="names")
RETURNS = Role(
    "returns",
    ("return", "ret", "total_return", "total_returns", *RUN.aliases),
    fallbacks=("run", "total", "recruits", "abundance", "count", "number", "fish", "n"),
    required=False,
    hint="return|abund",
    counts_fish=True,
)
EARLIER = [replace(SPAWNERS, required=False), replace(SMOLTS, required=False)]
FEW = 4  # empty years
SERIES_PARTS = {"stock": "population", "return_year": "brood_year"}  # as other methods name them


@dataclass(frozen=True)
class Returns:
    """`fish` has `stock`, `return_year`, `age` and `returns`, by the file's row."""

    table: Table
    stock: "pd.Series[str]"  # of each of the table's rows
    fish: pd.DataFrame
    notes: list[str]
    warnings: list[str]
    is_by_brood: bool
    faults: dict[str, str]  # by stock


def read_returns(source: Path, choices: Choices, covariates: list[str], age: int | None) -> Returns:
    """Any spawners, smolts and `covariates` that the file has are in the table too."""
    own = {v: k for k, v in SERIES_PARTS.items()}
    chosen = {own.get(part, part): name for part, name in choices.columns.items() if part != "year"}
    roles = [STOCK, YEAR, AGE, RETURNS, *EARLIER, *(Role(n, signed=True) for n in covariates)]
    page = open_page(source, roles, replace(choices, columns=chosen))
    ages = {} if matches(page.header.names, AGE, chosen) else age_columns(page)
    if ages:
        named = {part: name for part, name in chosen.items() if not part.startswith("age_")}
        named |= {part: name for part, (_, name) in ages.items()}
        page = replace(page, choices=replace(choices, columns=named))
        roles += [CATCH, *age_roles(ages)]
    table = read_page(page, roles)
    if apart := stocks.separators(_as_series(table), ["age"]):
        if "stock" not in table.frame and len(apart) == 1 and stocks.is_stock(apart[0]):
            columns = choices.columns | {"stock": apart[0]}
            return read_returns(source, replace(choices, columns=columns), covariates, age)
        option = stocks.option(_as_series(table), apart).replace("population=", "stock=")
        raise InputError(
            f"{source} has several rows for one year, which differ in {' and '.join(apart)}. To "
            f"take each as a stock, give {option}. Or choose with --keep."
        )
    frame = table.frame.dropna(how="all")
    stock = frame.get("stock", pd.Series(source.stem, frame.index))
    if stock.isna().any():
        rows = spans(stock.index[stock.isna()])[:80]
        raise InputError(f"{source}, row {rows}: stock is empty. Name the stock.")
    faults = table.faulty(table.frame.get("stock", pd.Series(source.stem, table.frame.index)))
    notes: list[str] = []
    warnings: list[str] = []

    if ages:
        totals = {part: each.total for part, (each, _) in ages.items()}
        layout, why = layout_of(_as_series(table), totals)
        notes.append(
            f"The ages go by {'brood' if layout == 'broods' else 'year of return'}, since {why}."
        )
        fish = _from_columns(source, frame, list(ages))
        if not are_shares(frame[list(ages)]):  # then no total is used, whichever column holds it
            table = replace(table, warnings=[w for w in table.warnings if "returns=" not in w])
    elif "returns" not in frame:
        raise InputError(
            f"{source} has neither returns nor a column for each age. Its columns are: "
            f"{', '.join(filter(None, page.header.names))[:400]}. Use --column returns=NAME."
        )
    else:
        name = key(table.headers["return_year"])
        is_recruits = "recruits" in _as_series(table).frame and name not in map(key, RETURN_YEARS)
        is_by_brood = name.startswith(("brood", "by")) or is_recruits
        layout = choices.layout or ("broods" if is_by_brood else "years")
        labels = age_labels(source, frame.assign(stock=stock))
        fish = frame[["return_year", "returns"]].assign(age=labels.ages)
        faults, notes, warnings = labels.faults | faults, labels.notes, labels.warnings
        if layout == "years" and not choices.layout and name not in map(key, RETURN_YEARS):
            warnings += _perhaps_broods(frame.assign(stock=stock))
    fish = fish.assign(stock=stock).dropna(subset=["age", "returns"])
    if layout == "broods":
        fish = _by_return_year(source, fish, age, warnings)
        said = [note.replace("is return_year.", "is brood_year.") for note in table.notes]
        table = replace(table, notes=said)
    return Returns(table, stock, fish, notes, warnings, layout == "broods", faults)


def _as_series(table: Table) -> Table:
    """The table with the parts' names that the reader of series knows."""
    is_recruits = "recruit" in table.headers.get("returns", "").casefold()
    names = SERIES_PARTS | {"returns": "recruits" if is_recruits else "run"}
    headers = {names.get(part, part): name for part, name in table.headers.items()}
    return replace(table, frame=table.frame.rename(columns=names), headers=headers)


def _perhaps_broods(frame: pd.DataFrame) -> list[str]:
    """A year's spawners are part of its run, but a brood's can outnumber its returns."""
    if "spawners" not in frame:
        return []
    years = frame.groupby(["stock", "return_year"])
    more = years["spawners"].max() > years["returns"].sum(min_count=1)
    return [
        f"The rows are read as years of return, but in {more.sum()} of them the spawners outnumber "
        "the run. If they are broods, give --layout broods, and --age for totals."
    ] * bool(more.any())


def _from_columns(source: Path, frame: pd.DataFrame, parts: list[str]) -> pd.DataFrame:
    by_age = frame[parts]
    if are_shares(by_age):
        if "returns" not in frame and not {"spawners", "catch"} <= {*frame}:
            raise InputError(
                f"{source} has ages as shares. Name the run with --column returns=NAME."
            )
        run = frame["returns"] if "returns" in frame else frame["spawners"] + frame["catch"]
        by_age = by_age.mul(run / by_age.sum(axis="columns").replace(0, np.nan), axis="index")
    by_age = by_age.rename(columns=lambda part: part.removeprefix("age_"))
    wide = by_age.assign(return_year=frame["return_year"])
    return wide.melt("return_year", var_name="age", value_name="returns", ignore_index=False)


def _by_return_year(
    source: Path, fish: pd.DataFrame, age: int | None, warnings: list[str]
) -> pd.DataFrame:
    """From a brood table, the years for which it has every common age, and some fish."""
    totals = {
        label: found.total if (found := parse_ages([label], is_european=True)[0]) else age
        for label in fish["age"].unique()
    }
    if None in totals.values():
        raise InputError(
            f"{source} has each brood’s total, which cannot be sorted into years of return. Give "
            "the returns by age or, if the fish have one age, give --age. If its years are those "
            "of return, give --layout years."
        )
    ages, stock = fish["age"].map(totals).to_numpy(), fish["stock"].to_numpy()
    fish = fish.reset_index(names="row")
    counts = fish["returns"].groupby([stock, ages]).transform("sum")
    is_common = counts >= RARE * fish["returns"].groupby(stock).transform("sum")
    start = fish["return_year"].groupby(stock).transform("min")
    first = (start + ages).where(is_common).groupby(stock).transform("max")
    fish["return_year"] += ages
    last = fish["return_year"].where(fish["returns"] > 0).groupby(stock).transform("max")
    is_seen = fish["returns"].groupby([stock, fish["return_year"]]).transform("sum") > 0
    is_within = ~(fish["return_year"] < first) & ~(fish["return_year"] > last)
    is_kept, empty = is_within & is_seen, fish[is_within & ~is_seen & last.notna()]
    for name, years in empty.dropna(subset="return_year").groupby("stock")["return_year"]:
        if years.nunique() <= FEW:  # many are the off years of pink salmon
            warnings.append(
                f"{name!s}: every age is zero in the run of {spans(years.unique().astype(int))}, "
                "which is taken as not counted."
            )
    return fish[is_kept | last.isna() | fish["return_year"].isna()].set_index("row")
