"""Stage: how well each way of choosing predicts, and what the search finds in mere noise."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking, best_models
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.report.progress import each, progress
from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.resampling import stream
from salmonrun.stats.subsets import all_subsets

FOLDS = 10  # where leaving out one row at a time would take too long:
MOST_ROWS, MOST_FITS = 200, 2**23  # beyond these rows, or these rows times models
MOST_CHANCE_FITS = 2**26  # models times replicates
BATCH = 2**21  # numbers in an array
FEWEST_AT_ONCE = 8  # responses, which share the work on the predictors


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    *,
    criterion: Criterion,
    max_terms: int | None,
    given: list[str],
    replicates: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give every prediction, the scores, and the best model's R² on each response of noise."""
    design, held_out = Design.read(rows, columns), rows["held_out"].to_numpy(bool)
    searched = design.rows(~held_out)
    ranking = Ranking(searched, criterion, max_terms)
    choices, models = ranking.choices(given), len(ranking.fitted)
    found = [
        (validation, name, at, ranking.predict(design.rows(at), weights))
        for validation, at in [("calibration", ~held_out), ("holdout", held_out)]
        for name, weights in choices.items()
    ]
    del ranking  # a fold's needs the memory

    folds = split(len(rows), models, stream(seed, "folds"))
    found += cross_validate(design, folds, choices, criterion, max_terms, given)
    known = rows[["label"]].assign(observed=design.y, fold=folds)
    predictions = pd.concat(
        known[at].assign(validation=validation, model=name, predicted=predicted)
        for validation, name, at, predicted in found
    )[["validation", "model", "label", "fold", "observed", "predicted"]]
    replicates = min(replicates, MOST_CHANCE_FITS // models)
    r2 = chance(searched, criterion, max_terms, replicates, models, stream(seed, "chance"))
    return {
        "predictions": predictions,
        "scores": scores(predictions),
        "chance": pd.DataFrame({"r2": r2}),
    }


def split(n: int, models: int, rng: np.random.Generator) -> Ints:
    """Each row's fold: its own, unless the search is large."""
    if n <= FOLDS or (n <= MOST_ROWS and n * models <= MOST_FITS):
        return np.arange(n)
    return rng.permutation(n) % FOLDS


def cross_validate(
    design: Design,
    folds: Ints,
    choices: dict[str, Floats],
    criterion: Criterion,
    max_terms: int | None,
    given: list[str],
) -> Iterator[tuple[str, str, Flags, Floats]]:
    """Predict each fold from the others: with the `choices` made once, and choosing afresh."""
    predicted = {
        (validation, name): np.full(len(folds), np.nan)
        for validation in ["refitted", "nested"]
        for name in choices
    }

    def predict(out: Flags) -> dict[tuple[str, str], Floats]:
        q, r = np.linalg.qr(design.rows(out).matrix)  # r has no more rows than columns
        ranking = Ranking(design.rows(~out), criterion, max_terms, at=r)
        afresh = ranking.choices(given) if ranking.fitted[0] else {}
        return {
            (validation, name): q @ ranking.mean(weights)
            for validation, ways in [("refitted", choices), ("nested", afresh)]
            for name, weights in ways.items()
        }

    outs = [folds == fold for fold in np.unique(folds)]
    found = each(predict, outs, "Cross-validating", "fold", most=2)  # each holds every model
    for out, own in zip(outs, found, strict=True):
        for key, values in own.items():
            predicted[key][out] = values
    for (validation, name), values in predicted.items():
        yield validation, name, ~np.isnan(values), values[~np.isnan(values)]


def scores(predictions: pd.DataFrame) -> pd.DataFrame:
    """The sum of squared errors, which is PRESS where rows are left out, and its root mean."""
    squares = (predictions["predicted"] - predictions["observed"]) ** 2
    grouped = squares.groupby([predictions["validation"], predictions["model"]], sort=False)
    table = pd.DataFrame({"rows": grouped.size(), "sse": grouped.sum()})
    return table.assign(rmse=np.sqrt(table["sse"] / table["rows"])).reset_index()


def chance(
    design: Design,
    criterion: Criterion,
    max_terms: int | None,
    replicates: int,
    models: int,
    rng: np.random.Generator,
) -> Floats:
    """The R² of the best model, when the response is the fixed terms' effect and normal noise."""
    n, base = len(design.y), design.only(design.fixed).matrix
    fitted = (q := np.linalg.qr(base).Q) @ (q.T @ design.y)
    sigma = np.sqrt(np.sum((design.y - fitted) ** 2) / (n - base.shape[1]))
    size, found = max(BATCH // max(models, n), FEWEST_AT_ONCE), []
    for start in progress(range(0, replicates, size), "Searching noise", "batch"):
        y = fitted[:, None] + sigma * rng.standard_normal((min(size, replicates - start), n)).T
        subsets = all_subsets(
            design.x, y, design.widths, fixed=len(design.fixed), most=max_terms, estimates=False
        )
        best = best_models(subsets, n, criterion)
        found.append(1 - subsets.rss[np.arange(len(best)), best] / (n * y.var(axis=0)))
    return np.concatenate(found)
