"""Stage: find the abundance at which the risk is just acceptable.

Scaling a population's start and its b scales its whole path. So with common random numbers, the
root of risk(abundance) = 5% needs no iteration: simulate once from an abundance of one, and divide
the threshold by the 5% quantile of each path's lowest mean.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

import numpy as np
import pandas as pd

from salmonrun.methods.stock_recruit import CURVES, Curve, life_cycle, normals
from salmonrun.methods.viability.settings import Extinction, Model
from salmonrun.report import progress
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import stream

BLOCK = 12_000  # paths at a time, whose last few years stay in the processor's cache
SHORT_ROW = 256  # NumPy copies rows that are shorter than its buffer, which is slower


def lowest_means(curve: Curve, a: float | Floats, errors: Floats, extinction: Extinction) -> Floats:
    """Each path's lowest running mean of spawners, when it starts at an equilibrium of one.

    Given several values of `a`, it has a row for each.
    """
    each, window = np.reshape(a, (-1, 1)), extinction.window
    b, ones, lowest = 1 / curve.equilibrium(each), np.ones(window), []
    for block in np.array_split(errors, -(-len(each) * errors.shape[1] // BLOCK), axis=1):
        recent = np.empty((window, len(each) * block.shape[1]))
        least = np.full(recent.shape[1], np.nan)
        with np.errstate(over="ignore", invalid="ignore"):  # a walk may grow without bound
            np.setbufsize(SHORT_ROW)  # until the end of this `with`
            for year, (spawners, _) in enumerate(
                life_cycle(curve, each, b, 1, block, extinction.ages)
            ):
                recent[year % window] = spawners.ravel()
                if year >= window - 1:
                    np.fmin(least, ones @ recent, out=least)
        lowest.append(least.reshape(len(each), -1) / window)
    return np.hstack(lowest).reshape(*np.shape(a), -1)


def viable(curve: Curve, a: float | Floats, errors: Floats, extinction: Extinction) -> Floats:
    """The viable equilibrium, and its 95% Monte Carlo interval. NaN if there is no equilibrium.

    Given several values of `a`, it has a row for each.
    """
    each, risk = np.atleast_1d(a), extinction.risk
    margin = 1.96 * np.sqrt(risk * (1 - risk) / errors.shape[1])
    levels = np.clip([risk, risk + margin, risk - margin], 0, 1)
    found = np.full((len(each), 3), np.nan)
    if (settles := curve.equilibrium(each) > 0).any():
        with np.errstate(divide="ignore", over="ignore"):
            lowest = np.sort(lowest_means(curve, each[settles], errors, extinction))
            found[settles] = extinction.threshold / np.quantile(lowest, levels, axis=1).T
    return found.reshape(*np.shape(a), 3)


def common_errors(variance: float, extinction: Extinction, replicates: int, seed: int) -> Floats:
    """The same normal draws for every model, variance and productivity."""
    shape = (len(extinction.ages) + extinction.horizon, replicates)
    return np.asarray(np.exp(np.sqrt(variance) * _normals(shape, extinction.autocorrelation, seed)))


@lru_cache(maxsize=1)
def _normals(shape: tuple[int, int], autocorrelation: float, seed: int) -> Floats:
    return normals(shape, stream(seed, "viability"), autocorrelation)


def points(
    model: str, productivities: list[float], errors: Floats, extinction: Extinction
) -> Iterator[dict[str, float]]:
    """One curve. A model without an a has one point."""
    curve = CURVES[model]
    each = np.unique(np.array(productivities, float)) if "a" in curve.parameters else np.ones(1)
    for a, (abundance, lower, upper) in zip(
        each, viable(curve, each, errors, extinction), strict=True
    ):
        has_capacity = "b" in curve.parameters and not np.isnan(abundance)
        yield {
            "productivity": np.nan if model == "constant" else a,
            "abundance": abundance,
            "lower": lower,
            "upper": upper,
            "capacity": abundance / curve.equilibrium(np.array(a)) if has_capacity else np.nan,
        }


def run(
    *,
    models: list[Model],
    variances: list[float],
    productivities: list[float],
    extinction: Extinction,
    replicates: int,
    seed: int,
    only: Model | None = None,
) -> dict[str, pd.DataFrame]:
    """Give every curve, or `only` one model's. For a random walk, `abundance` is the start."""

    def curve(case: tuple[Model, float]) -> pd.DataFrame:
        model, variance = case
        errors = common_errors(variance, extinction, replicates, seed)
        return pd.DataFrame(points(model, productivities, errors, extinction))

    cases = list(product(dict.fromkeys([only] if only else models), sorted(set(variances))))
    curves = progress.each(curve, cases, "Simulating", "curve")
    table = pd.concat(curves, keys=cases, names=["model", "variance"])
    return {"curves": table.reset_index(["model", "variance"]).reset_index(drop=True)}
