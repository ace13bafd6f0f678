"""Stage: forecast every year from those before it, and give next year's tables and the hindcast."""

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.models import Forecasts, forecasts
from salmonrun.methods.outlook.predictors import Timing, offsets, predictors
from salmonrun.methods.outlook.runs import Runs
from salmonrun.methods.outlook.settings import HINDCAST, MIN_YEARS, MODELS
from salmonrun.methods.outlook.totals import agreement, log_errors, of_sum, quantiles, spreads
from salmonrun.stats.arrays import Floats
from salmonrun.tables.errors import InputError

POINTS = {"forecast": 0.5, "lower": 0.05, "upper": 0.95}
POINTS |= {f"p{share}": share / 100 for share in (10, 25, 50, 75, 90)}
LEVELS = np.array(list(POINTS.values()))


def run(
    returns: pd.DataFrame,
    earlier: pd.DataFrame,
    *,
    hindcast: tuple[int, int] | None,
    covariates: list[str],
    covariate_lag: int | None,
    smolt_age: int,
    age: int | None,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the outlook by stock, age and region, every model's hindcast, and the runs."""
    runs = Runs.of(returns)
    known = predictors(runs, earlier, covariates, Timing(age, smolt_age, covariate_lag))
    made = forecasts(runs, known, seed)
    official = runs.dated(earlier, "official", np.zeros(len(runs.stock), int))
    totals = made.totals | {
        "official": official[:, np.searchsorted(runs.stock, range(len(runs.stocks)))]
    }
    errors = {name: log_errors(runs.totals, each) for name, each in totals.items()}
    points = {
        name: quantiles(totals[name], errors[name], LEVELS) for name in MODELS if name in totals
    }
    points["official"][1:] = np.nan  # its intervals would be ours, not the agency's

    stocks, coming = np.arange(len(runs.stocks)), runs.next_years
    outlook = pd.DataFrame(points["ensemble"][:, coming, stocks].T, columns=list(POINTS))
    outlook.insert(0, "return_year", runs.years[coming])
    outlook.insert(0, "stock", runs.stocks)
    outlook = outlook.assign(
        **{n: totals[n][coming, stocks] for n in MODELS if n in totals and n != "ensemble"}
    )
    unforecast = _reasons(runs, outlook)
    if len(unforecast) == len(outlook):
        raise InputError("No stock can be forecast. {}: {}".format(*unforecast.iloc[0]))
    outlook = outlook.dropna(subset="forecast")
    observed = pd.DataFrame(runs.totals, pd.Index(runs.years, name="return_year"), runs.stocks)
    return {
        "outlook": outlook,
        "ages": _ages(runs, made),
        "region": _region(runs, outlook, errors["ensemble"], seed),
        "hindcast": _hindcast(runs, points, hindcast),
        "totals": observed.melt(
            var_name="stock", value_name="observed", ignore_index=False
        ).dropna(),
        "unforecast": unforecast,
    }


def _reasons(runs: Runs, outlook: pd.DataFrame) -> pd.DataFrame:
    counted = np.sum(~np.isnan(runs.totals), axis=0)
    reasons = [
        f"It has {n} year{'s' * int(n != 1)} with a whole run, and a forecast needs {MIN_YEARS}."
        if n < MIN_YEARS
        else "No fish have returned in its last five counted years."
        for n in counted
    ]
    return outlook[["stock"]].assign(reason=reasons)[outlook["forecast"].isna()]


def _ages(runs: Runs, made: Forecasts) -> pd.DataFrame:
    """Each age's median, scaled so that the ages add up to the total, with its own errors.

    Those are errors of ln(R + c), or a rare age's zeros would make its intervals absurd.
    """
    counted = np.nan_to_num(made.ages) * ~runs.is_jack
    is_bare = (runs.by_stock(counted) == 0)[:, runs.stock]
    counted = np.where(is_bare, runs.shares * ~runs.is_jack, counted)
    scale = made.totals["ensemble"] / runs.by_stock(counted).clip(1e-300)
    ages = np.where(
        runs.is_jack,
        np.nan_to_num(made.ages) + 0 * scale[:, runs.stock],
        counted * scale[:, runs.stock],
    )
    c = offsets(runs.returns)
    errors = np.log((runs.returns + c) / (ages + c))
    ratios = quantiles(np.ones(ages.shape), errors, LEVELS, is_pooled=False)
    coming, series = runs.next_years[runs.stock], np.arange(len(runs.stock))
    points = (ages + np.nan_to_num(ages + c) * (ratios - 1)).clip(0)[:, coming, series]
    table = pd.DataFrame(
        {
            "stock": np.array(runs.stocks)[runs.stock],
            "return_year": runs.years[coming],
            "age": runs.labels,
            **dict(zip(POINTS, points, strict=True)),
            "in_total": ~runs.is_jack,
        }
    )
    return table.dropna(subset="forecast")


def _region(runs: Runs, outlook: pd.DataFrame, errors: Floats, seed: int) -> pd.DataFrame:
    """The sum of the stocks that are forecast for the commonest year, if there are several."""
    year = outlook["return_year"].mode().max()
    at, now = outlook.index[outlook["return_year"] == year].to_numpy(), year - runs.years[0]
    scale, freedom = (each[now, at] for each in spreads(errors))
    correlation = agreement(errors[:now, at])
    medians = outlook["forecast"][at].to_numpy()
    points = of_sum(medians, scale, freedom, correlation, LEVELS, seed)
    row = {"return_year": year, "stocks": len(at), **dict(zip(POINTS, points, strict=True))}
    return pd.DataFrame(
        [row | {"sum_of_forecasts": medians.sum(), "correlation": correlation}]
    ).head(int(len(at) > 1))


def _hindcast(runs: Runs, points: dict[str, Floats], years: tuple[int, int] | None) -> pd.DataFrame:
    coming = runs.years[runs.next_years]
    first, last = years or (coming - HINDCAST, coming - 1)
    is_scored = (
        (runs.years[:, None] >= first) & (runs.years[:, None] <= last) & ~np.isnan(runs.totals)
    )
    tables = []
    for model, each in points.items():
        stock, year = np.nonzero((is_scored & ~np.isnan(each[0])).T)
        columns = {
            "stock": np.array(runs.stocks)[stock],
            "return_year": runs.years[year],
            "model": model,
        }
        values = dict(zip(POINTS, each[:3, year, stock], strict=False))
        tables.append(pd.DataFrame(columns | values | {"observed": runs.totals[year, stock]}))
    table = pd.concat(tables, ignore_index=True)
    if years and table.empty:
        raise InputError(
            f"No year from {first} to {last} has a run, and {MIN_YEARS} before it. The returns are "
            f"from {runs.years[0]} to {runs.years[-3]}. Change --hindcast."
        )
    return table
