"""One linear model, fitted and diagnosed."""

from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import INTERCEPT, Column, Design
from salmonrun.stats.arrays import Floats
from salmonrun.stats.least_squares import LeastSquares
from salmonrun.stats.normality import shapiro_wilk

LEVEL = 0.95
SHAPIRO_ROWS = 5000  # beyond this, the test's p-value is not accurate


class Regression:
    """Least squares on all of a design's terms. Columns are scaled to unit length to be fitted."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.roots = np.ones(len(design.y))  # of the rows' weights
        self.lengths = np.linalg.norm(design.matrix, axis=0)
        self.scaled = design.matrix / self.lengths
        self.fit = LeastSquares(design.y, self.scaled)
        self.estimates: Floats = self.fit.params / self.lengths

    @property
    def condition_indices(self) -> Floats:
        """Belsley's indices: the scaled design's largest singular value, over each of them."""
        values = np.linalg.svdvals(self.scaled)
        return np.asarray(values[0] / values)

    def summary(self) -> dict[str, Any]:
        """The fit, and tests of its assumptions."""
        fit, n, has_terms = self.fit, len(self.design.y), bool(self.design.columns)
        mean_only = LeastSquares(self.design.y, np.ones((n, 1)))
        f, p_value = fit.compare_f_test(mean_only) if has_terms else (np.nan, np.nan)
        return {
            "rows": n,
            "r2": fit.rsquared if has_terms else 0.0,
            "adjusted_r2": fit.rsquared_adj if has_terms else 0.0,
            "f": f,
            "df_model": fit.df_model,
            "df_error": fit.df_resid,
            "p_value": p_value,
            **self.checks(fit.resid),
        }

    def checks(self, residuals: Floats) -> dict[str, Any]:
        """Of collinearity and of these residuals. Autocorrelation is between adjacent rows."""
        design, has_terms = self.design, bool(self.design.columns)
        centred = design.x - design.x.mean(axis=0)
        unweighted = LeastSquares(residuals, design.matrix / np.linalg.norm(design.matrix, axis=0))
        spread = unweighted if design.extras or not design.is_gaussian else self.fit
        return {
            "condition_index": self.condition_indices[-1],
            "centred_index": np.linalg.cond(centred / centred.std(axis=0)) if has_terms else 1.0,
            "normality_p": shapiro_wilk(residuals) if len(residuals) <= SHAPIRO_ROWS else np.nan,
            "variance_p": spread.breusch_pagan() if has_terms else np.nan,
            "autocorrelation": residuals[1:] @ residuals[:-1] / np.sum(residuals**2),
        }

    def named(self) -> pd.DataFrame:
        """Each coefficient's term and level."""
        return pd.DataFrame([Column(INTERCEPT), *self.design.columns])[["term", "level"]]

    def coefficients(self) -> pd.DataFrame:
        """Each estimate, with its interval, standardised beta and partial correlation."""
        fit, design = self.fit, self.design
        estimates, errors = self.estimates, fit.bse / self.lengths
        table = self.named().assign(
            estimate=estimates,
            se=errors,
            lower=estimates - fit.critical_t(LEVEL) * errors,
            upper=estimates + fit.critical_t(LEVEL) * errors,
            p_value=fit.pvalues,
            beta=estimates * design.matrix.std(axis=0) / design.y.std(),
            partial_r=fit.tvalues / np.sqrt(fit.tvalues**2 + fit.df_resid),
        )
        table.loc[0, ["beta", "partial_r"]] = np.nan
        return table

    def residuals(self) -> pd.DataFrame:
        """Each row's fit, its prediction interval, and its influence."""
        lower, upper = self.fit.prediction_interval(self.scaled, LEVEL)
        alone = self.fit.leverage > 1 - 1e-10  # the only row at a level fits itself
        with np.errstate(divide="ignore", invalid="ignore"):
            cooks = np.where(alone, np.nan, self.fit.cooks_distance)
        return pd.DataFrame(
            {
                "observed": self.design.y,
                "fitted": self.fit.fittedvalues,
                "lower": lower,
                "upper": upper,
                "residual": self.fit.resid,
                "leverage": self.fit.leverage,
                "cooks_distance": cooks,
            }
        )

    def partials(self) -> pd.DataFrame:
        """Partial regressions: the response and each numeric term, less what the others explain."""
        panels = [pd.DataFrame(columns=["term", "x", "y"])]
        for i, column in enumerate(self.design.columns, 1):
            if not column.level:
                others, own = (
                    np.delete(self.scaled, i, axis=1),
                    self.design.matrix[:, i] * self.roots,
                )
                x, y = (LeastSquares(each, others).resid for each in [own, self.fit.y])
                panels.append(pd.DataFrame({"term": column.term, "x": x, "y": y}))
        return pd.concat(panels[1:] or panels)
