"""Stage: fit each additive model and its parametric approximation to all years."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from salmonrun.methods.forecast.models import (
    ALL_EQUATIONS,
    candidates_by_model,
    formula,
    terms_by_model,
)
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.settings import Term
from salmonrun.stats.arrays import Floats, standardise
from salmonrun.stats.smoothing import AdditiveFit, Predictor, fit_additive
from salmonrun.tables.errors import InputError

CURVE_POINTS = 60
PARTIAL_COLUMNS = [
    "model",
    "fit",
    "variable",
    "df",
    "brood_year",
    "x",
    "effect",
    "partial_residual",
]


def additive_model(regression: Regression, terms: Sequence[Term]) -> AdditiveFit:
    """The additive model that `regression` approximates, fitted to the same years."""
    predictors = [(Predictor(regression.training[v].to_numpy(float)), df) for v, df in terms]
    for (predictor, df), term in zip(predictors, terms, strict=True):
        if not predictor.allows(df):
            raise InputError(f"terms: {term.variable} has too few values for {df} df. Lower it.")
    return fit_additive(regression.fit.y, predictors)


def deviance_test(gam: AdditiveFit, regression: Regression) -> float:
    """The p-value of a chi-square test on the difference of the two deviances.

    The two models have the same nominal degrees of freedom, which leaves none for the test. It
    is given one, the fewest possible, so that it rejects as readily as any such test could.
    """
    if np.isclose(gam.deviance, regression.fit.ssr, rtol=1e-9):
        return 1.0
    scale = gam.deviance / gam.residual_df
    return float(chdtrc(1, abs(regression.fit.ssr - gam.deviance) / scale))


def polynomial_component(regression: Regression, variable: str, at: Floats) -> Floats:
    """One variable's polynomial, centred to average zero over the training years."""
    x = regression.training[variable].to_numpy(float)
    effect = np.zeros_like(at)
    for (name, power), beta in zip(regression.powers, regression.fit.params[1:], strict=True):
        if name == variable:
            effect += beta * (standardise(at, by=x) ** power - np.mean(standardise(x) ** power))
    return effect


def partial_effects(
    gam: AdditiveFit, regression: Regression, terms: Sequence[Term]
) -> Iterator[pd.DataFrame]:
    """Each term's effect: at each year, with its partial residual, and then along a fine grid."""
    no_year = np.full(CURVE_POINTS, np.nan)
    for j, (variable, df) in enumerate(terms):
        x = regression.training[variable].to_numpy(float)
        at = np.append(x, np.linspace(x.min(), x.max(), CURVE_POINTS))
        for fit, effect, residuals in [
            ("gam", gam.component(j, at), gam.residuals),
            ("parametric", polynomial_component(regression, variable, at), regression.fit.resid),
        ]:
            years = pd.array(np.append(regression.training["brood_year"], no_year), dtype="Int64")
            partial = effect + np.append(residuals, no_year)
            values = [regression.equation.name, fit, variable, df, years, at, effect, partial]
            yield pd.DataFrame(dict(zip(PARTIAL_COLUMNS, values, strict=True)))


def run(years: pd.DataFrame, chosen: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Give the two fits' deviances, the coefficients, and the partial residuals."""
    fits, coefficients = [], []
    partials: list[pd.DataFrame] = []
    variables = candidates_by_model(chosen)
    for name, terms in terms_by_model(chosen).items():
        equation = ALL_EQUATIONS[name]
        regression = Regression(equation, terms, equation.rows(years, variables[name]))
        gam, ols = additive_model(regression, terms), regression.fit
        autocorrelation = regression.autocorrelation()
        fits.append(
            {
                "model": name,
                "terms": formula(terms),
                "years": len(regression.training),
                "gam_residual_df": gam.residual_df,
                "gam_deviance": gam.deviance,
                "parametric_residual_df": ols.df_resid,
                "parametric_deviance": ols.ssr,
                "deviance_p": deviance_test(gam, regression),
                "smearing": regression.smearing,
                "durbin_watson": autocorrelation.statistic,
                "durbin_watson_p": autocorrelation.p_value,
            }
        )
        powers = pd.DataFrame([("intercept", 0), *regression.powers], columns=["variable", "power"])
        powers.insert(0, "model", name)
        for moment in ["mean", "std"]:  # by which the variable is standardised
            powers[moment] = powers["variable"].map(regression.training.agg(moment))
        coefficients.append(powers.assign(estimate=ols.params, error=ols.bse, p_value=ols.pvalues))
        partials += partial_effects(gam, regression, terms)
    if not fits:  # the baselines run alone
        empty = {"fits": ["model"], "coefficients": ["model"], "partials": PARTIAL_COLUMNS}
        return {name: pd.DataFrame(columns=columns) for name, columns in empty.items()}
    return {
        "fits": pd.DataFrame(fits),
        "coefficients": pd.concat(coefficients),
        "partials": pd.concat(partials) if partials else pd.DataFrame(columns=PARTIAL_COLUMNS),
    }
