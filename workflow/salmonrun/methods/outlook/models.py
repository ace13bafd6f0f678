"""Every model's forecast of each stock's total run, in every year, from the years before it."""

from dataclasses import dataclass

import numpy as np

from salmonrun.methods.outlook.ensemble import by_age
from salmonrun.methods.outlook.predictors import Predictor, siblings
from salmonrun.methods.outlook.runs import Runs
from salmonrun.methods.outlook.settings import MIN_YEARS
from salmonrun.methods.outlook.totals import total
from salmonrun.stats.arrays import Flags, Floats
from salmonrun.stats.running import discounted, mean_before, of_last

RECENT, MIN_PAIRS = 5, 5  # years in the recent mean, and in a sibling regression
HEARD = 0.25  # a model is scored where it speaks for this share of a run


@dataclass(frozen=True)
class Forecasts:
    """`totals` are by year and stock, for each model. `ages` are the ensemble's, by series."""

    totals: dict[str, Floats]
    ages: Floats


def sibling_regression(older: Floats, younger: Floats) -> Floats:
    """By least squares of ln(older) on ln(younger), in the earlier years when both were seen."""
    x = np.log(np.where(younger > 0, younger, np.nan))
    y = np.log(np.where(older > 0, older, np.nan)) + 0 * x
    seen = x + 0 * y
    mean_x, mean_y = mean_before(seen), mean_before(y)
    spread = mean_before(seen**2) - mean_x**2
    is_enough = (discounted(0 * y + 1) >= MIN_PAIRS) & (spread > 1e-9)
    slope = (mean_before(seen * y) - mean_x * mean_y) / np.where(is_enough, spread, np.nan)
    return np.asarray(np.exp((mean_y + slope * (x - mean_x)).clip(max=100)))


def forecasts(runs: Runs, known: list[Predictor], seed: int) -> Forecasts:
    """An age for which a model has no predictor gets its recent mean, or its level."""

    def is_heard(values: Floats) -> Flags:
        shares = runs.shares * ~runs.is_jack
        spoken = runs.by_stock(shares * ~np.isnan(values))
        return (spoken > 0) & (spoken >= HEARD * runs.by_stock(shares))

    fitted = by_age(runs, known)
    level = fitted.models["moving_level"]
    older = sibling_regression(runs.returns, siblings(runs))
    ages = np.where(np.isnan(older), of_last(runs.returns, RECENT, np.nanmean), older)
    totals = {
        "last_year": of_last(runs.totals, 1, np.nanmean),
        "recent_mean": of_last(runs.totals, RECENT, np.nanmean),
        "sibling": np.where(
            is_heard(older), runs.by_stock(np.nan_to_num(ages) * ~runs.is_jack), np.nan
        ),
    }
    for name, model in fitted.models.items():
        if (heard := is_heard(model.mean)).any():
            whole = total(runs, fitted.offsets, model.otherwise(level), seed)
            totals[name] = np.where(heard, whole, np.nan)
    has_record = discounted(0 * runs.totals + 1) >= MIN_YEARS
    has_record &= totals["recent_mean"] > 0  # a model of logs cannot follow a run that has ended
    totals.setdefault("ensemble", runs.totals * np.nan)
    medians = (np.exp(fitted.models["ensemble"].mean) - fitted.offsets).clip(0)
    return Forecasts(
        {name: np.where(has_record, each, np.nan) for name, each in totals.items()}, medians
    )
