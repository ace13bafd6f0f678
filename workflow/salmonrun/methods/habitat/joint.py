"""Stage: stage two again, with the errors of stage one carried into its weights and intervals.

The two stages are one model. Each stock's true θ = 1/b is Xβ plus a normal deviation, and
stage one's estimates of b are normal about 1/θ, with the covariance V that stage one gives. Near a
point θ₀, z = θ₀ - θ₀²(b - 1/θ₀) is an estimate of θ with covariance θ₀² V θ₀², which makes this a
meta-regression. θ₀ is the best prediction of θ under the global model, as in Lindstrom and Bates's
method for nonlinear mixed models. Expanding about 1/b itself would give most weight to the stocks
whose 1/b happened to come out low. For peak recruits, b·exp(1 - a) takes the place of b.
"""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from salmonrun.methods.habitat.settings import LEVEL, MOST_MODELS
from salmonrun.methods.habitat.stage_two import global_model
from salmonrun.methods.subsets.design import INTERCEPT, Column, Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats
from salmonrun.stats.averaging import average
from salmonrun.stats.meta_regression import MetaRegression

ROUNDS, SETTLED = 40, 1e-3  # of the search for θ₀; relative change


def linearised(design: Design, covariance: Floats) -> MetaRegression:
    """The meta-regression about θ₀. `design.y` is the stocks' 1/b, and `covariance` that of b."""
    b = 1 / design.y
    theta = 1 / np.maximum(b, np.sqrt(np.diag(covariance)))
    for _ in range(ROUNDS):
        meta = MetaRegression(2 * theta - theta**2 * b, covariance * np.outer(theta, theta) ** 2)
        step = np.log(np.clip(meta.shrunken(design.matrix) / theta, 1 / 2, 2))
        if np.abs(step).max() < SETTLED:
            break
        theta = theta * np.exp(step / 2)  # half a step, which keeps it from swinging
    return meta


def joint(ranking: Ranking, covariance: Floats) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The models by their joint AICc, and each coefficient averaged with those weights."""
    design, models = ranking.design, ranking.order[:MOST_MODELS]
    n, meta = len(design.y), linearised(global_model(ranking), covariance)
    held = np.array(
        [
            ranking.fitted[models],
            *(ranking.subsets.holds(ranking.terms.index(c.term))[models] for c in design.columns),
        ]
    )
    matrix = design.matrix
    fits = [meta.fit(matrix[:, columns]) for columns in held.T]
    estimates, variances = np.zeros((2, *held.shape))
    for m, fit in enumerate(fits):
        estimates[held[:, m], m], variances[held[:, m], m] = fit.coefficients, fit.variances
    sizes = held.sum(axis=0)
    aicc = information.aicc(np.array([fit.log_likelihood for fit in fits]), sizes + 1.0, n)
    weights = information.akaike_weights(aicc)

    terms = []
    for i, (term, level, _) in enumerate([Column(INTERCEPT), *design.columns]):
        found = average(estimates[i], variances[i], weights, held[i])
        df = n - (weights @ (sizes * held[i]) / found.importance if found.importance else 0)
        margin = stdtrit(df, (1 + LEVEL) / 2) * found.conditional_se
        limits = {"lower": found.conditional - margin, "upper": found.conditional + margin}
        terms.append({"term": term, "level": level, **found._asdict(), **limits})
    table = pd.DataFrame(
        {
            "terms": ranking.names(models),
            "delta": aicc - aicc.min(),
            "weight": weights,
            "tau": [fit.tau for fit in fits],
        }
    )
    return table.sort_values("delta", kind="stable"), pd.DataFrame(terms)


def among(rows: pd.DataFrame, stocks: pd.DataFrame, covariance: pd.DataFrame) -> Floats:
    """Stage one's covariance, among the stocks of stage two."""
    at = pd.Index(stocks["population"]).get_indexer(pd.Index(rows["label"]))
    return np.asarray(covariance.to_numpy()[np.ix_(at, at)])


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    stocks: pd.DataFrame,
    covariance: pd.DataFrame,
    *,
    candidates: list[list[str]],
    max_terms: int | None,
) -> dict[str, pd.DataFrame]:
    """Give the models and the terms."""
    ranking = Ranking(Design.read(rows, columns), "aicc", max_terms, candidates)
    models, terms = joint(ranking, among(rows, stocks, covariance))
    return {"joint_models": models, "joint_terms": terms}
