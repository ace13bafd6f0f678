"""What was known before each year's run: siblings, parents, smolts and covariates."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.runs import ALL, Runs
from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.kalman import Slope
from salmonrun.stats.running import lagged, mean_before, mean_so_far, of_last
from salmonrun.tables.ages import Age

OFFSET, RECENT = 0.3, 8  # c, in ln(R + c), is this share of the harmonic mean of so many counts
SIBLING, EARLIER_STAGE = Slope(0.6, 0.1, 0.001), Slope(0.6, 0.1)
COVARIATE = Slope(0, 0.03)  # for each standard deviation
LIFESPANS = (2, 3, 4, 5)  # that are tried for a run with no ages


@dataclass(frozen=True)
class Predictor:
    """By year and series, its departure from its earlier mean."""

    kind: str
    values: Floats
    slope: Slope


@dataclass(frozen=True)
class Timing:
    """When the fish of a run were spawned and went to sea, where their ages do not say."""

    age: int | None = None  # of a run with no ages
    smolt_age: int = 2  # years from spawning to going to sea
    covariate_lag: int | None = None  # years before the run. By default, the year of going to sea


def offsets(counts: Floats) -> Floats:
    """The c of ln(R + c), from the last counts above zero.

    It follows the units and the size of the run. A harmonic mean keeps it below the weak years of
    a cycle.
    """
    return OFFSET / of_last(1 / np.where(counts > 0, counts, np.nan), RECENT, np.nanmean)


def logs(counts: Floats) -> Floats:
    """ln(R + c), from the first count above zero, which sets its own c."""
    c = offsets(counts)
    return np.asarray(np.log(counts + np.where(np.isnan(c) & (counts > 0), OFFSET * counts, c)))


def departures(counts: Floats) -> Floats:
    """Logs of counts, less their earlier mean."""
    values = logs(counts)
    return np.asarray(values - mean_before(values))


def siblings(runs: Runs) -> Floats:
    """Last year's fish of the same brood and, in European ages, the same years in fresh water."""
    place = {key: i for i, key in enumerate(zip(runs.stock, runs.ages, strict=True))}
    younger = [
        place.get((stock, Age(age.total - 1, age.fresh)), -1) if age else -1
        for stock, age in zip(runs.stock, runs.ages, strict=True)
    ]
    return lagged(np.where(np.array(younger) >= 0, runs.returns[:, younger], np.nan), 1)


def predictors(
    runs: Runs, earlier: pd.DataFrame, covariates: Sequence[str], timing: Timing
) -> list[Predictor]:
    """`earlier` has `stock`, `year`, `spawners`, `smolts` and the covariates.

    Where the spawners are not known, the parents' own run stands in for them.
    """
    found = [Predictor("sibling_varying", departures(siblings(runs)), SIBLING)]
    years, stocks = pd.Index(runs.years, name="year"), pd.Index(runs.stocks, name="stock")
    own = pd.DataFrame(runs.totals, years, stocks).melt(ignore_index=False).reset_index()
    lifespans = [timing.age or 0] if timing.age or ALL not in runs.labels else LIFESPANS
    for lifespan in lifespans:
        lags = np.array([age.total if age else lifespan for age in runs.ages])
        spawners = departures(runs.dated(earlier, "spawners", lags))
        parents = np.where(np.isnan(spawners), departures(runs.dated(own, "value", lags)), spawners)
        if lifespan != lifespans[0]:  # a series with an age has its parents already
            parents[:, np.array(runs.labels) != ALL] = np.nan
        found.append(Predictor("spawners", parents, EARLIER_STAGE))
    at_sea = _years_at_sea(runs, timing)
    smolts = departures(runs.dated(earlier, "smolts", at_sea))
    found.append(Predictor("smolts", smolts, EARLIER_STAGE))
    for name in covariates:
        lags = np.full_like(at_sea, timing.covariate_lag) if timing.covariate_lag else at_sea
        found.append(Predictor("covariates", _scores(runs.dated(earlier, name, lags)), COVARIATE))
    return found


def _years_at_sea(runs: Runs, timing: Timing) -> Ints:
    """At least one, since a count dated in the year of the run is not known before it."""

    def years(age: Age | None) -> int:
        if age is None:
            return timing.age - timing.smolt_age if timing.age else 1
        return age.total - (timing.smolt_age if age.fresh is None else age.fresh + 1)

    return np.maximum([years(age) for age in runs.ages], 1)


def _scores(values: Floats) -> Floats:
    """In standard deviations of the values so far, which include this one."""
    first = np.take_along_axis(values, (~np.isnan(values)).argmax(axis=0)[None], axis=0)
    mean, square = (mean_so_far((values - first) ** power) for power in (1, 2))
    variance = square - mean**2
    return np.asarray((values - first - mean) / np.sqrt(np.where(variance > 0, variance, np.nan)))
