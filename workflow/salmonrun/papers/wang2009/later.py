"""Stage: forecast the broods after the paper's last, with the paper's models."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import pandas as pd

from salmonrun.methods.forecast import folds
from salmonrun.methods.forecast.forecaster import Forecaster
from salmonrun.methods.forecast.models import (
    EQUATIONS,
    candidates_by_model,
    formula,
    terms_by_model,
)
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.selection import select_terms
from salmonrun.methods.forecast.settings import MIN_HINDCASTS, Search, Term
from salmonrun.papers.wang2009 import records
from salmonrun.tables.errors import InputError

# Whether later returns are converted to the paper's scale, and the models refitted every year.
READINGS = {
    "converted, refitted": (True, True),
    "converted, not refitted": (True, False),
    "unconverted, refitted": (False, True),
    "unconverted, not refitted": (False, False),
}
JUDGED = "converted, refitted"  # the paper's own hindcasts, carried on
UNCONVERTED = "unconverted, refitted"  # the same, had the scales not differed after the overlap
COLUMNS = ["brood_year", "model", "forecast", "observed", "extrapolates"]


def joined(paper: pd.DataFrame, later: pd.DataFrame, ratio: float) -> pd.DataFrame:
    """The paper's broods and then the later ones, whose recruits are divided by `ratio`."""
    return pd.concat([paper, later.assign(recruits=later["recruits"] / ratio)], ignore_index=True)


def regressions(
    paper: pd.DataFrame,
    later: pd.DataFrame,
    terms: Mapping[str, Sequence[Term]],
    ratio: float,
    *,
    refit: bool,
) -> Iterator[pd.DataFrame]:
    """Each regression's forecasts of the later broods, on the scale of the later series."""
    for fold in folds.hindcasts(joined(paper, later, ratio), len(later)):
        for name, each in terms.items():
            model = Regression(EQUATIONS[name], each, fold.training if refit else paper)
            yield fold.targets.assign(
                model=name,
                forecast=model.forecast(fold.targets) * ratio,
                observed=fold.targets["recruits"] * ratio,
                extrapolates=model.extrapolated(fold.targets),
            )


def run(
    folder: Path, years: pd.DataFrame, chosen: pd.DataFrame, *, search: Search
) -> dict[str, pd.DataFrame]:
    """Give the rebuilt records, every reading's forecasts, and the search on all the broods.

    Model 1A and the naive forecasts look back only at the later series, so no reading moves them.
    """
    paper, terms = years.dropna(), terms_by_model(chosen)
    rebuilt = records.rebuild(folder, paper["brood_year"].min())
    overlap = records.overlap(rebuilt, paper.set_index("brood_year"))
    rebuilt = rebuilt.add(overlap["offset"].fillna(0))[rebuilt.columns].reset_index()
    needed = {*records.COUNTS, *(term.variable for each in terms.values() for term in each)}
    later = rebuilt[rebuilt["brood_year"] > paper["brood_year"].max()].dropna(subset=list(needed))
    if len(later) < MIN_HINDCASTS:
        raise InputError(
            f"The public records have {len(later)} broods after the last of the originals, and "
            f"{MIN_HINDCASTS} are needed. Run without public data."
        )

    ratio = overlap["ratio"]["recruits"]
    counted = rebuilt[rebuilt["brood_year"] <= later["brood_year"].max()].dropna(subset="recruits")
    averages = Forecaster({}, {}, replicates=1, seed=0)(folds.hindcasts(counted, len(later)))
    forecasts = {
        name: pd.concat(
            [averages, *regressions(paper, later, terms, ratio if convert else 1, refit=refit)]
        )[COLUMNS]
        for name, (convert, refit) in READINGS.items()
    }
    whole = joined(paper, later, ratio).dropna()
    picks = [
        (name, formula(select_terms(EQUATIONS[name], whole, offered, search)), len(whole))
        for name, offered in candidates_by_model(chosen).items()
    ]
    return {
        "records": rebuilt,
        "overlap": overlap,
        "later": pd.concat(forecasts, names=["reading"]).reset_index(0).reset_index(drop=True),
        "later_picks": pd.DataFrame(picks, columns=["model", "terms", "broods"]),
    }
