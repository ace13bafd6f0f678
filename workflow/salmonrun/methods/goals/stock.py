"""One stock of a study, as the stages take it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.goals.posterior import Broods, Prior
from salmonrun.stats.arrays import Floats, Ints

Columns = Mapping[str, Any]  # of one stock's rows. Each is an array, or one value for them all


@dataclass(frozen=True)
class Stock:
    """`years` and `spawners` are all that were counted, whether or not they have recruits."""

    name: str
    broods: Broods
    years: Ints
    spawners: Floats
    pending: Ints  # the positions of the years whose recruits are still to come
    generation: int
    prior: Prior


def fitted_stocks(years: pd.DataFrame, stocks: pd.DataFrame, capacity_sd: float) -> list[Stock]:
    """Those that have enough broods for a curve."""
    year, spawners, recruits, use = (
        years[name].to_numpy() for name in ["brood_year", "spawners", "recruits", "use"]
    )
    rows, found = years.groupby("population").indices, []
    for own in stocks[stocks["no_curve"].isna()].to_dict("records"):
        at = np.asarray(rows[own["population"]])
        fit, median = at[use[at] == "fit"], own["capacity_prior"]
        found.append(
            Stock(
                own["population"],
                Broods(year[fit], spawners[fit], recruits[fit]),
                year[at],
                spawners[at],
                np.flatnonzero(use[at] == "predict"),
                own["generation"],
                Prior(median if median > 0 else None, capacity_sd),
            )
        )
    return found


def stacked(stocks: Sequence[Stock], parts: Iterable[Columns], empty: str) -> pd.DataFrame:
    """Every stock's rows in one table. With no stocks, it has the columns named in `empty`."""
    tables = [
        dict(
            zip(
                ["population", *part],
                np.broadcast_arrays([stock.name], *part.values()),
                strict=True,
            )
        )
        for stock, part in zip(stocks, parts, strict=True)
    ]
    if not tables:
        return pd.DataFrame(columns=["population", *empty.split()])
    return pd.DataFrame({name: np.concatenate([t[name] for t in tables]) for name in tables[0]})


def with_limits(name: str, draws: Floats, prefix: str | None = None) -> dict[str, Any]:
    """The median and the 95% interval of draws, along their last axis."""
    prefix = f"{name}_" if prefix is None else prefix
    lower, median, upper = np.quantile(draws, [0.025, 0.5, 0.975], axis=-1)
    return {name: median, f"{prefix}lower": lower, f"{prefix}upper": upper}
