"""Stage: fit the six models to each population, with intervals from resampling its broods."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.recruitment.optima import Optima, Optimum
from salmonrun.methods.recruitment.reference_points import POINTS, reference_points
from salmonrun.methods.recruitment.settings import LEVEL
from salmonrun.methods.stock_recruit import CURVES, DENSITY_DEPENDENT, FITTED
from salmonrun.report.progress import each
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import stream
from salmonrun.tables.years import step

PARAMETERS = np.array([len(CURVES[model].parameters) + 1.0 for model in FITTED])  # with σ
BATCH = 5000  # replicates at a time


def fit_all(
    spawners: Floats, recruits: Floats, cap: float, weights: Floats | None = None
) -> dict[str, Optimum]:
    """Every model's optimum, for each row of `weights`, or else for the series itself."""
    weights = np.ones((1, len(spawners))) if weights is None else weights
    batches = [
        Optima(spawners, recruits, weights[i : i + BATCH], cap)
        for i in range(0, len(weights), BATCH)
    ]
    return {
        model: Optimum(*np.hstack([getattr(each, model)() for each in batches])) for model in FITTED
    }


def criteria(optima: dict[str, Optimum], n: int) -> Floats:
    """Each model's AICc on the first row of weights. The likelihood is that of ln R."""
    variances = np.array([optima[model].variance[0] for model in FITTED]).clip(1e-24)
    return np.asarray(
        information.aicc(information.gaussian_log_likelihood(n * variances, n), PARAMETERS, n)
    )


def best_model(optima: dict[str, Optimum], n: int) -> str:
    """The model with the lowest AICc."""
    return FITTED[criteria(optima, n).argmin()]


def with_interval(name: str, values: Floats) -> dict[str, float]:
    """The first value, and the percentile interval of the rest, which may be infinite."""
    ordered, tails = np.sort(values[1:]), np.array([1 - LEVEL, 1 + LEVEL]) / 2
    nearest = np.around(tails * (len(ordered) - 1)).astype(int)
    lower, upper = (np.nan, np.nan) if np.isnan(ordered[-1]) else ordered[nearest]
    return {name: values[0], f"{name}_lower": lower, f"{name}_upper": upper}


def autocorrelation(residuals: "pd.Series[float]") -> float:
    """The correlation of each brood's residual with the next brood's. A gap joins nothing."""
    values, years = residuals.to_numpy(), residuals.index.tolist()
    centred, joined = values - values.mean(), np.diff(years) == step(years)
    products = (centred[1:] * centred[:-1])[joined]
    return float(products.sum() / (centred**2).sum()) if joined.any() and centred.any() else np.nan


def describe(
    broods: pd.DataFrame, optima: dict[str, Optimum], cap: float
) -> Iterator[dict[str, Any]]:
    """A row for each model."""
    aicc = criteria(optima, len(broods))
    spawners, recruits = broods["spawners"].to_numpy(float), broods["recruits"].to_numpy(float)
    for model, value, weight in zip(FITTED, aicc, information.akaike_weights(aicc), strict=True):
        a, b, variance = optima[model]
        fitted = CURVES[model].recruits(spawners, a[0], b[0])
        yield {
            "model": model,
            "n": len(broods),
            "a": a[0],
            "b": b[0],
            "sigma": np.sqrt(variance[0]),
            "aicc": value,
            "weight": weight,
            "delta": value - aicc.min(),
            **with_interval("a", a),
            **with_interval("b", b),
            **with_interval("sigma", np.sqrt(variance)),
            "on_bound": ", ".join(["a"] * bool(a[0] >= cap) + ["b"] * bool(np.isinf(b[0]))),
            "autocorrelation": autocorrelation(pd.Series(np.log(recruits / fitted), broods.index)),
        }


def points(optima: dict[str, Optimum], cap: float) -> Iterator[dict[str, Any]]:
    """A row for each model that can have reference points."""
    for model in DENSITY_DEPENDENT:
        a, b, _ = optima[model]
        row: dict[str, Any] = {"model": model, **dict.fromkeys(POINTS, np.nan)}
        if a[0] <= 1 or np.isinf(b[0]):
            yield row | {
                "note": "undefined: " + ("a ≤ 1" if a[0] <= 1 else "the curve does not bend")
            }
            continue
        for name, values in zip(POINTS, reference_points(model, a, b), strict=True):
            row |= with_interval(name, values)
        yield row | {"note": "set by the cap on a" if a[0] >= cap else ""}


def run(
    broods: pd.DataFrame, *, max_productivity: float, replicates: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Give the fits and the reference points."""

    def fit(population: tuple[Any, pd.DataFrame]) -> tuple[list[Any], list[Any]]:
        name, rows = population
        n = len(rows)
        draws = stream(seed, name).multinomial(n, np.full(n, 1 / n), replicates)
        spawners, recruits = rows["spawners"].to_numpy(float), rows["recruits"].to_numpy(float)
        optima = fit_all(spawners, recruits, max_productivity, np.vstack([np.ones(n), draws]))
        return (
            [{"population": name} | row for row in describe(rows, optima, max_productivity)],
            [{"population": name} | row for row in points(optima, max_productivity)],
        )

    populations = broods.set_index("brood_year").groupby("population", sort=False)
    found = each(fit, populations, "Fitting", "population")
    fits, references = ([row for own in found for row in own[i]] for i in (0, 1))
    limits = [f"{point}_{end}" for point in POINTS for end in ["lower", "upper"]]
    return {
        "fits": pd.DataFrame(fits),
        "reference_points": pd.DataFrame(
            references, columns=["population", "model", *POINTS, *limits, "note"]
        ),
    }
