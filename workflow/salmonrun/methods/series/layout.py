"""Whether a row's fish are the offspring of its spawners, or the run that they were part of."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.series.parts import RETURN_YEARS
from salmonrun.tables.ages import OF_BROODS
from salmonrun.tables.choices import Layout
from salmonrun.tables.errors import InputError
from salmonrun.tables.reading import Table
from salmonrun.tables.texts import key, words

CLOSE = 0.02  # two totals agree within this share
COMMON = 0.05  # of the fish, for an age to show where the series ends
ENOUGH = 8  # rows, for "in every row" to mean something

Sign = tuple[Layout, str]


def layout_of(table: Table, ages: Mapping[str, int]) -> Sign:
    """The layout, and why. Sums and shape outrank names, and names outrank sizes."""
    if chosen := table.page.choices.layout:
        return chosen, "--layout says so"
    doubt = "Nothing in it says which"
    for rank, weigh in enumerate([_by_shape, _by_names, _by_size]):
        signs = dict(reversed(list(weigh(table, ages))))
        if len(signs) == 1:
            return next(iter(signs.items()))
        if signs:
            doubt = f"It could be either: {signs['broods']}, but {signs['years']}"
            if rank == 0:
                break
    raise InputError(
        f"{table.page.path} has fish by age. Are a row’s fish the offspring of that year’s "
        f"spawners, or the run of that year? {doubt}. Give --layout broods for the first, or "
        "--layout years for the second."
    )


def agree(first: "pd.Series[float]", second: "pd.Series[float]") -> bool:
    """Whether two columns are the same, to rounding, in nearly all the rows that have both."""
    both = (first > 0) & (second > 0)
    return both.sum() > 2 and np.isclose(first[both], second[both], rtol=CLOSE).mean() >= 0.8


def are_shares(by_age: pd.DataFrame) -> bool:
    """Whether the ages are proportions or percentages."""
    sums = by_age.sum(axis="columns")
    sums = sums[sums > 0]
    return any(np.isclose(sums, whole, rtol=0.05).sum() > 0.7 * len(sums) for whole in (1, 100))


def is_run(frame: pd.DataFrame, total: "pd.Series[float]") -> bool:
    """Whether a total is the same row's spawners, or its wild ones, and catch."""
    spawners, catch, wild = (
        _column(frame, name) for name in ["spawners", "catch", "wild_fraction"]
    )
    return any(agree(total, escaped + catch) for escaped in (spawners, spawners * wild))


def _column(frame: pd.DataFrame, name: str) -> "pd.Series[Any]":
    return frame[name] if name in frame else pd.Series(np.nan, frame.index)


def holds_ages(total: "pd.Series[float]", by_age: pd.DataFrame) -> bool:
    """Whether a total is that of the same row's ages, with or without some unaged fish."""
    ratio = (total / by_age.sum(axis="columns")).replace([0, np.inf], np.nan).dropna()
    return are_shares(by_age) or ratio.between(1 - CLOSE, 1.5).mean() >= 0.9


def _is_steady(first: "pd.Series[float]", second: "pd.Series[float]") -> bool:
    """Whether one column is nearly a fixed multiple of another, as no stock's recruits are."""
    ratios = (first / second)[(first > 0) & (second > 0)]
    return len(ratios) >= ENOUGH and bool(np.log(ratios).std() < 0.05)


def _total(table: Table, ages: Mapping[str, int]) -> str | None:
    """The part that the ages belong to. A brood table may show each year's run beside them."""
    frame = table.frame
    if "recruits" in frame:
        return "recruits"
    return "run" if "run" in frame and holds_ages(frame["run"], frame[list(ages)]) else None


