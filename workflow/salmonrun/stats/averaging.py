"""Model-averaged estimates, with the unconditional errors of Buckland et al. (1997)."""

from typing import NamedTuple

import numpy as np

from salmonrun.stats.arrays import Flags, Floats


class Average(NamedTuple):
    """One coefficient, over a set of models."""

    importance: float  # the weight of the models that hold it
    full: float  # counting it as zero in the others
    full_se: float
    conditional: float  # over the models that hold it
    conditional_se: float


def unconditional(
    estimates: Floats, variances: Floats, weights: Floats, *, revised: bool = False
) -> tuple[float, float]:
    """The weighted mean θ̄, and its standard error Σ wᵢ √(varᵢ + (θᵢ - θ̄)²).

    As `revised` by Burnham and Anderson (2004), the root is taken after the sum.
    """
    if not weights.any():
        return np.nan, np.nan
    mean = np.average(estimates, weights=weights)
    squares = variances + (estimates - mean) ** 2
    if revised:
        return float(mean), float(np.sqrt(np.average(squares, weights=weights)))
    return float(mean), float(np.average(np.sqrt(squares), weights=weights))


def average(
    estimates: Floats, variances: Floats, weights: Floats, held: Flags, *, revised: bool = False
) -> Average:
    """Average a coefficient. It and its variance are zero in a model that has not `held` it."""
    return Average(
        float(weights[held].sum() / weights.sum()),
        *unconditional(estimates, variances, weights, revised=revised),
        *unconditional(estimates[held], variances[held], weights[held], revised=revised),
    )
