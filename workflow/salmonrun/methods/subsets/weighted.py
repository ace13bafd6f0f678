"""One model with weights, an offset or a link, diagnosed by its last weighted least squares."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc, fdtrc, ndtr, ndtri

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.regression import LEVEL, Regression
from salmonrun.methods.subsets.search import observations
from salmonrun.stats import glm
from salmonrun.stats.arrays import Floats
from salmonrun.stats.least_squares import LeastSquares

TAIL = 1e-15  # the least chance that a quantile residual is given


class WeightedRegression(Regression):
    """`fit` is of the working response, on rows times the roots of their working weights.

    So its residuals are Pearson's. `seed` places each count's quantile residual within its step.
    """

    def __init__(self, design: Design, seed: int = 0) -> None:
        self.design, self.seed = design, seed
        if design.is_gaussian:
            weights, working = design.weights, design.y - design.offset
        else:
            seen, (z, _) = observations(design), glm.standardised(design.x)
            fits = glm.newton(z[None], seen)
            linear = fits.coefficients[0] @ z
            _, self.mean, variance = seen.family.moments(linear + design.offset)
            variance = variance.clip(1e-15)
            weights, working = seen.sizes * variance, linear + (design.y - self.mean) / variance
            self.deviance = float(fits.deviance[0])
        self.roots = np.sqrt(weights)
        self.lengths = np.linalg.norm(design.matrix * self.roots[:, None], axis=0)
        self.scaled = design.matrix * self.roots[:, None] / self.lengths
        self.fit = LeastSquares(working * self.roots, self.scaled)
        self.estimates = self.fit.params / self.lengths
        if design.is_gaussian:
            self.mean = design.matrix @ self.estimates + design.offset
            self.deviance = float(self.fit.ssr)

    @property
    def scale(self) -> float:
        """The variance of a row of unit weight, or the dispersion."""
        return self.fit.scale if self.design.is_gaussian else self.design.dispersion

    def variance_at(self, matrix: Floats) -> Floats:
        """That of the linear predictor, at each row of a design matrix."""
        return self.scale * self.fit.leverage_at(matrix / self.lengths)

    def summary(self) -> dict[str, Any]:
        """R² is the share of the deviance explained. Counts are tested by likelihood ratio."""
        design, fit = self.design, self.fit
        null = WeightedRegression(design.only([])).deviance
        r2, n = 1 - self.deviance / null, len(design.y)
        ratio = (null - self.deviance) / self.scale if design.columns else np.nan
        f = ratio / max(fit.df_model, 1)
        tail = (
            fdtrc(fit.df_model, fit.df_resid, f)
            if design.is_gaussian
            else chdtrc(fit.df_model, ratio)
        )
        checks = self.checks(self._residuals())
        return {
            "rows": n,
            "r2": r2,
            "adjusted_r2": 1 - (1 - r2) * (n - 1) / fit.df_resid,
            "f": f,
            "df_model": fit.df_model,
            "df_error": fit.df_resid,
            "p_value": tail,
            **checks,
        }

    def coefficients(self) -> pd.DataFrame:
        """With counts, the intervals are Wald's, and `beta` is the change in η for one SD."""
        if self.design.is_gaussian:
            return super().coefficients()
        errors = np.sqrt(self.variance_at(np.eye(len(self.estimates))))
        margin, sds = ndtri((1 + LEVEL) / 2) * errors, self.design.x.std(axis=0, ddof=1)
        return self.named().assign(
            estimate=self.estimates,
            se=errors,
            lower=self.estimates - margin,
            upper=self.estimates + margin,
            p_value=2 * ndtr(-np.abs(self.estimates / errors)),
            beta=self.estimates * np.append(np.nan, sds),
            partial_r=np.nan,
        )

    def residuals(self) -> pd.DataFrame:
        """Each row's fit on the scale of the response, and its influence."""
        leverage = np.where(self.fit.leverage > 1 - 1e-10, np.nan, self.fit.leverage)
        cooks = (self.fit.resid / (1 - leverage)) ** 2 * leverage / self.scale / len(self.estimates)
        return pd.DataFrame(
            {
                "observed": self.design.y,
                "fitted": self.mean,
                "residual": self._residuals(),
                "leverage": self.fit.leverage,
                "cooks_distance": cooks,
            }
        )

    def _residuals(self) -> Floats:
        """Weighted ones or, for counts, the randomised quantile residuals of Dunn and Smyth."""
        design = self.design
        if design.is_gaussian:
            return self.fit.resid
        family, counts = observations(design).family, (design.y * design.trials).round()
        low, high = (
            family.at_most(each, self.mean, design.trials) for each in [counts - 1, counts]
        )
        shares = low + (high - low) * np.random.default_rng(self.seed).random(len(counts))
        return np.asarray(ndtri(shares.clip(TAIL, 1 - TAIL)) / np.sqrt(design.dispersion))
