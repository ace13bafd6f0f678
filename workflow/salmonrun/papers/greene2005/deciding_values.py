"""The values that decide three of the conclusions.

The paper leaves open which year of the sea goes with a brood, and its temperatures are not at
hand. So each value is that of the paper as written, and its interval spans every open reading.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.methods.subsets.regression import Regression
from salmonrun.papers.greene2005 import intervals
from salmonrun.papers.greene2005.cases import Case
from salmonrun.papers.greene2005.model_values import r2
from salmonrun.papers.greene2005.studies import CALIBRATION_YEARS, FOUR_TERMS

FORECAST = (intervals.error_ratio, intervals.jackknife, intervals.error_saved)


def spanning(values: Sequence[Value]) -> Value:
    """The first value, with the lowest and the highest of all their limits."""
    return replace(
        values[0],
        lower=min(value.lower for value in values),
        upper=max(value.upper for value in values),
        by=[*values[0].by, spanning],
        inputs=[cited for value in values for cited in value.inputs],
    )


def explained(case: Case, terms: Sequence[str]) -> Value:
    """The R² of the paper's best model, in percent. Eggs and floods alone would give `neutral`."""
    early = case.design.rows(slice(CALIBRATION_YEARS))
    fit = r2("", early.only(terms))
    return Value(
        f"explained_{case.response}",
        100 * float(fit.recomputed),
        case.reading,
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
    return Value(claim, value, case.reading, lower=lower, upper=upper, by=FORECAST, inputs=inputs)


def ocean(case: Case) -> Value:
    """The percentage points of R² that O3, the last of the four terms, adds to the other three."""
    design = case.design.only(FOUR_TERMS)
    value, lower, upper = (100 * x for x in intervals.share_added(design.matrix, design.y))
    return Value(
        f"ocean_{case.response}",
        value,
        case.reading,
        lower=lower,
        upper=upper,
        by=[intervals.share_added],
        inputs=[case.broods.cited],
    )


def values(cases: Sequence[Case], best_terms: Sequence[str]) -> Iterator[Value]:
    """For one return rate, each value that is judged, and then its other readings."""
    found = [[forecast(case) for case in cases], [ocean(case) for case in cases]]
    if cases[0].response == "St":
        found.append([explained(case, best_terms) for case in cases])
    for each in found:
        yield spanning(each)
        yield from each[1:]


def later(series: pd.DataFrame) -> Iterator[Value]:
    """The same ratio of errors in the broods after the paper's, for both readings of the year."""
    is_later, found = series["mean"].notna(), []
    for claim, model in {"later_forecast_St": "as_written", "earlier_later_St": "earlier"}.items():
        errors = series[[model, "mean"]].sub(series["rebuilt"], axis="index")[is_later]
        value, lower, upper = intervals.error_ratio(errors.to_numpy())
        inputs = [rows(series, is_later)]
        found.append(Value(claim, value, lower=lower, upper=upper, by=FORECAST, inputs=inputs))
    yield spanning(found)
    yield found[1]
