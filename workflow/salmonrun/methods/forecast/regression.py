"""The parametric model that stands for an additive one, and the forecasts that it makes."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from salmonrun.methods.forecast.models import Equation
from salmonrun.methods.forecast.settings import LEVEL, Term
from salmonrun.stats.arrays import Floats, standardise
from salmonrun.stats.autocorrelation import DurbinWatson, durbin_watson
from salmonrun.stats.least_squares import LeastSquares
from salmonrun.stats.resampling import residual_bootstrap, smearing_factor
from salmonrun.tables.years import step


class Regression:
    """Least squares, in which a spline of k degrees of freedom becomes a polynomial of degree k.

    Variables are standardised by the training years alone.
    """

    def __init__(self, equation: Equation, terms: Sequence[Term], training: pd.DataFrame) -> None:
        self.equation = equation
        self.training = training
        # A fold can leave a variable, such as a rare indicator, too few values for its degree.
        self._seen = {variable: training[variable].to_numpy(float) for variable, _ in terms}
        self.powers = [
            (variable, power)
            for variable, df in terms
            for power in range(1, min(df + 1, len(set(self._seen[variable]))))
        ]
        self.variables = [variable for variable, _ in terms]
        self.fit = LeastSquares(equation.response(training), self.design(training))

    def design(self, years: pd.DataFrame) -> Floats:
        """The intercept, and the powers of each standardised variable."""
        columns = [
            standardise(years[name].to_numpy(float), by=self._seen[name]) ** power
            for name, power in self.powers
        ]
        return np.column_stack([np.ones(len(years)), *columns])

    @cached_property
    def smearing(self) -> float:
        """Duan's correction for a forecast made on the log scale."""
        return float(smearing_factor(self.fit.resid)) if self.equation.logged else 1.0

    def forecast(self, years: pd.DataFrame) -> Floats:
        """The expected recruits."""
        response = self.design(years) @ self.fit.params
        return self.equation.recruits(response, years) * self.smearing

    def interval(self, years: pd.DataFrame) -> tuple[Floats, Floats]:
        """The t prediction interval, which counts the new year's own error."""
        lower, upper = self.fit.prediction_interval(self.design(years), LEVEL)
        return self.equation.recruits(lower, years), self.equation.recruits(upper, years)

    def bootstrap(
        self, years: pd.DataFrame, replicates: int, rng: np.random.Generator
    ) -> tuple[Floats, Floats]:
        """The paper's steps 1-5: replicates of the forecast, which lack the new year's error.

        Gives them before smearing, a row each, and the smearing factor of each one's own refit.
        """
        coefficients, residuals = residual_bootstrap(self.fit.design, self.fit.y, replicates, rng)
        factors = smearing_factor(residuals) if self.equation.logged else np.ones(replicates)
        return self.equation.recruits(coefficients @ self.design(years).T, years), factors[:, None]

    def extrapolated(self, years: pd.DataFrame) -> list[str]:
        """For each year, the variables that lie outside the range of the training years."""
        outside: list[list[str]] = [[] for _ in range(len(years))]
        for name, seen in self._seen.items():
            values = years[name].to_numpy(float)
            for year in np.flatnonzero((values < seen.min()) | (values > seen.max())):
                outside[year].append(name)
        return [", ".join(names) for names in outside]

    def autocorrelation(self) -> DurbinWatson:
        """The Durbin-Watson test of the residuals."""
        years = self.training["brood_year"].to_numpy(float)
        return durbin_watson(self.fit.resid, self.fit.design, years / step(years))
