"""Reading a file of broods or of yearly counts, as a series for each stock."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.series import stocks
from salmonrun.methods.series.forms import Form
from salmonrun.methods.series.parts import YEAR, YEARLY, age_columns, age_roles, yearly_roles
from salmonrun.methods.series.recognition import form_of
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import RECRUITS, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.grid import lines_in
from salmonrun.tables.page import Page, open_page
from salmonrun.tables.reading import Table, read_page
from salmonrun.tables.texts import key
from salmonrun.tables.years import index_by_year, spans

MAX_STOCKS, MAX_YEARS = 2000, 400
USUAL_RATIO = 0.05, 50  # the median recruits per spawner of any real stock lies well inside
HATCHERY_SUCCESS = 0.5


@dataclass
class Series:
    """Each stock's years, with its `recruits` and the other parts, and why any is left out."""

    table: Table
    notes: list[str]
    warnings: list[str]
    stocks: dict[str, pd.DataFrame] = field(default_factory=dict)
    unusable: dict[str, str] = field(default_factory=dict)
    mean_ages: dict[str, float] = field(default_factory=dict)  # of the stocks that have ages
    ages: int = 0  # how many total ages the file has
    uncaught: list[str] = field(default_factory=list)  # whose recruits are rebuilt with no catch

    @property
    def is_named(self) -> bool:
        """Whether the file names its stocks. If not, its one stock has the file's name."""
        return "population" in self.table.frame

    def said_of(self, name: str, remarks: Sequence[str]) -> list[str]:
        """Remarks on a stock, with its name if the file has names."""
        return [f"{name}: {remark}" if self.is_named else remark for remark in remarks]

    def refine(self, change: Callable[[pd.DataFrame, list[str]], pd.DataFrame]) -> None:
        """Change each stock's years, with any remarks. An error leaves out that stock alone."""
        for name in list(self.stocks):
            remarks: list[str] = []
            try:
                self.stocks[name] = change(self.stocks[name], remarks)
            except InputError as error:
                self.unusable[name] = str(error)
                del self.stocks[name]
            self.notes += self.said_of(name, remarks)
        if not self.stocks:
            name, reason = next(iter(self.unusable.items()))
            others = f" That is {name}, and no other population is usable."
            raise InputError(reason + others * (len(self.unusable) > 1))

    def left_out(self) -> pd.DataFrame:
        """The stocks that cannot be used, with the reason for each."""
        path = self.table.page.path
        rows = [(name, why.replace(str(path), path.name)) for name, why in self.unusable.items()]
        return pd.DataFrame(rows, columns=["population", "reason"])


def open_series(source: Path, roles: Sequence[Role], choices: Choices) -> tuple[Table, Form]:
    """The whole table and its form, before any one stock is looked at."""
    if not choices.keep and lines_in(source) > MAX_STOCKS * MAX_YEARS:
        raise InputError(
            f"{source} has over {MAX_STOCKS * MAX_YEARS:,} rows, which is more than {MAX_STOCKS:,} "
            f"stocks of {MAX_YEARS} years. Split the file, or choose rows with --keep."
        )
    roles = [YEAR, replace(RECRUITS, required=False), *roles]
    return _read(open_page(source, [*roles, *YEARLY], choices), roles)


def read_series(
    source: Path,
    roles: Sequence[Role],
    choices: Choices,
    *,
    last_brood: int | None = None,
    hatchery_success: float = HATCHERY_SUCCESS,
    needs_recruits: bool = True,
) -> Series:
    """Read the years, the recruits and `roles`, which include any population and spawners."""
    table, form = open_series(source, roles, choices)
    if needs_recruits or form.has_lookalike:
        form.check_recruits()
    series = Series(table, form.notes + table.notes, table.warnings + form.warnings)
    series.ages = len(set(form.ages.values()))
    apart = stocks.separators(table)
    remedy = _remedy(table, apart, can_part=any(role.name == "population" for role in roles))
    series.warnings += stocks.mixtures(table) if not apart else []

    frame = table.frame[form.parts].dropna(how="all")
    names = frame.pop("population") if series.is_named else pd.Series(source.stem, frame.index)
    if names.nunique() > MAX_STOCKS:
        raise InputError(f"{source} has over {MAX_STOCKS:,} populations. Split the file.")
    if len(nameless := names.index[names.isna()]):
        raise InputError(
            f"{source}, row {spans(nameless)[:80]}: population is empty. Name the stock."
        )
    every = table.frame.get("population", pd.Series(source.stem, table.frame.index))
    _check_headings(table)
    series.unusable = table.faulty(every, form.parts)
    series.stocks = {
        str(name): rows
        for name, rows in frame.groupby(names, sort=False)
        if name not in series.unusable
    }
    if not series.stocks and not series.unusable:
        raise InputError(f"{source} has no rows of numbers below its header. Add the data.")

    def dated(rows: pd.DataFrame, _: list[str]) -> pd.DataFrame:
        if len(rows) > MAX_YEARS and not rows["brood_year"].duplicated().any():
            raise InputError(
                f"{source} has {len(rows):,} years of one stock, and takes {MAX_YEARS}."
            )
        return index_by_year(source, rows, "brood_year", remedy)

    series.refine(dated)
    ages = {name: form.mean_age(years) for name, years in series.stocks.items()}
    series.mean_ages = {name: age for name, age in ages.items() if age}
    partial = {name: form.partial(years.loc[:last_brood]) for name, years in series.stocks.items()}
    series.uncaught = [name for name, years in series.stocks.items() if form.lacks_catch(years)]

    def broods(years: pd.DataFrame, remarks: list[str]) -> pd.DataFrame:
        if not needs_recruits and form.ages and not form.is_plain and not form.mean_age(years):
            remarks.append("It has no ages, and so no recruits.")
            return years.filter(form.own).assign(recruits=np.nan)
        return form.broods(years, hatchery_success, remarks)

    series.refine(broods)
    for name, years in series.stocks.items():
        series.warnings += series.said_of(name, [*partial[name], *_odd_units(years)])
    return series


