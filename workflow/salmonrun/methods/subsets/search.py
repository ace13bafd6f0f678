"""Fitting every model of a design, in any family, and scoring each by an information criterion."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.stats import glm, information
from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.families import FAMILIES
from salmonrun.stats.subsets import Subsets, all_subsets

EXACT = 1e-20  # a model that leaves less of the response's variance fits it exactly


@dataclass(frozen=True)
class Search:
    """By model. `subsets.rss` is the deviance, and `null` that of the intercept alone."""

    subsets: Subsets
    criteria: Floats
    too_large: Flags
    separated: Flags
    null: float


def search(
    design: Design, criterion: Criterion, most: int | None, at: Floats | None = None
) -> Search:
    """Given rows `at`, Gaussian models give their predictions there in place of coefficients."""
    n = len(design.y)
    if design.is_gaussian:
        y, weights = design.y - design.offset, design.extras.get("weight")
        subsets = least_squares(design, y, most, at=at)
        variance = np.average((y - np.average(y, weights=weights)) ** 2, weights=weights)
        null, separated = design.weights.sum() * variance, np.zeros(len(subsets.masks), bool)
        likelihood = information.gaussian_log_likelihood(
            np.maximum(subsets.rss[0], max(EXACT * null, 1e-300)), n
        )
        likelihood += np.log(design.weights).sum() / 2
    else:
        listed, seen = least_squares(design, design.y, most, estimates=False), observations(design)
        can_fit = ~np.isnan(listed.rss[0]) & (listed.columns < n)
        subsets, separated = glm.fit_subsets(design.x, seen, design.widths, listed, can_fit)
        null = glm.newton(np.ones((1, 1, n)), seen).deviance[0]
        likelihood = seen.log_likelihood(subsets.rss[0]) / design.dispersion
    charged = penalties(subsets, n, criterion, variances(design))
    criteria = charged - 2 * likelihood
    criteria[np.isnan(criteria)] = np.inf
    return Search(subsets, criteria, np.isinf(charged), separated, float(null))


def least_squares(design: Design, y: Floats, most: int | None, **options: Any) -> Subsets:
    """Every model that the design allows, on one response or several."""
    options |= {"weights": design.extras.get("weight"), "rules": design.rules}
    return all_subsets(design.x, y, design.widths, fixed=len(design.fixed), most=most, **options)


def observations(design: Design) -> glm.Observations:
    """The responses of a binomial or Poisson design."""
    family = FAMILIES[design.family]
    return glm.Observations(family, design.y, design.trials, design.weights, design.offset)


def variances(design: Design) -> int:
    """The parameters beside the coefficients: one for a variance or a dispersion, or none."""
    return int(design.is_gaussian or design.dispersion > 1)


def fewest_rows(columns: Any, criterion: Criterion, variances: int = 1) -> Any:
    """The rows that a model needs: one to spare, or for AICc two more than its parameters."""
    return columns + (2 + variances if criterion == "aicc" else 1)


def penalties(subsets: Subsets, n: int, criterion: Criterion, variances: int = 1) -> Floats:
    """What the criterion adds to -2 ln L. It is infinite for a model that is too large."""
    columns = np.arange(subsets.columns.max() + 1.0)
    k = columns + variances
    by_size = {
        "aicc": information.aicc(0, k, n),
        "aic": information.aic(0, k),
        "bic": information.bic(0, k, n),
    }[criterion]
    is_large = fewest_rows(columns, criterion, variances) > n
    return np.asarray(np.where(is_large, np.inf, by_size)[subsets.columns])


def score(subsets: Subsets, y: Floats, criterion: Criterion) -> Floats:
    """Of unweighted least squares, by response and model. Infinite if it cannot be fitted."""
    n = len(y)
    floor = np.maximum(EXACT * n * y.var(axis=0), 1e-300).reshape(-1, 1)
    likelihood = information.gaussian_log_likelihood(np.maximum(subsets.rss, floor), n)
    values = penalties(subsets, n, criterion) - 2 * likelihood
    return np.where(np.isnan(values), np.inf, values)


def best_models(subsets: Subsets, n: int, criterion: Criterion) -> Ints:
    """For each response, the model of lowest `score`: that of least RSS·exp(penalty/n)."""
    factors = np.exp(penalties(subsets, n, criterion) / n)
    usable = np.isfinite(factors * subsets.rss[0])
    return np.asarray(np.where(usable, subsets.rss * factors, np.inf).argmin(axis=1))
