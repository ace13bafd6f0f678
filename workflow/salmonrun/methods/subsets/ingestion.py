"""Stage: read a table, and settle the terms and the rows that every model shares."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.preview import Preview
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import fewest_rows
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.methods.subsets.terms import check_size, usable
from salmonrun.report.text import listing
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import BROOD_YEAR, RECRUITS, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import read_page, read_table
from salmonrun.tables.years import spans

LARGEST = 1e100  # sums of squares overflow beyond about this


def run(
    source: Path,
    *,
    response: str,
    predictors: list[str],
    fixed: list[str],
    categorical: list[str],
    given: list[str],
    label: str | None,
    criterion: Criterion,
    max_terms: int | None,
    holdout: int,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the complete rows, what their columns are, and notes on what was left out."""
    named = list(dict.fromkeys([*predictors, *fixed, *categorical, *given]))
    roles = [Role(response, signed=True)]
    roles += [Role(n, signed=True, holds="names" if n in categorical else "either") for n in named]
    roles += [Role(label, holds="names")] if label and label not in named else []
    table = read_table(source, roles, choices, others=not predictors)
    frame, notes = table.frame, table.notes
    terms = [name for name in frame.columns if name in named or name not in {response, label}]

    terms = usable(frame, terms, notes)
    frame = _complete(frame, [response, *terms], notes)
    searched = frame.iloc[: max(len(frame) - holdout, 0)]
    if len(searched) < (needed := fewest_rows(2, criterion) + 1):
        raise InputError(
            f"{source} has {len(searched)} complete rows{' to search on' * bool(holdout)}, and "
            f"needs at least {needed}. Add rows{', hold out fewer' * bool(holdout)}, or name "
            "only the well-filled columns with --predictors."
        )
    if searched[response].nunique() == 1:
        raise InputError(f"{source}: {response} is the same in every row. Check that column.")
    terms = usable(searched, terms, notes)
    if lost := [term for term in given if term not in terms]:
        raise InputError(f"{source}: {lost[0]} is no use as a term. Leave it out of --given.")
    if not terms:
        raise InputError(" ".join([f"{source} has no column to predict {response} from.", *notes]))
    check_size(source, frame, terms, fixed, max_terms)

    design = Design.of(frame, response, terms, fixed)
    if max(np.abs(design.x).max(), np.abs(design.y).max()) > LARGEST:
        raise InputError(f"{source} has a number beyond {LARGEST:g}. Give it in other units.")
    notes += _levels(source, frame[terms], len(searched)) + _doubts(frame[response])
    notes += _repeats(frame, response, label)
    rows, columns = design.tables()
    rows.insert(0, "label", _labels(frame, label))
    rows.insert(1, "held_out", np.arange(len(rows)) >= len(searched))
    if holdout:
        notes.append(f"Held out, as the file’s last: {listing(rows['label'][-holdout:][:20])}.")
    return {"rows": rows, "columns": columns, "notes": notes_table(notes, table.warnings)}


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read, with its recruits or its last numbers as the response."""
    table = read_page(open_page(source, [], choices), [], others=True)
    numbers = table.frame.select_dtypes("number").loc[:, lambda frame: frame.nunique() > 2]
    if not (names := [name for name in numbers if not matches([str(name)], BROOD_YEAR, {})]):
        raise InputError(f"{source} has no column of numbers to take as the response.")
    response = names[[-1, *matches(list(map(str, names)), RECRUITS, {})][-1]]
    remark = "the response is a guess: name your own, and its --predictors"
    return Preview(table, {"response": str(response)}, remark)


def _complete(frame: pd.DataFrame, names: Sequence[str], notes: list[str]) -> pd.DataFrame:
    missing = frame[list(names)].isna()
    if (dropped := missing.any(axis="columns")).any():
        lacks = [
            f"no {n} in row {spans(frame.index[missing[n]])}" for n in names if missing[n].any()
        ]
        notes.append(
            f"Every model is fitted to the same rows, so {dropped.sum()} of {len(frame)} are "
            f"dropped: {'; '.join(lacks)}."
            + " To keep them, leave that column out of --predictors."
            * bool(dropped.mean() > 0.25)
        )
    return frame[~dropped]


def _levels(source: Path, terms: pd.DataFrame, searched: int) -> list[str]:
    """Each categorical term's levels, of which the search must see every one."""
    notes = []
    for term, values in terms.select_dtypes(exclude="number").items():
        if unseen := sorted(set(values) - set(values[:searched])):
            raise InputError(
                f"{source}: {term} is “{unseen[0]}” only in rows that are held out, so they "
                "cannot be predicted. Hold out other rows, or leave that column out."
            )
        counts = ", ".join(
            f"{name} ({n})" for name, n in values.value_counts().sort_index().items()
        )
        notes.append(f"{term} is categorical. Its levels, compared with the first, are: {counts}.")
    return notes


def _doubts(response: "pd.Series[float]") -> list[str]:
    """Signs that least squares does not suit the response."""
    if response.nunique() == 2:
        return [f"{response.name} has only two values. A logistic model would suit it better."]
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


def _labels(frame: pd.DataFrame, label: str | None) -> list[str]:
    names = frame[label] if label else pd.Series(np.nan, frame.index)
    return [
        f"row {row}" if pd.isna(name) else str(name).removesuffix(".0")
        for row, name in names.items()
    ]
