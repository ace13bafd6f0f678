"""Stage: the bootstrap's coverage under each reading of its smearing, and how far it can wander."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from salmonrun.methods.forecast import averages, folds
from salmonrun.methods.forecast.models import EQUATIONS, terms_by_model
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.scoring import KEYS
from salmonrun.methods.forecast.settings import LEVEL, Term
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import coverage_error, percentile_interval, stream

PAPER_REPLICATES = 1000
ERROR_REPLICATES = 50_000
SMEARINGS = ("replicate", "original", "none")


def bootstraps(
    fold: folds.Fold, terms: Mapping[str, Sequence[Term]], size: int, rng: np.random.Generator
) -> Iterator[tuple[str, list[Floats]]]:
    """Each model's replicates, smeared by their own factor, by the original fit's, and by none."""
    if averages.recent_survival(fold) is not None:
        yield "1A", [averages.marine_survival_bootstrap(fold, size, rng)] * len(SMEARINGS)
    for name, each in terms.items():
        model = Regression(EQUATIONS[name], each, fold.training)
        draws, own = model.bootstrap(fold.targets, size, rng)
        yield name, [draws * own, draws * model.smearing, draws]


def run(
    years: pd.DataFrame,
    chosen: pd.DataFrame,
    scores: pd.DataFrame,
    *,
    hindcast_years: int,
    replicates: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give each coverage, with the standard error of its difference from the paper's.

    That error turns on how close each outcome lies to an end of its interval, which a much larger
    bootstrap measures: `places` has the share of it that lies below each outcome. Its first
    replicates give the coverage under the other readings.
    """
    years, terms, rng = years.dropna(), terms_by_model(chosen), stream(seed, "coverages")
    validations = {
        "leave_one_out": folds.leave_one_out(years),
        "hindcast": folds.hindcasts(years, hindcast_years),
    }
    rows = []
    for validation, fold in ((name, f) for name, splits in validations.items() for f in splits):
        observed = fold.targets["recruits"].item()
        for model, readings in bootstraps(fold, terms, max(ERROR_REPLICATES, replicates), rng):
            for smearing, draws in zip(SMEARINGS, readings, strict=True):
                lower, upper = percentile_interval(draws[:replicates], LEVEL)
                covered = (lower <= observed <= upper).item()
                below = np.mean(draws < observed)
                rows.append((smearing, validation, model, fold.origin, covered, below))

    def error(ranks: "pd.Series[float]") -> float:
        sizes = PAPER_REPLICATES, replicates
        return math.hypot(*(coverage_error(ranks.to_numpy(), n, LEVEL) for n in sizes))

    places = pd.DataFrame(rows, columns=["smearing", *KEYS, "brood_year", "covered", "below"])
    table = places.groupby(["smearing", *KEYS], as_index=False).agg(
        paper_coverage=("covered", "mean"), years=("below", "size"), error=("below", error)
    )
    # Where the reading is the study's own, or makes no difference, so is the coverage.
    own = (table["smearing"] == "replicate") | table["model"].isin(["1A", "1B"])
    table.loc[own, "paper_coverage"] = table[KEYS].merge(scores, how="left")["paper_coverage"]
    return {"coverages": table, "places": places.drop(columns="covered")}
