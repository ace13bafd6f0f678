"""Stage: join each stock's 1/b to its attributes, and drop those that the others explain."""

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.ingestion import restored
from salmonrun.methods.habitat.settings import MAX_INFLATION, MIN_STOCKS, Peak
from salmonrun.methods.subsets.design import Design
from salmonrun.report.text import listing
from salmonrun.stats.arrays import Floats
from salmonrun.tables.errors import InputError


def inflation(x: Floats) -> Floats:
    """Each column's variance inflation factor, 1/(1 - R²) on the others. It is kept finite."""
    values, vectors = np.linalg.eigh(np.atleast_2d(np.corrcoef(x, rowvar=False)))
    return np.asarray(vectors**2 @ (1 / values.clip(1e-12)))


def factors(design: Design, sets: Sequence[Collection[str]]) -> dict[str, float]:
    """Each term's largest factor, over its levels and these sets. With too few stocks, NaN."""
    found = dict.fromkeys(design.terms, np.nan)
    for part in map(design.only, sets):
        if 0 < len(part.columns) < len(part.y) - 1:
            for column, factor in zip(part.columns, inflation(part.x), strict=True):
                found[column.term] = np.fmax(found[column.term], factor)
    return found


def screen(
    design: Design, candidates: Sequence[Sequence[str]] = (), unscreened: Sequence[str] = ()
) -> tuple[Design, pd.DataFrame]:
    """Drop the most inflated term from all models, until none reaches 10.

    A term's factor is its largest in any of the candidates, or else that among all the terms.
    Fixed and `unscreened` terms stay.
    """
    staying = [term for term in design.terms if term in {*design.fixed, *unscreened}]
    sets = [{*terms, *design.fixed} for terms in candidates] or [set(design.terms)]
    largest = [terms for terms in sets if not any(terms < other for other in sets)]

    first = latest = factors(design, largest)
    while inflated := {
        term: round(factor, 6)
        for term, factor in reversed(latest.items())  # of two alike, the later goes
        if term not in staying and round(factor, 6) >= MAX_INFLATION
    }:
        design = design.only(set(design.terms) - {max(inflated, key=inflated.__getitem__)})
        latest = factors(design, largest)
    rows = [(term, factor, term not in latest) for term, factor in first.items()]
    return design, pd.DataFrame(rows, columns=["term", "inflation", "dropped"])


def regressors(
    stocks: pd.DataFrame,
    attributes: pd.DataFrame,
    fixed: Sequence[str],
    response: Peak = "peak_spawners",
) -> tuple[Design, "pd.Index[str]"]:
    """The design of the stocks that have attributes and a positive b, and their names."""
    peaks = stocks[response].dropna()
    frame = attributes[attributes.index.isin(peaks.index)]
    terms = [name for name in frame.columns if frame[name].nunique() > 1]
    if len(frame) < MIN_STOCKS or not terms:
        lost = attributes.index.difference(frame.index)
        raise InputError(
            f"Stage two needs {MIN_STOCKS} stocks that differ in some attribute, and has "
            f"{len(frame)}: b is not positive for {listing(lost)}. Give more stocks or more broods."
        )
    return Design.of(frame.assign(**{"": peaks}), "", terms, fixed), frame.index


def run(
    stocks: pd.DataFrame,
    attributes: pd.DataFrame,
    *,
    fixed: list[str],
    candidates: list[list[str]],
    unscreened: list[str],
    response: Peak = "peak_spawners",
) -> dict[str, pd.DataFrame]:
    """Give the design of stage two, and each term's inflation before any was dropped."""
    design, names = regressors(
        stocks.set_index("population"), restored(attributes), fixed, response
    )
    design, table = screen(design, candidates, unscreened)
    rows, columns = design.tables()
    return {"rows": rows.assign(label=names), "columns": columns, "inflation": table}