def _by_shape(table: Table, ages: Mapping[str, int]) -> Iterator[Sign]:
    frame, total = table.frame, _total(table, ages)
    by_age, spawners = frame[list(ages)], _column(frame, "spawners")
    sums, catch = by_age.sum(axis="columns"), _column(frame, "catch")
    if total and is_run(frame, frame[total]) and "recruit" not in table.headers[total].casefold():
        yield "years", f"“{table.headers[total]}” is each row’s spawners and catch"
    if _is_staircase(frame, ages):
        yield "broods", "the older ages end in earlier rows, as those of unfinished broods do"
    if total == "recruits":
        return
    counts = [spawners, catch, spawners + catch, _column(frame, "run") * (total is None)]
    if are_shares(by_age):
        if not total:
            yield "years", "the ages are shares"
    elif is_run(frame, sums) or any(agree(sums, n) or _is_steady(sums, n) for n in counts):
        yield "years", "the ages add up in step with each row’s spawners, catch, or both"
    elif (ratio := (sums / spawners)[sums > 0].dropna()).max() <= 1 and len(ratio) >= ENOUGH:
        yield "years", "the ages always add up to less than the spawners, like a sample"


def _is_staircase(frame: pd.DataFrame, ages: Mapping[str, int]) -> bool:
    """In a brood table, every common age ends, or begins, in the same year of return."""
    by_age = frame[list(ages)].T.groupby(pd.Series(ages)).sum().T
    common = by_age.loc[:, by_age.sum() >= COMMON * by_age.sum().sum()]
    if common.shape[1] < 2:
        return False
    returned = (common * 0).add(frame["brood_year"], axis="index") + common.columns.to_numpy()
    stocks = returned.where(common > 0).groupby(pd.factorize(_column(frame, "population"))[0])
    ends = [each.dropna() for each in (stocks.max(), stocks.min())]
    return any((end.nunique(axis="columns") == 1).mean() >= 0.5 for end in ends if len(end))


def _by_names(table: Table, ages: Mapping[str, int]) -> Iterator[Sign]:
    year, total = table.headers["brood_year"], _total(table, ages)
    if key(year) in map(key, RETURN_YEARS):
        yield "years", f"its years are called “{year}”"
    elif "brood" in year.casefold() or key(year) in {"by", "byear", "byr"}:
        yield "broods", f"its years are called “{year}”"
    for part in [*[total] * bool(total), *list(ages)[:1]]:
        said = set(words(name := table.headers[str(part)]))
        if said & OF_BROODS or (part == "recruits" and part in table.page.choices.columns):
            yield "broods", f"it has a column “{name}”"
        elif "run" in said and total and not _is_short(table.frame, table.frame[total]):
            yield "years", f"it has a column “{name}”"


def _is_short(frame: pd.DataFrame, total: "pd.Series[float]") -> bool:
    """Whether a total is ever below the spawners, which a year's run cannot be."""
    return bool(((total > 0) & (total < (1 - CLOSE) * _column(frame, "spawners"))).any())


def _by_size(table: Table, ages: Mapping[str, int]) -> Iterator[Sign]:
    frame, part = table.frame, _total(table, ages)
    total = frame[part] if part else frame[list(ages)].sum(axis="columns")
    years = frame["brood_year"]
    if _is_short(frame, total) and (total > _column(frame, "spawners")).any():
        yield "broods", "some rows have fewer fish than spawners, which a year’s run cannot"
        if "wild_fraction" not in frame:
            return
    elif years[_column(frame, "spawners") > 0].max() > years[total > 0].max() + 1:
        yield "broods", "the last rows have spawners and no returns yet"
    elif (
        part == "recruits"
        and not are_shares(frame[list(ages)])
        and not holds_ages(total, frame[list(ages)])
    ):
        yield "broods", f"the ages are not those of “{table.headers[part]}”"
    yearly = [name for name in ["catch", "wild_fraction"] if name in frame]
    yearly += ["run"] * ("run" in words(table.headers.get("run", "")))
    if yearly and part != "recruits":
        yield "years", f"it has a column “{table.headers[yearly[0]]}”"
