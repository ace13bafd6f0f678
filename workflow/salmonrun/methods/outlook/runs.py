"""A file's stocks as arrays. The first axis is the year, and a series is one stock's age class."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.running import discounted
from salmonrun.tables.ages import Age, parse_ages

ALL = "all"  # the age of a run that is not given by age
SCARCE = 0.10  # an age below this share of the earlier fish is zero where it has no row
LINE_LOST = 10  # years with no count of the odd line, or the even, after which it is not forecast


@dataclass(frozen=True)
class Runs:
    """`returns` is by year and series. The years go on to the last that is forecast."""

    years: Ints
    stocks: list[str]
    stock: Ints  # of each series, in order
    labels: list[str]  # of its age
    given: Floats
    is_jack: Flags

    @classmethod
    def of(cls, returns: pd.DataFrame) -> "Runs":
        """From a row for each `stock`, `return_year` and `age`, with `returns` and `is_jack`."""
        jacks = set(returns["age"][returns["is_jack"]])
        codes, stocks = pd.factorize(returns["stock"])
        wide = returns.assign(stock=codes).pivot(
            index="return_year", columns=["stock", "age"], values="returns"
        )
        years = np.arange(wide.index.min(), wide.index.max() + 3)
        wide = wide.sort_index(axis="columns").reindex(years)
        stock, labels = (wide.columns.get_level_values(level) for level in range(2))
        return cls(
            years,
            list(stocks),
            stock.to_numpy(),
            list(labels),
            wide.to_numpy(float),
            labels.isin(jacks),
        )

    @cached_property
    def ages(self) -> list[Age | None]:
        """Of each series."""
        return [parse_ages([label], is_european=True)[0] for label in self.labels]

    def by_stock(self, values: Floats) -> Floats:
        """Add up the series, which are the last axis, of each stock."""
        return np.add.reduceat(values, np.flatnonzero(np.diff(self.stock, prepend=-1)), axis=-1)

    @cached_property
    def shares(self) -> Floats:
        """Each series' share of its stock's earlier fish, of which the latest weigh most."""
        is_counted = self.by_stock(1.0 * ~np.isnan(self.given))[:, self.stock] > 0
        fish = discounted(np.where(is_counted, np.nan_to_num(self.given), np.nan), 0.9)
        return fish / np.maximum(self.by_stock(fish)[:, self.stock], 1e-300)

    @cached_property
    def returns(self) -> Floats:
        """The counts, with zero for a scarce age that a counted year does not mention."""
        is_known = ~np.isnan(self.given)
        is_counted = self.by_stock(1.0 * is_known)[:, self.stock] > 0
        has_begun = np.logical_or.accumulate(is_known, axis=0)
        return np.where(~is_known & is_counted & has_begun & (self.shares < SCARCE), 0, self.given)

    @cached_property
    def totals(self) -> Floats:
        """Each stock's run without its jacks. It is unknown if any age that it has had is."""
        has_begun = np.logical_or.accumulate(~np.isnan(self.given), axis=0) & ~self.is_jack
        sums = self.by_stock(np.where(has_begun, self.returns, 0))
        return np.where(self.by_stock(1.0 * has_begun) > 0, sums, np.nan)

    @cached_property
    def next_years(self) -> Ints:
        """The position of the year to forecast for each stock: two on, for one line of pinks."""
        is_counted = self.by_stock(1.0 * ~np.isnan(self.given)) > 0
        last = len(self.years) - 1 - is_counted[::-1].argmax(axis=0)
        back = last - np.arange(len(self.years))[:, None]
        is_one_line = ~(is_counted & (back % 2 == 1) & (back < LINE_LOST)).any(axis=0)
        is_one_line &= (is_counted & (back > 0) & (back < LINE_LOST)).any(axis=0)
        return np.asarray(last + 1 + (is_one_line & (is_counted.sum(axis=0) > 2)))

    def dated(self, table: pd.DataFrame, column: str, lags: Ints) -> Floats:
        """For each year and series, its stock's value from that series' number of years before.

        `table` has `stock` and `year`. A row with no stock is for them all.
        """
        known = table.dropna(subset=column)
        first = self.years[0] - lags.max()
        values = np.full((self.years[-1] + 1 - first, len(self.stocks)), np.nan)
        known = known[known["year"].between(first, self.years[-1])]
        year, value = known["year"].to_numpy(int) - first, known[column].to_numpy(float)
        stock, is_shared = (
            pd.Index(self.stocks).get_indexer(pd.Index(known["stock"])),
            known["stock"].isna().to_numpy(),
        )
        values[year[is_shared]] = value[is_shared, None]
        values[year[stock >= 0], stock[stock >= 0]] = value[stock >= 0]
        return np.asarray(values[self.years[:, None] - lags - first, self.stock])
