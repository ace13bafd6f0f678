"""From forecasts of parts to those of their sum, and from past errors to intervals."""

import numpy as np
from scipy.special import ndtr, ndtri, stdtrit

from salmonrun.methods.outlook.ensemble import Forecast
from salmonrun.methods.outlook.runs import Runs
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import stream
from salmonrun.stats.running import of_last

DRAWS = 512
AGES_AGREE = 0.15  # the correlation of the errors of one stock's ages in a year
RECORD, SHRINKAGE = 20, 6  # a stock's last errors, and how many more its region's are worth
USUAL_ERROR = 0.7  # the root mean squared error before any is seen
LEAST = 0.05  # of c: no forecast is lower, so that each has an interval
FLOOR = 0.01  # a run below this share of its forecast counts as that share, and so the reverse


def scores(seed: int, label: str, draws: int = DRAWS) -> Floats:
    """Evenly spaced normal scores, in an order that depends on the label alone."""
    half = stream(seed, label).permutation(ndtri((np.arange(draws) + 0.5) / draws))[: draws // 2]
    return np.append(half, -half)


def total(runs: Runs, offsets: Floats, forecast: Forecast, seed: int) -> Floats:
    """By year and stock, the median of the sum of its ages' correlated lognormals."""
    own = {label: scores(seed, label) for label in set(runs.labels)}
    shared, found = scores(seed, "shared"), np.full((len(runs.years), len(runs.stocks)), np.nan)
    for stock in range(len(runs.stocks)):
        at = np.flatnonzero((runs.stock == stock) & ~runs.is_jack)
        z = np.reshape([own[runs.labels[i]] for i in at], (-1, DRAWS))
        z = np.sqrt(AGES_AGREE) * shared + np.sqrt(1 - AGES_AGREE) * z
        mean, sd = forecast.mean[:, at, None], np.sqrt(forecast.variance[:, at, None])
        fish = np.nansum((np.exp(mean + sd * z) - offsets[:, at, None]).clip(0), axis=1)
        least = LEAST * np.nansum(offsets[:, at], axis=1)
        middle = np.maximum(np.median(fish, axis=1), least)
        found[:, stock] = np.where(np.isnan(mean).all(axis=(1, 2)), np.nan, middle)
    return found


def log_errors(observed: Floats, forecast: Floats) -> Floats:
    """ln(observed / forecast), kept finite where either is zero."""
    least = np.maximum(FLOOR * np.maximum(observed, forecast), 1e-300)
    return np.asarray(np.log(np.maximum(observed, least) / np.maximum(forecast, least)))


def spreads(errors: Floats, *, is_pooled: bool = True) -> tuple[Floats, Floats]:
    """By year and column, the scale and degrees of freedom of the next error, as Student's t."""
    squares, count = (of_last(each, RECORD, np.nansum) for each in (errors**2, errors * 0 + 1))
    sums, counts = (
        each.sum(axis=1, keepdims=True) if is_pooled else each for each in (squares, count)
    )
    region = (sums + SHRINKAGE * USUAL_ERROR**2) / (counts + SHRINKAGE)
    return np.sqrt((squares + SHRINKAGE * region) / (count + SHRINKAGE)), count + SHRINKAGE


def quantiles(
    forecast: Floats, errors: Floats, levels: Floats, *, is_pooled: bool = True
) -> Floats:
    """By level, year and column."""
    scale, freedom = spreads(errors, is_pooled=is_pooled)
    table = stdtrit(np.arange(1, RECORD + SHRINKAGE + 1), levels[:, None])
    return np.asarray(forecast * np.exp(scale * table[:, freedom.astype(int) - 1]))


def agreement(errors: Floats) -> float:
    """The mean correlation, about zero, between two stocks' errors in their last years."""
    recent = errors[~np.isnan(errors).all(axis=1)][-RECORD:]
    is_known, known = ~np.isnan(recent), np.nan_to_num(recent)
    scaled = known / np.sqrt((known**2).sum(axis=0) / is_known.sum(axis=0).clip(1) + 1e-12)
    pairs = np.sum(is_known.sum(axis=1) * (is_known.sum(axis=1) - 1))
    products = np.sum(scaled.sum(axis=1) ** 2 - (scaled**2).sum(axis=1))
    # With few years, lean on a half: independence would make the total far too sure.
    weight = len(recent) / (len(recent) + SHRINKAGE)
    return float(np.clip(weight * products / max(pairs, 1) + (1 - weight) / 2, 0, 1))


def of_sum(
    forecasts: Floats,
    scales: Floats,
    freedom: Floats,
    correlation: float,
    levels: Floats,
    seed: int,
) -> Floats:
    """Quantiles of the sum of stocks' runs, whose errors share a factor and keep their own t."""
    rng, grid = stream(seed, "region"), np.linspace(-5, 5, 101)
    shared, sums = scores(seed, "shared", 8 * DRAWS), np.zeros(8 * DRAWS)
    tables = {each: stdtrit(each, ndtr(grid)) for each in set(freedom)}
    for forecast, scale, each in zip(forecasts, scales, freedom, strict=True):
        z = np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * rng.standard_normal(
            len(sums)
        )
        sums += forecast * np.exp(scale * np.interp(z, grid, tables[each]))
    return np.quantile(sums, levels)
