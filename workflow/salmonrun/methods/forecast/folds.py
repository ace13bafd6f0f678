"""Splits of the years into those that a model learns from and those that it forecasts."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from salmonrun.tables.years import step


@dataclass(frozen=True)
class Fold:
    """The years to learn from, all with recruits, and the years to forecast."""

    training: pd.DataFrame
    targets: pd.DataFrame

    @cached_property
    def origin(self) -> int:
        """The first brood year to forecast."""
        return int(self.targets["brood_year"].iloc[0])

    @cached_property
    def step(self) -> int:
        """The years from one brood to the next."""
        return step(self.training["brood_year"])


def leave_one_out(years: pd.DataFrame) -> list[Fold]:
    """Each year in turn, from all the others."""
    known = years.dropna(subset="recruits")
    return [Fold(known.drop(index=row), known.loc[[row]]) for row in known.index]


def hindcasts(years: pd.DataFrame, count: int) -> list[Fold]:
    """Each of the last `count` years with recruits, from the years before it."""
    known = years.dropna(subset="recruits")
    return [Fold(known.iloc[:i], known.iloc[[i]]) for i in range(len(known))[1:][-count:]]


def open_years(years: pd.DataFrame) -> Fold:
    """The years after the last one with recruits, from all that have them."""
    known = years.dropna(subset="recruits")
    return Fold(known, years[years["brood_year"] > known["brood_year"].max()])
