"""Stage: read a table, and settle the terms and the rows that every model shares."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.preview import Preview
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.doubts import doubts, uncentred
from salmonrun.methods.subsets.formula import Formula
from salmonrun.methods.subsets.new_rows import LARGEST, lacking, like, roles_like, unlike_units
from salmonrun.methods.subsets.response import Response
from salmonrun.methods.subsets.search import fewest_rows
from salmonrun.methods.subsets.settings import Criterion, FamilyName
from salmonrun.methods.subsets.terms import check_size, usable
from salmonrun.report.text import listing
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import BROOD_YEAR, RECRUITS, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.page import open_page
from salmonrun.tables.reading import Table, read_page, read_table
from salmonrun.tables.years import spans


def run(
    source: Path,
    new: Path | None = None,
    *,
    response: str,
    predictors: list[str],
    fixed: list[str],
    apart: list[str],
    categorical: list[str],
    given: list[str],
    label: str | None,
    criterion: Criterion,
    weights: str | None,
    family: FamilyName,
    trials: str | None,
    offset: str | None,
    exposure: str | None,
    max_terms: int | None,
    holdout: int,
    predict_sheet: str | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the complete rows, their columns, any rows to predict, and notes."""
    outcome = Response(response, family, weights, trials, offset, exposure)
    has_signs = any(sign in name for name in predictors + fixed + given for sign in ":*")
    header = open_page(source, [outcome.role], choices).header.names if has_signs else []
    formula = Formula(source, header)
    listed, fixed, given = map(formula.expanded, [predictors, fixed, given])
    categorical = list(map(formula.spelt, categorical))
    named = [
        n for n in dict.fromkeys(listed + fixed + categorical + given) if n not in formula.parts
    ]
    if response in named:
        raise InputError(f"{response} is the response. Leave it out of the interactions.")
    beside = [role for role in outcome.others() if role.name not in named]
    roles = [outcome.role, *beside]
    roles += [Role(n, signed=True, holds="names" if n in categorical else "either") for n in named]
    roles += [Role(label, holds="names")] if label and label not in named else []
    table = read_table(source, roles, choices, others=not predictors)
    frame, notes, warnings = table.frame, table.notes, table.warnings
    others = [response, *(role.name for role in beside)]
    mains = [name for name in frame.columns if name in named or name not in {*others, label}]

    mains = usable(frame, mains, notes)
    frame = outcome.counted(_complete(frame, [*others, *mains], notes), notes)
    searched = _searched(source, frame, holdout, criterion)
    y, extras = outcome.values(source, frame, notes)
    if np.ptp(y[: len(searched)]) == 0:
        raise InputError(f"{source}: {response} is the same in every row. Check that column.")
    mains = usable(searched, mains, notes)
    terms = formula.with_interactions(mains)
    notes += [f"{t} is left out, with a part of it." for t in formula.parts if t not in terms]
    added = [t for t in given if t in formula.parts and t not in listed + fixed]
    notes += [f"{t} joins the search, since the given model holds it." for t in added]
    _check_terms(source, response, terms, [fixed, given], max_terms, notes)
    ties = formula.ties(terms, fixed, apart)
    check_size(
        source, frame, terms, fixed, max_terms, parts=formula.parts, ties=ties, family=family
    )

    design = Design.of(frame, response, terms, fixed, formula.parts)
    design = replace(design, y=y, extras=extras, ties=ties)
    if max(np.abs(design.x).max(), np.abs(design.y).max()) > LARGEST:
        raise InputError(f"{source} has a number beyond {LARGEST:g}. Give it in other units.")
    notes += _levels(source, frame[mains], len(searched))
    notes += doubts(frame, outcome, label) + uncentred(frame, terms, formula.parts)
    rows, columns = design.tables()
    rows.insert(0, "label", _labels(frame, label))
    rows.insert(1, "held_out", np.arange(len(rows)) >= len(searched))
    if holdout:
        notes.append(f"Held out, as the file’s last: {listing(rows['label'][-holdout:][:20])}.")

    new_rows = pd.DataFrame(columns=["row", "label"])
    if new:
        read = _read_new(
            new, frame[mains], outcome, label, Choices(sheet=predict_sheet, decimal=choices.decimal)
        )
        notes += [f"{new.name}: {note}" for note in read.notes]
        needed = [*mains, *filter(None, [offset, exposure])]
        warnings += lacking(new, read.frame, needed)
        warnings += unlike_units(new, mains, read.units, table.units)
        whole = read.frame.dropna(subset=needed)
        both = pd.concat([frame, whole.assign(**{response: np.nan})])  # so as to have every level
        coded = Design.of(both, response, terms, fixed, formula.parts).rows(slice(len(frame), None))
        own = outcome.extras(new, whole)
        if "trials" in extras and not trials and "weight" in own:
            own["trials"] = own.pop("weight").round()
        numbers = replace(coded, extras=own).tables()[0].set_index(whole.index)
        new_rows = pd.DataFrame({"row": read.frame.index, "label": _labels(read.frame, label)})
        new_rows = new_rows.join(numbers, on="row")
    return {
        "rows": rows,
        "columns": columns,
        "new_rows": new_rows,
        "notes": notes_table(notes, warnings),
    }


def _searched(
    source: Path, frame: pd.DataFrame, holdout: int, criterion: Criterion
) -> pd.DataFrame:
    searched = frame.iloc[: max(len(frame) - holdout, 0)]
    if len(searched) < (needed := fewest_rows(2, criterion) + 1):
        raise InputError(
            f"{source} has {len(searched)} complete rows{' to search on' * bool(holdout)}, and "
            f"needs at least {needed}. Add rows{', hold out fewer' * bool(holdout)}, or name "
            "only the well-filled columns with --predictors."
        )
    return searched


def _check_terms(
    source: Path,
    response: str,
    terms: list[str],
    chosen: list[list[str]],
    most: int | None,
    notes: list[str],
) -> None:
    fixed, given = chosen
    if lost := [term for term in given if term not in terms]:
        raise InputError(f"{source}: {lost[0]} is no use as a term. Leave it out of --given.")
    if not terms:
        raise InputError(" ".join([f"{source} has no column to predict {response} from.", *notes]))
    if most and len({*fixed, *given} & set(terms)) > most:
        raise InputError(
            f"--max-terms {most} is fewer than the fixed and given terms, with their main effects."
        )


def _read_new(
    new: Path, known: pd.DataFrame, outcome: Response, label: str | None, choices: Choices
) -> Table:
    roles = roles_like(known) + [r for r in outcome.others(is_new=True) if r.name not in known]
    roles += [Role(label, required=False, holds="names")] if label and label not in known else []
    table = read_table(new, roles, choices)
    absent = [
        f"It has no {name}, so {effect}."
        for name, effect in [
            (outcome.trials, "the limits are those of the probability"),
            (
                outcome.weights if outcome.family == "gaussian" else None,
                "rows have the mean weight",
            ),
        ]
        if name and name not in table.frame
    ]
    return replace(table, frame=like(new, table.frame, known), notes=table.notes + absent)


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


def _labels(frame: pd.DataFrame, label: str | None) -> list[str]:
    names = frame[label] if label and label in frame else pd.Series(np.nan, frame.index)
    return [
        f"row {row}" if pd.isna(name) else str(name).removesuffix(".0")
        for row, name in names.items()
    ]
