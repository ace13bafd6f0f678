"""The Durbin-Watson test, exactly and by its tabled bounds."""

from typing import NamedTuple

import numpy as np

from salmonrun.stats.arrays import Floats

LOG_STEP, STEPS = 1 / 32, 2048  # of the grid in ln u, for Imhof's integral


class DurbinWatson(NamedTuple):
    """The statistic, and its one-sided p-value against positive autocorrelation."""

    statistic: float
    p_value: float


def durbin_watson(residuals: Floats, design: Floats, times: Floats) -> DurbinWatson:
    """Test least-squares residuals for lag-one autocorrelation.

    Only observations one time step apart are differenced, so a gap in `times` joins nothing.
    """
    differences = np.diff(np.eye(len(times)), axis=0)[np.diff(times) == 1]
    if not len(differences) or not residuals.any():
        return DurbinWatson(np.nan, np.nan)
    statistic = float(np.sum((differences @ residuals) ** 2) / np.sum(residuals**2))
    free = differences @ np.linalg.svd(design).U[:, np.linalg.matrix_rank(design) :]
    weights = np.linalg.eigvalsh(free.T @ free) - statistic
    return DurbinWatson(statistic, _chance_negative(weights))


def durbin_watson_bounds(statistic: float, n: int, columns: int) -> tuple[float, float]:
    """The least and the greatest p-value that any design with an intercept could give.

    This is the test as it is read from tables: indeterminate where the two straddle its level.
    """
    roots = 2 * (1 - np.cos(np.pi * np.arange(1, n) / n)) - statistic
    return _chance_negative(roots[columns - 1 :]), _chance_negative(roots[: n - columns])


def _chance_negative(weights: Floats) -> float:
    """P(Σ w·χ²₁ < 0), by Imhof's inversion of the characteristic function.

    In ln u the integrand is smooth and dies away at both ends, so a plain sum is good to 12 places.
    """
    scaled = np.outer(np.exp(LOG_STEP * np.arange(-STEPS, STEPS)), weights)
    angle, log_modulus = np.arctan(scaled).sum(axis=1) / 2, np.log1p(scaled**2).sum(axis=1) / 4
    integral = LOG_STEP * np.sum(np.sin(angle) * np.exp(-log_modulus))
    return float(np.clip(0.5 - integral / np.pi, 0, 1))
