"""Stage: predict new rows from all the models, with intervals that allow for the doubt among them.

The interval is that of the mixture of the models' own predictive distributions, by their weights.
"""

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.new_rows import outside
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.regression import LEVEL
from salmonrun.methods.subsets.settings import Criterion, FamilyName
from salmonrun.methods.subsets.weighted import WeightedRegression
from salmonrun.stats.arrays import Floats
from salmonrun.stats.families import FAMILIES
from salmonrun.stats.mixtures import NORMAL, Mixture, representatives
from salmonrun.stats.resampling import stream

MOST_MODELS = 256  # that stand for them all in an interval
DRAWS, ROWS_AT_ONCE = 20_000, 2000
BOUNDLESS = 1e50  # a count beyond this is given as infinite
TAILS = ((1 - LEVEL) / 2, (1 + LEVEL) / 2)
COLUMNS = ["prediction", "lower", "upper", "mean_lower", "mean_upper", "extrapolates"]


def predict(ranking: Ranking, new: Design, seed: int) -> pd.DataFrame:
    """For each new row: its mean, the limits of its outcome and of that mean, and its flags."""
    design = ranking.design
    models, weights = representatives(ranking.weights, MOST_MODELS)
    fits = [WeightedRegression(design.only(ranking.terms_of(model))) for model in models]
    freedom = np.array([fit.fit.df_resid if design.is_gaussian else NORMAL for fit in fits])
    limits = []
    for start in range(0, len(new.y), ROWS_AT_ONCE):
        part = new.rows(slice(start, start + ROWS_AT_ONCE))
        own = [(fit, part.only(fit.design.terms).matrix) for fit in fits]
        centres = np.array([matrix @ fit.estimates + part.offset for fit, matrix in own]).T
        variances = np.array([fit.variance_at(matrix) for fit, matrix in own]).T
        mean = Mixture(centres, np.sqrt(variances), freedom, weights)
        of_mean = np.array([mean.quantile(tail) for tail in TAILS])
        if design.is_gaussian:
            given = part.extras.get("weight", np.full(len(part.y), np.nan))
            noise = np.outer(
                1 / np.nan_to_num(given, nan=design.weights.mean()), [f.scale for f in fits]
            )
            outcome = Mixture(centres, np.sqrt(variances + noise), freedom, weights)
            of_outcome = np.array([outcome.quantile(tail) for tail in TAILS])
        else:
            of_mean = FAMILIES[design.family].mean(of_mean)
            of_outcome = _of_counts(design, part, mean, of_mean, seed)
        limits.append(np.vstack([of_outcome, of_mean]))
    found = np.vstack([ranking.predict(new, ranking.weights), np.hstack(limits)])
    if not design.is_gaussian:
        found[found > BOUNDLESS] = np.inf
    return pd.DataFrame(dict(zip(COLUMNS, [*found, outside(design, new)], strict=True)))


def _of_counts(design: Design, new: Design, eta: Mixture, of_mean: Floats, seed: int) -> Floats:
    """By drawing a model, its mean and a count. One trial has only the limits of its chance."""
    family, limits, rng = FAMILIES[design.family], of_mean.copy(), stream(seed, "models")
    models, scores = rng.choice(len(eta.weights), DRAWS, p=eta.weights), rng.standard_normal(DRAWS)
    for row in np.flatnonzero((new.trials > 1) | (design.family == "poisson")):
        mean = family.mean(eta.centres[row, models] + eta.scales[row, models] * scores)
        trials = np.full(DRAWS, new.trials[row])
        counts = family.draw(mean, trials, design.dispersion, stream(seed, "counts"))
        limits[:, row] = np.quantile(counts, TAILS, method="inverted_cdf")
    return limits


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    new_rows: pd.DataFrame,
    *,
    criterion: Criterion,
    max_terms: int | None,
    family: FamilyName,
    dispersion: float,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give a row for each new one. It is empty if that lacks a predictor."""
    found = pd.DataFrame(columns=COLUMNS)
    if len(new_rows):
        design = Design.read(rows[~rows["held_out"]], columns, family, dispersion)
        whole = new_rows.dropna(subset=list(columns["column"]))
        new = Design.read(whole, columns, family, dispersion)
        found = predict(Ranking(design, criterion, max_terms), new, seed).set_index(whole.index)
    return {"new_predictions": new_rows[["row"]].join(found).join(new_rows[["label"]])}
