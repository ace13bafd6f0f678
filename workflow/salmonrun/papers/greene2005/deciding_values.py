"""The share explained, the error of the forecasts, and the ocean's share."""

from collections.abc import Iterator, Sequence

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.methods.subsets.regression import Regression
from salmonrun.papers.greene2005 import intervals
from salmonrun.papers.greene2005.cases import Case
from salmonrun.papers.greene2005.model_values import r2
from salmonrun.papers.greene2005.studies import CALIBRATION_YEARS, FOUR_TERMS

FORECAST = (intervals.error_ratio, intervals.jackknife, intervals.error_saved)


def explained(case: Case, terms: Sequence[str]) -> Value:
    """The R² of the paper's six terms, in percent. Eggs and floods alone would give `neutral`."""
    early = case.design.rows(slice(CALIBRATION_YEARS))
    fit = r2("", early.only(terms))
    return Value(
        f"explained_{case.response}",
        100 * float(fit.recomputed),
        lower=100 * fit.lower,
        upper=100 * fit.upper,
        neutral=100 * Regression(early.only(["eggs", "FRI"])).fit.rsquared,
        by=[r2, *fit.by],
        inputs=[case.broods.head(CALIBRATION_YEARS).cited],
    )


def forecast(case: Case) -> Value:
    """The four terms' error in the broods held out, as a multiple of the error of the mean."""
    errors = case.errors("holdout")[["given", "baseline"]].to_numpy()
    value, lower, upper = intervals.error_ratio(errors)
    held_out = case.predictions.where(validation="holdout")
    inputs = [case.broods.head(CALIBRATION_YEARS + len(errors)).cited, held_out.cited]
    claim = f"forecast_{case.response}"
    return Value(claim, value, lower=lower, upper=upper, by=FORECAST, inputs=inputs)


def ocean(case: Case) -> Value:
    """The percentage points of R² that O3, the last of the four terms, adds to the other three."""
    design = case.design.only(FOUR_TERMS)
    value, lower, upper = (100 * x for x in intervals.share_added(design.matrix, design.y))
    return Value(
        f"ocean_{case.response}",
        value,
        lower=lower,
        upper=upper,
        by=[intervals.share_added],
        inputs=[case.broods.cited],
    )


def values(case: Case, best_terms: Sequence[str]) -> Iterator[Value]:
    """Those of one return rate. The abstract's 90% is of St alone."""
    yield forecast(case)
    yield ocean(case)
    if case.response == "St":
        yield explained(case, best_terms)


def later(series: pd.DataFrame) -> Iterator[Value]:
    """The same ratio of errors in the broods after the paper's, for both readings of the year."""
    is_later = series["mean"].notna()
    inputs = [rows(series, is_later)]
    for claim, model in {"later_forecast_St": "as_written", "earlier_later_St": "earlier"}.items():
        errors = series[[model, "mean"]].sub(series["rebuilt"], axis="index")[is_later]
        value, lower, upper = intervals.error_ratio(errors.to_numpy())
        yield Value(claim, value, lower=lower, upper=upper, by=FORECAST, inputs=inputs)
