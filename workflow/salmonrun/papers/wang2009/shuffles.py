"""What the paper's search and validations make of variables that have nothing to do with fish."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from salmonrun.methods.forecast.models import EQUATIONS
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.selection import select_terms
from salmonrun.methods.forecast.settings import PARTS, Search
from salmonrun.papers.wang2009.gains import ENVIRONMENTAL
from salmonrun.stats.accuracy import percentage_error
from salmonrun.stats.arrays import Floats, Ints


def validated_mape(model: Regression, hindcast_years: int) -> dict[str, float]:
    """The model's leave-one-out and hindcast MAPE, with every fold solved at once."""
    x, y, years = model.fit.model.exog, model.fit.model.endog, model.training
    rows = np.arange(len(y))

    def errors(is_training: Floats, targets: Ints) -> Floats:
        fitted = (np.linalg.pinv(is_training[:, :, None] * x) @ y) @ x.T  # a row for each fold
        forecast = model.equation.recruits(
            fitted[rows[: len(targets)], targets], years.iloc[targets]
        )
        if model.equation.logged:
            residuals = is_training * (y - fitted)
            forecast *= np.average(np.exp(residuals), axis=1, weights=is_training)
        return np.abs(percentage_error(forecast, years["recruits"].to_numpy(float)[targets]))

    last = rows[-hindcast_years:]
    return {
        "leave_one_out": errors(1.0 * (rows != rows[:, None]), rows).mean(),
        "hindcast": errors(1.0 * (rows < last[:, None]), last).mean(),
    }


def orders(n: int, shuffles: int, rng: np.random.Generator) -> Iterator[tuple[str, Ints]]:
    """Years shuffled at random, and slid round by each lag, which keeps runs of like years."""
    yield from (("shuffled", rng.permutation(n)) for _ in range(shuffles))
    yield from (("slid", np.roll(np.arange(n), lag)) for lag in range(1, n))


def unrelated(
    years: pd.DataFrame,
    order: Ints,
    offered: Mapping[str, Sequence[str]],
    search: Search,
    hindcast_years: int,
) -> float:
    """The mean MAPE of the environmental models, once the variables are put in another `order`.

    They move together, so they keep their correlations with each other.
    """
    variables = years.columns.difference(list(PARTS))
    years = years.assign(**{name: years[name].to_numpy()[order] for name in variables})
    mapes: list[float] = []
    for name in ENVIRONMENTAL:
        terms = select_terms(EQUATIONS[name], years, offered[name], search)
        mapes += validated_mape(Regression(EQUATIONS[name], terms, years), hindcast_years).values()
    return float(np.mean(mapes))


def chance_of(gain: float, by_chance: "pd.Series[float]") -> float:
    """The share of orders, the true one included, that gain at least as much."""
    return float((1 + (by_chance >= gain).sum()) / (1 + len(by_chance)))
