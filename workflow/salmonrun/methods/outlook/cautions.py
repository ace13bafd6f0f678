"""What a user should hear of files that can be read, but may not mean what they seem to."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.labels import by_stock
from salmonrun.methods.outlook.runs import Runs
from salmonrun.methods.series.layout import are_shares
from salmonrun.report.text import some

OTHER_UNITS = 100  # official forecasts that are typically out by this factor


def cautions(returns: pd.DataFrame, earlier: pd.DataFrame) -> Iterator[str]:
    """From the tables that the fit will read."""
    runs = Runs.of(returns)
    yield from _of_returns(runs)
    for name in earlier.columns.drop(["stock", "year"]):
        years = earlier["year"][earlier[name].notna()]
        if len(years) and not years.between(runs.years[0], runs.years[-1]).any():
            yield (
                f"The years of {name} are {years.min():.0f} to {years.max():.0f}, and those of the "
                f"returns {runs.years[0]} to {runs.years[-3]}. Check that they go together."
            )
    official = runs.dated(earlier, "official", np.zeros(len(runs.stock), int))
    observed = runs.totals[:, runs.stock]
    both = (official > 0) & (observed > 0)
    if both.any() and abs(np.median(np.log(official[both] / observed[both]))) > np.log(OTHER_UNITS):
        yield (
            f"The official forecasts miss the runs by a factor of over {OTHER_UNITS}. Give both in "
            "the same units."
        )


def _of_returns(runs: Runs) -> Iterator[str]:
    stocks = np.array(runs.stocks)
    is_counted = runs.by_stock(1.0 * (~np.isnan(runs.given) & ~runs.is_jack)) > 0
    stock, year = np.nonzero((is_counted & np.isnan(runs.totals)).T)
    if len(year):
        rows = pd.DataFrame({"stock": stocks[stock], "return_year": runs.years[year]})
        yield (
            f"A common age has no count, so the whole run is unknown, in {by_stock(rows)}. If none "
            "of that age returned, write 0."
        )
    last = len(runs.years) - 1 - is_counted[::-1].argmax(axis=0)
    is_zero = runs.totals == 0
    if (is_new := is_zero[last, np.arange(len(stocks))] & (is_zero.sum(axis=0) == 1)).any():
        yield (
            f"The last run of {some(stocks[is_new])} is its only zero. If that run has not been "
            "counted yet, leave its cells empty."
        )
    ages = [runs.given[:, runs.stock == i] for i in range(len(stocks))]
    if shared := [
        name
        for name, own in zip(stocks, ages, strict=True)
        if own.shape[1] > 1 and are_shares(pd.DataFrame(own))
    ]:
        yield (
            f"The ages of {some(shared)} add up to 1 or 100 a year, as shares do. If they are "
            "shares, multiply them by the run."
        )
