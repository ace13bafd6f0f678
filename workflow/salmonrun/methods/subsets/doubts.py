"""Signs in a table that it may not suit the models that were asked for."""

from collections.abc import Sequence

import pandas as pd

from salmonrun.methods.subsets.design import Parts
from salmonrun.methods.subsets.response import Response
from salmonrun.report.text import listing
from salmonrun.tables.years import spans


def doubts(frame: pd.DataFrame, response: Response, label: str | None) -> list[str]:
    """Of the response, and of the rows."""
    found = _of_response(frame[response.name]) if response.family == "gaussian" else []
    return found + _repeats(frame, response.name, label)


def uncentred(frame: pd.DataFrame, terms: Sequence[str], parts: Parts) -> list[str]:
    """Beside an interaction, a main effect is the effect where the other part is zero."""
    names = dict.fromkeys(name for term in terms for name in parts.get(term, []))
    numbers = frame[list(names)].select_dtypes("number")
    far = [name for name, values in numbers.items() if abs(values.mean()) > values.std() / 2]
    return [
        f"Not centred on zero: {listing(far)}. So a main effect means one thing in the models with "
        "its interaction and another in the rest, and its average says little. Subtract the mean "
        "in the file. Weights and predictions do not depend on it."
    ] * bool(far)


def _of_response(response: "pd.Series[float]") -> list[str]:
    """Signs that least squares does not suit the response."""
    if response.nunique() == 2:
        return [
            f"{response.name} has only two values. A logistic model would suit it better: use "
            "--family binomial."
        ]
    last = response.index[(response == 0)[::-1].cummin()[::-1]]
    if len(last) and (response.drop(last) > 0).all():
        return [
            f"{response.name} is zero only at the end, in row {spans(last)}. If those values are "
            "not yet known, empty them: they are fitted as real."
        ]
    return []


def _repeats(frame: pd.DataFrame, response: str, label: str | None) -> list[str]:
    """Rows that may be no observations of their own: a year given twice, or a bare total."""
    if label is None:
        copies = frame.index[frame.duplicated(keep=False)]
        is_chance = 2 * frame[response].nunique() < len(frame)
        found = {"Some rows are alike": copies[:0] if is_chance else copies}
    else:
        names = frame[label]
        found = {
            f"{label} repeats": frame.index[names.notna() & names.duplicated(keep=False)],
            f"{label} is empty": frame.index[names.isna()],
        }
    return [
        f"{doubt}: row {spans(rows)}. Each is fitted as an observation. Delete any that is not one."
        for doubt, rows in found.items()
        if len(rows)
    ]
