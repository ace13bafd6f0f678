"""The search of `stepwise`, for when it is repeated many times with the rows in other orders.

A penalised term with columns Z is a random effect with covariance K = ZZ'/λ, and an additive
model's residuals are (I + ΣK)⁻¹y. Reordering a variable only reorders its K, so each spline is
built once, and all the moves of a step are fitted in one call.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.information import aic, aicc, gaussian_log_likelihood
from salmonrun.stats.smoothing import Predictor
from salmonrun.stats.stepwise import MIN_RESIDUAL_DF

UNPENALISED = 1e7  # the 1/λ of the intercept and of each line: deviances are good to six digits


def kernels(x: Floats, most_df: int) -> Floats:
    """The variable's K when dropped, as a line, and as each spline that its values can carry."""
    predictor, found = Predictor(x), [np.zeros((len(x), len(x)))]
    for df in filter(predictor.allows, range(1, most_df + 1)):
        line, curves = np.hsplit(predictor.columns, [1])
        bends = curves @ curves.T / predictor.smoothness(df) if df > 1 else 0
        found.append(UNPENALISED * line @ line.T + bends)
    return np.array(found)


def selected(
    y: Floats,
    variables: Sequence[Floats],
    ladders: Sequence[range],
    criterion: Literal["aic", "aicc", "splus"],
    start: Literal["linear", "none"],
) -> Ints:
    """Each variable's degrees of freedom where the search ends. `variables` are their `kernels`."""
    n, first_rung = len(y), np.cumsum([0, *map(len, variables[:-1])])
    rungs = np.concatenate(variables)
    highest = np.minimum([ladder[-1] for ladder in ladders], [len(k) - 1 for k in variables])
    lowest = np.minimum([ladder[0] for ladder in ladders], highest)
    moves = np.kron(np.eye(len(ladders), dtype=int), [[-1], [1]])
    intercept, most_df = np.eye(n) + UNPENALISED, n - MIN_RESIDUAL_DF

    def deviances(models: Ints) -> Floats:
        residuals = np.linalg.solve(intercept + rungs[first_rung + models].sum(axis=-3), y)
        return np.asarray((residuals**2).sum(axis=-1))

    forms = np.minimum(1, highest)
    if start == "none" or 1 + forms.sum() > most_df:
        forms = lowest
    scale = deviances(forms) / (n - 1 - forms.sum())

    def scores(models: Ints) -> Floats:
        deviance, df = deviances(models), 1 + models.sum(axis=-1)
        if criterion == "splus":
            return np.asarray(deviance + 2 * df * scale)
        fit = gaussian_log_likelihood(deviance, n)
        return np.asarray(aic(fit, df + 1) if criterion == "aic" else aicc(fit, df + 1, n))

    while True:
        near = forms + moves
        allowed = ((lowest <= near) & (near <= highest)).all(axis=1) & (near.sum(axis=1) < most_df)
        models = np.vstack([forms, near[allowed]])
        if (best := scores(models).argmin()) == 0:
            return np.asarray(forms)
        forms = models[best]
