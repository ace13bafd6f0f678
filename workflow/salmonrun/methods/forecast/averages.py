"""Forecasts that fit nothing: model 1A, and the naive baselines that a model has to beat.

Each gives the `forecast`, `lower` and `upper` for a fold's targets, or None if it lacks the years.
"""

from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from salmonrun.methods.forecast.folds import Fold
from salmonrun.methods.forecast.settings import LEVEL
from salmonrun.stats.arrays import Floats

WINDOW = 5  # broods
MIN_IN_WINDOW = 3

Limits = tuple[Floats, Floats, Floats]


def recent(fold: Fold, values: "pd.Series[float]") -> Floats | None:
    """The values of the five years before the fold's origin, if the series goes that far back."""
    known = values.notna().to_numpy()
    years, start = fold.training["brood_year"].to_numpy()[known], fold.origin - WINDOW * fold.step
    inside = (start <= years) & (years < fold.origin)
    if inside.sum() < MIN_IN_WINDOW or years.min() > start:
        return None
    return np.asarray(values.to_numpy(float)[known][inside])


def recent_survival(fold: Fold) -> Floats | None:
    """Recruits per smolt in the five years before the fold's origin."""
    return recent(fold, fold.training["recruits"] / fold.training["smolts"])


def marine_survival(fold: Fold) -> Limits | None:
    """Equation 1A: smolts times the mean marine survival of the last five years."""
    if (survival := recent_survival(fold)) is None:
        return None
    smolts = fold.targets["smolts"].to_numpy(float)
    lower, upper = _next_value(survival)
    return survival.mean() * smolts, max(lower, 0) * smolts, upper * smolts


def marine_survival_bootstrap(fold: Fold, replicates: int, rng: np.random.Generator) -> Floats:
    """The paper's replicates of 1A: smolts times the mean of a resample of the five survivals."""
    survival = np.asarray(recent_survival(fold))
    means = rng.choice(survival, size=(replicates, len(survival))).mean(axis=1)
    return np.outer(means, fold.targets["smolts"].to_numpy(float))


def recent_mean(fold: Fold) -> Limits | None:
    """The mean of the last five years' recruits."""
    recruits = recent(fold, fold.training["recruits"])
    return None if recruits is None else _mean_of(recruits, len(fold.targets))


def long_term_mean(fold: Fold) -> Limits | None:
    """The mean of all the training years' recruits."""
    return _mean_of(fold.training["recruits"].to_numpy(float), len(fold.targets))


def last_return(fold: Fold) -> Limits | None:
    """The latest recruits, with the interval of a random walk in their logarithm."""
    years = fold.training["brood_year"].to_numpy(float)
    recruits = fold.training["recruits"].to_numpy(float)
    if (latest := int(np.searchsorted(years, fold.origin)) - 1) < 0:
        return None
    steps = np.diff(np.log(recruits)) / np.sqrt(np.diff(years))
    horizon = fold.targets["brood_year"].to_numpy(float) - years[latest]
    spread = stdtrit(len(steps), (1 + LEVEL) / 2) * np.sqrt(np.mean(steps**2) * horizon)
    forecast = np.full(len(horizon), recruits[latest])
    return forecast, forecast * np.exp(-spread), forecast * np.exp(spread)


def _mean_of(recruits: Floats, targets: int) -> Limits:
    lower, upper = np.exp(_next_value(np.log(recruits)))
    return np.full(targets, recruits.mean()), np.full(targets, lower), np.full(targets, upper)


def _next_value(sample: Floats) -> tuple[float, float]:
    """The t prediction interval for one more draw like those of the sample."""
    n = len(sample)
    spread = stdtrit(n - 1, (1 + LEVEL) / 2) * sample.std(ddof=1) * np.sqrt(1 + 1 / n)
    return float(sample.mean() - spread), float(sample.mean() + spread)


BASELINES: dict[str, Callable[[Fold], Limits | None]] = {
    "recent_mean": recent_mean,
    "last_return": last_return,
    "long_term_mean": long_term_mean,
}
