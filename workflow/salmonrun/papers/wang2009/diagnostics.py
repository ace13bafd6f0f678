"""Stage: the tests that the paper reports in words: autocorrelation and winter flow."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import norm, pearsonr
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.stattools import durbin_watson

from salmonrun.methods.forecast import folds
from salmonrun.methods.forecast.models import EQUATIONS, terms_by_model
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.settings import MIN_TRAINING_YEARS, Term
from salmonrun.stats.arrays import standardise
from salmonrun.stats.autocorrelation import durbin_watson_bounds

ALPHA = 0.05  # the paper names no level


def autocorrelation(model: Regression) -> dict[str, Any]:
    """The paper's test: Durbin-Watson by its bounds and, if indeterminate, the correlogram."""
    residuals = model.fit.resid
    n, statistic = len(residuals), durbin_watson(residuals)
    least, greatest = durbin_watson_bounds(statistic, n, len(model.fit.params))
    lag_one = residuals[1:] @ residuals[:-1] / (residuals @ residuals)
    in_correlogram = abs(lag_one) > norm.ppf(1 - ALPHA / 2) / np.sqrt(n)
    exact = model.autocorrelation().p_value
    return {
        "model": model.equation.name,
        "statistic": statistic,
        "lag_one": lag_one,
        "by_bounds": bool(greatest < ALPHA or (least < ALPHA and in_correlogram)),
        "exact_p": exact,
        "by_exact": exact < ALPHA,
    }


def winter_flow(years: pd.DataFrame, terms: dict[str, list[Term]]) -> Iterator[dict[str, Any]]:
    """F tests of adding winter flow to models 2B and 3B, as a line and as a parabola."""
    for name in ["2B", "3B"]:
        without = Regression(EQUATIONS[name], terms[name], years)
        for df in [1, 2]:
            added = Regression(EQUATIONS[name], [*terms[name], Term("WinFlow", df)], years)
            yield {"model": name, "df": df, "p_value": added.fit.compare_f_test(without.fit)[1]}


def associations(years: pd.DataFrame) -> pd.DataFrame:
    """The curvature of smolts on winter flow, and the correlation of pressure with temperature."""
    flow = standardise(years["WinFlow"].to_numpy(float))
    dome = OLS(years["smolts"].to_numpy(float), np.vander(flow, 3)).fit()
    r = pearsonr(years["SLPAMJ"], years["SSTAMJ"])
    rows = [
        ("winter_flow_dome", dome.params[0], *dome.conf_int(ALPHA)[0]),
        ("pressure_temperature", r.statistic, *r.confidence_interval(1 - ALPHA)),
    ]
    return pd.DataFrame(rows, columns=["claim", "estimate", "lower", "upper"])


def run(
    years: pd.DataFrame, chosen: pd.DataFrame, *, hindcast_years: int
) -> dict[str, pd.DataFrame]:
    """Give the tests. Autocorrelation is tested in every fit: to all years, and in each fold."""
    years, terms = years.dropna(), terms_by_model(chosen)
    partial = [
        f.training for f in folds.leave_one_out(years) + folds.hindcasts(years, hindcast_years)
    ]
    tests = [
        {"data": data} | autocorrelation(Regression(EQUATIONS[name], terms[name], training))
        for data, trainings in [("full", [years]), ("partial", partial)]
        for training in trainings
        for name in terms
        if len(training) >= MIN_TRAINING_YEARS
    ]
    return {
        "autocorrelation": pd.DataFrame(tests),
        "winter_flow": pd.DataFrame(winter_flow(years, terms)),
        "associations": associations(years),
    }
