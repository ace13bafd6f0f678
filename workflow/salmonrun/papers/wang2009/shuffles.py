"""What the paper's search and validations make of variables that have nothing to do with fish."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from salmonrun.methods.forecast.models import EQUATIONS, Equation
from salmonrun.methods.forecast.selection import ladders
from salmonrun.methods.forecast.settings import MAX_DF, Search
from salmonrun.papers.wang2009.gains import ENVIRONMENTAL
from salmonrun.stats.accuracy import percentage_error
from salmonrun.stats.arrays import Floats, Ints, standardise
from salmonrun.stats.shuffled_search import kernels, selected

RIDGE = 1e-10  # gives a coefficient of zero to a variable that is constant in a fold


def orders(n: int, shuffles: int, rng: np.random.Generator) -> Iterator[tuple[str, Ints]]:
    """Years shuffled at random, and slid round by each lag, which keeps runs of like years."""
    yield from (("shuffled", rng.permutation(n)) for _ in range(shuffles))
    yield from (("slid", np.roll(np.arange(n), lag)) for lag in range(1, n))


def designs(
    equation: Equation,
    years: pd.DataFrame,
    moved: Sequence[Ints],
    variables: Sequence[str],
    search: Search,
) -> Iterator[Floats]:
    """The polynomial that the search picks, with the environmental variables in each order.

    They move together, so they keep their correlations with each other.
    """
    y, allowed = equation.response(years), ladders(equation, variables, search)
    values = [years[name].to_numpy(float) for name in variables]
    splines = [kernels(x, MAX_DF) for x in values]
    for order in moved:
        rows = [np.arange(len(y)) if name == equation.abundance else order for name in variables]
        reordered = [k.take(at, 1).take(at, 2) for k, at in zip(splines, rows, strict=True)]
        forms = selected(y, reordered, allowed, search.criterion, search.start)
        powers = [
            standardise(x)[at, None] ** np.arange(1, df + 1)
            for x, at, df in zip(values, rows, forms, strict=True)
            if df
        ]
        yield np.column_stack([np.ones(len(y)), *powers])


def validated_mapes(
    equation: Equation, years: pd.DataFrame, models: Iterable[Floats], hindcast_years: int
) -> Floats:
    """Each design's leave-one-out and hindcast MAPE, with all its folds solved at once."""
    y, rows = equation.response(years), np.arange(len(years))
    last = rows[-hindcast_years:]
    targets = np.concatenate([rows, last])
    is_training = 1.0 * np.vstack([rows != rows[:, None], rows < last[:, None]])  # a row a fold
    responses, smearing = [], []
    for x in models:
        seen = x.T * is_training[:, None, :]
        beta = np.linalg.solve(seen @ x + RIDGE * np.eye(x.shape[1]), seen @ y[:, None])[..., 0]
        responses.append((beta * x[targets]).sum(axis=1))
        residuals = is_training * (y - beta @ x.T)
        smearing.append((is_training * np.exp(residuals)).sum(axis=1) / is_training.sum(axis=1))
    forecasts = equation.recruits(np.array(responses), years.iloc[targets])
    if equation.logged:
        forecasts *= smearing
    errors = np.abs(percentage_error(forecasts, years["recruits"].to_numpy(float)[targets]))
    return np.column_stack([each.mean(axis=1) for each in np.hsplit(errors, [len(rows)])])


def unrelated(
    years: pd.DataFrame,
    moved: Sequence[Ints],
    offered: Mapping[str, Sequence[str]],
    search: Search,
    hindcast_years: int,
) -> Floats:
    """The mean MAPE of the environmental models, for each order of their variables."""
    mapes = []
    for name in ENVIRONMENTAL:
        picked = designs(EQUATIONS[name], years, moved, offered[name], search)
        mapes.append(validated_mapes(EQUATIONS[name], years, picked, hindcast_years))
    return np.asarray(np.hstack(mapes).mean(axis=1))


def chance_of(gain: float, by_chance: "pd.Series[float]") -> float:
    """The share of orders, the true one included, that gain at least as much."""
    return float((1 + (by_chance >= gain).sum()) / (1 + len(by_chance)))