def _read(page: Page, roles: Sequence[Role]) -> tuple[Table, Form]:
    """Ages and catches are read if they are needed, and beside recruits only as evidence."""
    own = {role.name for role in roles}
    columns = page.choices.columns
    yearly = [r for r in yearly_roles(page) if not any(matches([name], r, {}) for name in own)]

    def read(parts: Sequence[Role], chosen: dict[str, str]) -> Table:
        return read_page(replace(page, choices=replace(page.choices, columns=chosen)), parts)

    def read_all() -> tuple[Table, dict[str, int]]:
        ages = {part: found for part, found in age_columns(page).items() if found[1] not in own}
        chosen = {part: name for part, name in columns.items() if not part.startswith("age_")}
        chosen |= {part: name for part, (_, name) in ages.items()}
        table = read([*roles, *yearly, *age_roles(ages)], chosen)
        return table, {part: age.total for part, (age, _) in ages.items()}

    others = {role.name for role in yearly}
    table = read(roles, {k: v for k, v in columns.items() if k not in others and k[:4] != "age_"})
    if "population" in own - {*table.frame, *columns}:
        apart = stocks.separators(table)
        if len(apart) == 1 and stocks.is_stock(apart[0]):
            chosen = replace(page.choices, columns=columns | {"population": apart[0]})
            return _read(replace(page, choices=chosen), roles)
    wide, totals = table, dict[str, int]()
    if "recruits" not in table.frame or page.choices.layout == "years":
        wide, totals = read_all()
    elif table.unused:
        with suppress(InputError):
            wide, totals = read_all()
    form = form_of(wide, totals, [role.name for role in roles])
    if form.is_plain:
        return replace(table, frame=table.frame.join(wide.frame[list(totals)])), form
    return wide, form


def _check_headings(table: Table) -> None:
    """Stocks that stand one below another, each under a row with its name alone."""
    for row in table.faults.get("brood_year", {}):
        if len(said := list(filter(None, table.body[row]))) == 1 and said[0][0].isalpha():
            raise InputError(
                f"{table.page.path}, row {row} has only “{said[0][:60]}”. If that names a stock, "
                "put it in a column called stock, on that stock’s first row. If not, delete it."
            )


def _remedy(table: Table, apart: list[str], *, can_part: bool) -> str:
    """What to do about a year that is there twice."""
    if any(key(name) in {"age", "ageclass", "totalage"} for name in table.unused.values()):
        return (
            "If each row is one age of a brood, give each age a column of its own, such as age_4."
        )
    if not apart:
        return (
            "Keep one row a year"
            + ", and one stock a file" * ("population" not in table.frame)
            + "."
        )
    differs = f"Those rows differ in {' and '.join(apart)}."
    if can_part:
        return f"{differs} To take each as a stock, give {stocks.option(table, apart)}."
    return f"{differs} Choose one stock with {stocks.keep_first(table, apart)}."


def _odd_units(years: pd.DataFrame) -> Iterator[str]:
    if "spawners" not in years:
        return
    recruits, spawners = years["recruits"].to_numpy(), years["spawners"].to_numpy()
    both = (recruits > 0) & (spawners > 0)
    ratio = pd.Series(recruits[both] / spawners[both]).median()
    if ratio < USUAL_RATIO[0] or ratio > USUAL_RATIO[1]:
        yield (
            f"A typical brood has {ratio:,.{0 if ratio > 1 else 4}f} recruits per spawner. Are the "
            "two columns in different units, such as fish and thousands? If so, give both in one."
        )
