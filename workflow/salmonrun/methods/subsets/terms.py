"""Which columns can be terms, and how many a search can take."""

from collections.abc import Sequence
from math import prod
from pathlib import Path

import pandas as pd

from salmonrun.methods.subsets.design import Parts, Tie, rules
from salmonrun.stats.subsets import count_allowed, count_subsets
from salmonrun.tables.errors import InputError

MAX_COLUMNS = 50
MAX_MODELS = 2**20
MAX_COEFFICIENTS = 21 * MAX_MODELS  # of all the models together, which is what takes memory
MAX_ITERATED, MAX_ROW_FITS = 2**16, 2**26  # binomial or Poisson models, and those times the rows


def usable(frame: pd.DataFrame, terms: Sequence[str], notes: list[str]) -> list[str]:
    """The terms that can tell rows apart."""
    kept = []
    for term in terms:
        values = frame[term].dropna()
        if values.nunique() <= 1:
            notes.append(f"{term} is left out: it is {'constant' if len(values) else 'empty'}.")
        elif values.is_unique and not pd.api.types.is_numeric_dtype(values):
            notes.append(f"{term} is left out: it holds names, and no two rows share one.")
        else:
            kept.append(term)
    return kept


def check_size(
    source: Path,
    frame: pd.DataFrame,
    terms: Sequence[str],
    fixed: Sequence[str],
    most: int | None,
    *,
    parts: Parts | None = None,
    ties: Sequence[Tie] = (),
    family: str = "gaussian",
) -> None:
    """Refuse a search that is too large, before it takes any memory."""

    def width(name: str) -> int:
        return 1 if pd.api.types.is_numeric_dtype(frame[name]) else frame[name].nunique() - 1

    widths = {term: prod(map(width, (parts or {}).get(term, [term]))) for term in terms}
    if (columns := sum(widths.values())) > MAX_COLUMNS:
        widest = max(widths, key=widths.__getitem__)
        levels = f" Column “{widest}” alone has {widths[widest] + 1} levels." * (widths[widest] > 1)
        raise InputError(
            f"{source}: the predictors make {columns} columns, and the limit is {MAX_COLUMNS}."
            f"{levels} Name fewer with --predictors."
        )
    limit, scope = min(MAX_MODELS, MAX_COEFFICIENTS // (columns + 1)), ""
    if family != "gaussian":
        limit = min(MAX_ITERATED, MAX_ROW_FITS // len(frame))
        scope = f" for the {family} family on {len(frame):,} rows"
    held, most = len(set(terms) & set(fixed)), most or len(terms)
    models = count_subsets(len(terms) - held, most - held)
    if ties:
        ordered = sorted(terms, key=lambda term: term not in fixed)
        models = count_allowed(rules(ordered, ties), held, most, limit)
    if models > limit:
        raise InputError(
            f"{source}: {len(terms)} predictors make {'at least ' * bool(ties)}{models:,} models, "
            f"and the limit{scope} is {limit:,}. Name fewer with --predictors, or set a lower "
            "--max-terms."
        )
