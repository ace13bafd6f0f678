"""Stage: join each stock's 1/b to its attributes, and drop those that the others explain."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.ingestion import restored
from salmonrun.methods.habitat.settings import MAX_INFLATION, MIN_STOCKS
from salmonrun.methods.subsets.design import Design
from salmonrun.report.text import listing
from salmonrun.stats.arrays import Floats
from salmonrun.tables.errors import InputError


def inflation(x: Floats) -> Floats:
    """Each column's variance inflation factor, 1/(1 - R²) on the others. It is kept finite."""
    values, vectors = np.linalg.eigh(np.atleast_2d(np.corrcoef(x, rowvar=False)))
    return np.asarray(vectors**2 @ (1 / values.clip(1e-12)))


def factors(design: Design) -> "pd.Series[float]":
    """Each term's factor, which for a class is its levels' largest. With too few stocks, NaN."""
    terms = [column.term for column in design.columns]
    found = inflation(design.x) if 0 < len(terms) < len(design.y) - 1 else np.nan
    return pd.Series(found, terms, dtype=float).groupby(level=0, sort=False).max()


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

    def worst(design: Design) -> "pd.Series[float]":
        found = pd.concat([factors(design.only(terms)) for terms in largest])
        return found.groupby(level=0).max().reindex(design.terms)

    first = worst(design)
    while (free := worst(design).drop(staying)[::-1].round(6)).max() >= MAX_INFLATION:
        design = design.only(set(design.terms) - {free.idxmax()})  # of two alike, the later
    table = pd.DataFrame({"inflation": first, "dropped": ~first.index.isin(design.terms)})
    return design, table.rename_axis("term").reset_index()


def regressors(
    stocks: pd.DataFrame, attributes: pd.DataFrame, fixed: Sequence[str]
) -> tuple[Design, "pd.Index[str]"]:
    """The design of the stocks that have attributes and a positive b, and their names."""
    peaks = stocks["peak_spawners"].dropna()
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
) -> dict[str, pd.DataFrame]:
    """Give the design of stage two, and each term's inflation before any was dropped."""
    design, names = regressors(stocks.set_index("population"), restored(attributes), fixed)
    design, table = screen(design, candidates, unscreened)
    rows, columns = design.tables()
    return {"rows": rows.assign(label=names), "columns": columns, "inflation": table}
