"""Every model's forecast for one fold. Validation and the open years both go through here."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.forecast import averages
from salmonrun.methods.forecast.averages import Limits
from salmonrun.methods.forecast.folds import Fold
from salmonrun.methods.forecast.models import ALL_EQUATIONS, formula
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.selection import select_terms
from salmonrun.methods.forecast.settings import LEVEL, MIN_TRAINING_YEARS, Search, Term
from salmonrun.report.progress import progress
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import percentile_interval, stream

COLUMNS = [
    *["brood_year", "model", "forecast", "lower", "upper", "observed", "naive_error"],
    *["paper_lower", "paper_upper", "terms", "extrapolates"],
]

Columns = dict[str, Any]


@dataclass(frozen=True)
class Forecaster:
    """`terms` is each model's terms, or else the search that picks them anew in every fold."""

    candidates: Mapping[str, Sequence[str]]
    terms: Mapping[str, Sequence[Term]] | Search
    replicates: int
    seed: int

    def __call__(self, folds: Iterable[Fold]) -> pd.DataFrame:
        """A row for each target year and each model that can forecast it."""
        rows = []
        for fold in progress(folds, "Forecasting", "fold"):
            if len(fold.training) >= MIN_TRAINING_YEARS and len(fold.targets):
                outcomes = _outcomes(fold)
                for columns in self._models(fold):
                    rows += _by_year(columns | outcomes)
        return pd.DataFrame(rows).reindex(columns=COLUMNS).dropna(subset="forecast")

    def _models(self, fold: Fold) -> Iterator[Columns]:
        if "smolts" in fold.training and (limits := averages.marine_survival(fold)):
            rng = stream(self.seed, "1A", fold.origin, len(fold.training))
            draws = averages.marine_survival_bootstrap(fold, self.replicates, rng)
            yield _limits("1A", limits) | _paper_interval(draws)
        for name in self.candidates:
            yield from self._regression(name, fold)
        for name, baseline in averages.BASELINES.items():
            if limits := baseline(fold):
                yield _limits(name, limits)

    def _regression(self, name: str, fold: Fold) -> Iterator[Columns]:
        equation, variables = ALL_EQUATIONS[name], self.candidates[name]
        training = equation.rows(fold.training, variables)
        if len(training) < MIN_TRAINING_YEARS:
            return
        if isinstance(self.terms, Search):
            terms: Sequence[Term] = select_terms(equation, training, variables, self.terms)
        else:
            terms = self.terms[name]
        if 1 + sum(term.df for term in terms) >= len(training):
            return
        model = Regression(equation, terms, training)
        rng = stream(self.seed, name, fold.origin, len(fold.training))
        draws, smearing = model.bootstrap(fold.targets, self.replicates, rng)
        yield (
            _limits(name, (model.forecast(fold.targets), *model.interval(fold.targets)))
            | _paper_interval(draws * smearing)
            | {"terms": formula(terms), "extrapolates": model.extrapolated(fold.targets)}
        )


def _by_year(columns: Columns) -> list[Columns]:
    """A row for each target year. A single value goes into them all."""
    years = zip(*np.broadcast_arrays(*columns.values()), strict=True)
    return [{name: cell.item() for name, cell in zip(columns, year, strict=True)} for year in years]


def _limits(name: str, limits: Limits) -> Columns:
    return {"model": name, **dict(zip(["forecast", "lower", "upper"], limits, strict=True))}


def _paper_interval(draws: Floats) -> Columns:
    lower, upper = percentile_interval(draws, LEVEL)
    return {"paper_lower": lower, "paper_upper": upper}


def _outcomes(fold: Fold) -> Columns:
    """The targets, and MASE's scale: the training years' mean change from one year to the next."""
    consecutive = np.diff(fold.training["brood_year"]) == fold.step
    changes = np.abs(np.diff(fold.training["recruits"]))[consecutive]
    return {
        "brood_year": fold.targets["brood_year"].to_numpy(),
        "observed": fold.targets["recruits"].to_numpy(),
        "naive_error": changes.mean() if changes.any() else np.nan,
    }
