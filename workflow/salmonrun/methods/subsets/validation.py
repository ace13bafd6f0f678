"""Stage: how well each way of choosing predicts, and what the search finds in mere noise."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.search import best_models, least_squares, observations
from salmonrun.methods.subsets.settings import Criterion, FamilyName
from salmonrun.report.progress import each
from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.resampling import stream

FOLDS = 10  # where leaving out one row at a time would take too long:
MOST_ROWS, MOST_FITS = 200, 2**23  # beyond these rows, or these rows times models
MOST_CHANCE_FITS = 2**26  # models times replicates
BATCH = 2**21  # numbers in an array
FEWEST_AT_ONCE = 8  # responses, which share the work on the predictors
# Other families iterate, and their work is counted in models times rows.
LEAST_WORK, MOST_WORK = 2**17, 2**25  # of one search, and of all the folds or all the replicates
FEWEST_REPLICATES = 19  # fewer could not show a chance as small as one in twenty


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    *,
    criterion: Criterion,
    max_terms: int | None,
    given: list[str],
    replicates: int,
    seed: int,
    family: FamilyName = "gaussian",
    dispersion: float = 1,
) -> dict[str, pd.DataFrame]:
    """Give every prediction, the scores, and the best model's R² on each response of noise."""
    design, held_out = (
        Design.read(rows, columns, family, dispersion),
        rows["held_out"].to_numpy(bool),
    )
    searched, given = design.rows(~held_out), design.named(given)
    coefficients = np.eye(design.matrix.shape[1])  # without their errors, which are half the work
    ranking = Ranking(searched, criterion, max_terms, at=coefficients)
    choices, models = ranking.choices(given), len(ranking.fitted)
    found = [
        (validation, name, at, ranking.predict(design.rows(at), weights))
        for validation, at in [("calibration", ~held_out), ("holdout", held_out)]
        for name, weights in choices.items()
    ]
    del ranking  # a fold's needs the memory

    searches = MOST_WORK // max(models * len(rows), LEAST_WORK)
    is_quick = len(rows) * models <= MOST_FITS if design.is_gaussian else len(rows) <= searches
    folds = split(len(rows), stream(seed, "folds"), is_quick=is_quick)
    found += cross_validate(design, folds, choices, criterion, max_terms, given)
    known = rows[["label"]].assign(observed=design.y, fold=folds)
    if {"weight", "trials"} & set(design.extras):
        known["weight"] = design.weights * design.trials
    predictions = pd.concat(
        known[at].assign(validation=validation, model=name, predicted=predicted)
        for validation, name, at, predicted in found
    )[["validation", "model", "label", "fold", "observed", "predicted", *known.filter(["weight"])]]
    if design.is_gaussian:
        replicates = min(replicates, MOST_CHANCE_FITS // models)
        r2 = chance(searched, criterion, max_terms, replicates, models, stream(seed, "chance"))
    else:
        replicates = min(replicates, searches) * (searches >= FEWEST_REPLICATES)
        r2 = chance_of_counts(searched, criterion, max_terms, replicates, seed)
    return {
        "predictions": predictions,
        "scores": scores(predictions),
        "chance": pd.DataFrame({"r2": r2}),
    }


def split(n: int, rng: np.random.Generator, *, is_quick: bool) -> Ints:
    """Each row's fold: its own, unless the search is large."""
    if n <= FOLDS or (n <= MOST_ROWS and is_quick):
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
        target = design.rows(out)
        q, r = np.linalg.qr(target.matrix)  # r has no more rows than columns
        ranking = Ranking(design.rows(~out), criterion, max_terms, at=r)
        afresh = ranking.choices(given) if ranking.fitted[0] else {}
        return {
            (validation, name): q @ ranking.mean(weights) + target.offset
            if design.is_gaussian
            else ranking.predict(target, weights)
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
    """The sum of squared errors, which is PRESS where rows are left out, and its root mean.

    Any weights are scaled to a mean of one.
    """
    keys = [predictions["validation"], predictions["model"]]
    squares = (predictions["predicted"] - predictions["observed"]) ** 2
    if "weight" in predictions:
        squares *= predictions["weight"] / predictions["weight"].groupby(keys).transform("mean")
    grouped = squares.groupby(keys, sort=False)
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
    n, roots = len(design.y), np.sqrt(design.weights)[:, None]
    base, net = (
        roots * design.only(design.fixed).matrix,
        roots * (design.y - design.offset)[:, None],
    )
    fitted = (q := np.linalg.qr(base).Q) @ (q.T @ net)
    sigma = np.sqrt(np.sum((net - fitted) ** 2) / (n - base.shape[1]))
    size, batches = max(BATCH // max(models, n), FEWEST_AT_ONCE), []
    for start in range(0, replicates, size):  # each batch keeps its place in the one stream
        batches.append((deepcopy(rng), shape := (min(size, replicates - start), n)))
        rng.standard_normal(shape)

    def r2(batch: tuple[np.random.Generator, tuple[int, int]]) -> Floats:
        own, shape = batch
        y = (fitted + sigma * own.standard_normal(shape).T) / roots
        subsets = least_squares(design, y, max_terms, estimates=False)
        best = best_models(subsets, n, criterion)
        total = design.weights @ (y - np.average(y, axis=0, weights=design.weights)) ** 2
        return np.asarray(1 - subsets.rss[np.arange(len(best)), best] / total)

    return np.concatenate(each(r2, batches, "Searching noise", "batch", most=2))


def chance_of_counts(
    design: Design, criterion: Criterion, max_terms: int | None, replicates: int, seed: int
) -> Floats:
    """The same, when the response is drawn from its family, about the fit of the fixed terms."""
    base = Ranking(design.only(design.fixed), criterion)
    mean, family = base.predict(base.design, base.weights), observations(design).family

    def r2(replicate: int) -> float:
        y = family.draw(mean, design.trials, design.dispersion, stream(seed, "chance", replicate))
        if np.ptp(y) == 0:
            return 0
        ranking = Ranking(replace(design, y=y), criterion, max_terms)
        return float(ranking.r2[ranking.best])

    return np.array(each(r2, range(replicates), "Searching noise", "search"), float)
