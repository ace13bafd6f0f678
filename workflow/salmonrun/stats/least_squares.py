"""Ordinary least squares, with the answers of statsmodels' `OLS`.

Loading statsmodels takes as long as all the rest of a command. Results that it also gives bear its
names, and the tests hold them to its values.
"""

from functools import cached_property

import numpy as np
from scipy.special import chdtrc, fdtrc, stdtr, stdtrit

from salmonrun.stats.arrays import Floats

NEGLIGIBLE = 1e-15  # a singular value, as a share of the largest


class LeastSquares:
    """The fit of `y` on a `design` that holds an intercept. Collinear columns share an effect."""

    def __init__(self, y: Floats, design: Floats) -> None:
        self.y, self.design = y, design
        u, values, vt = np.linalg.svd(design, full_matrices=False)
        kept = values > NEGLIGIBLE * values[0]
        self._basis, self._root = u[:, kept], vt[kept].T / values[kept]  # root·rootᵀ = (XᵀX)⁻¹
        rank = int(np.sum(values > values[0] * len(values) * np.finfo(float).eps))
        self.df_model, self.df_resid = rank - 1, len(y) - rank
        self.params: Floats = self._root @ (self._basis.T @ y)
        self.fittedvalues: Floats = design @ self.params
        self.resid: Floats = y - self.fittedvalues
        self.ssr = np.sum(self.resid**2)

    @property
    def scale(self) -> float:
        """The errors' variance, s²."""
        return float(self.ssr / self.df_resid)

    @property
    def rsquared(self) -> float:
        """The share of the response's variance that is explained."""
        return float(1 - self.ssr / np.sum((self.y - self.y.mean()) ** 2))

    @property
    def rsquared_adj(self) -> float:
        """The same, with each sum of squares over its degrees of freedom."""
        return float(1 - self.scale / self.y.var(ddof=1))

    @property
    def bse(self) -> Floats:
        """The coefficients' standard errors."""
        return np.asarray(np.sqrt(self.scale * np.sum(self._root**2, axis=1)))

    @property
    def tvalues(self) -> Floats:
        """Each coefficient, over its standard error."""
        return self.params / self.bse

    @property
    def pvalues(self) -> Floats:
        """The two-sided t tests of the coefficients."""
        return np.asarray(2 * stdtr(self.df_resid, -np.abs(self.tvalues)))

    @cached_property
    def leverage(self) -> Floats:
        """The diagonal of the hat matrix."""
        return np.asarray(np.sum(self._basis**2, axis=1))

    @property
    def studentised(self) -> Floats:
        """Each residual, over its own standard error."""
        return np.asarray(self.resid / np.sqrt(self.scale * (1 - self.leverage)))

    @property
    def cooks_distance(self) -> Floats:
        """How far the fit moves without each row."""
        return self.studentised**2 / len(self.params) * self.leverage / (1 - self.leverage)

    @property
    def press(self) -> float:
        """The sum of squared errors, when each row is predicted from the others."""
        return float(np.sum((self.resid / (1 - self.leverage)) ** 2))

    def critical_t(self, level: float) -> float:
        """The standard errors on either side of an interval."""
        return float(stdtrit(self.df_resid, (1 + level) / 2))

    def leverage_at(self, at: Floats) -> Floats:
        """xᵀ(XᵀX)⁻¹x, for each row x of `at`."""
        return np.asarray(np.sum((at @ self._root) ** 2, axis=1))

    def prediction_interval(self, at: Floats, level: float) -> tuple[Floats, Floats]:
        """The limits for a new observation at each row of `at`."""
        margin = self.critical_t(level) * np.sqrt(self.scale * (1 + self.leverage_at(at)))
        return at @ self.params - margin, at @ self.params + margin

    def compare_f_test(self, smaller: "LeastSquares") -> tuple[float, float]:
        """F and its p-value, against a model that is nested in this one."""
        df = smaller.df_resid - self.df_resid
        f = (smaller.ssr - self.ssr) / df / self.scale
        return float(f), float(fdtrc(df, self.df_resid, max(f, 0)))

    def breusch_pagan(self) -> float:
        """The p-value of Koenker's test for a variance that changes with the predictors."""
        explained = max(LeastSquares(self.resid**2, self.design).rsquared, 0)
        return float(chdtrc(len(self.params) - 1, len(self.y) * explained))
