"""Information criteria. The caller counts the parameters, so that no count is implicit.

Each function takes numbers, or arrays with a value for each model.
"""

from typing import Any

import numpy as np

from salmonrun.stats.arrays import Floats

Numbers = float | Floats


def gaussian_log_likelihood(deviance: Numbers, n: int) -> Any:
    """The maximised log likelihood of `n` normal errors whose squares sum to `deviance`."""
    with np.errstate(divide="ignore"):
        return -n / 2 * (np.log(2 * np.pi * deviance / n) + 1)


def aic(log_likelihood: Numbers, parameters: Numbers) -> Any:
    """-2 ln L + 2k. An estimated variance counts among the k parameters, as it does in R."""
    return -2 * log_likelihood + 2 * parameters


def aicc(log_likelihood: Numbers, parameters: Numbers, n: int) -> Any:
    """AIC + 2k(k + 1)/(n - k - 1), which is infinite for a model too large for the sample."""
    spare = n - parameters - 1
    correction = 2 * parameters * (parameters + 1) / np.where(spare > 0, spare, 1)
    return np.where(spare > 0, aic(log_likelihood, parameters) + correction, np.inf)[()]


def bic(log_likelihood: Numbers, parameters: Numbers, n: int) -> Any:
    """-2 ln L + k ln n."""
    return -2 * log_likelihood + np.log(n) * parameters


def fixed_scale_aic(deviance: float, df: float, scale: float) -> float:
    """Deviance + 2·df·scale: what S-PLUS's `step.gam` called AIC. It is Mallows's Cp, rescaled."""
    return deviance + 2 * df * scale


def akaike_weights(criteria: Floats) -> Floats:
    """exp(-Δ/2), scaled to sum to one along the first axis."""
    likelihoods = np.exp(-(criteria - criteria.min(axis=0)) / 2)
    return np.asarray(likelihoods / likelihoods.sum(axis=0))
