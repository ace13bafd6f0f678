"""The values, on public data, of the paper's forecasts and of its PRESS."""

from collections.abc import Iterator

import numpy as np

from salmonrun.claims.values import Value, bootstrapped, traced
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.regression import Regression
from salmonrun.methods.subsets.validation import cross_validate
from salmonrun.papers.greene2005.cases import Case
from salmonrun.papers.greene2005.intervals import error_saved, jackknife
from salmonrun.papers.greene2005.studies import COMPARED, FOUR_TERMS
from salmonrun.stats.arrays import Floats


def with_resamples(years: Floats, replicates: int, rng: np.random.Generator) -> Floats:
    """The rows, and then each resample of them."""
    return np.concatenate([[years], rng.choice(years, (replicates, len(years)))])


def held_out(case: Case, replicates: int, rng: np.random.Generator) -> Iterator[Value]:
    """The forecasts of the four broods. By chance, one model in four would come first or last."""
    errors, names, response = case.errors("holdout"), list(COMPARED.values()), case.response
    compared = errors[list(COMPARED)].to_numpy()
    squares = (with_resamples(compared, replicates, rng) ** 2).sum(axis=1)
    for end, ranked in {"lowest": squares.argmin(1), "highest": squares.argmax(1)}.items():
        ours, *draws = (names[i] for i in ranked)
        claim = f"forecast_{end}_{response}"
        yield bootstrapped(claim, ours, draws, if_wrong=1 / len(names), by=[with_resamples])
    gain, lower, upper = jackknife(error_saved, errors[["given", "baseline"]].to_numpy())
    by = (error_saved, jackknife)
    yield Value(f"forecast_gain_{response}", gain, lower=lower, upper=upper, by=by)
    if response == "Rt":
        bias, lower, upper = jackknife(lambda years: float(years.mean(axis=0).min()), compared)
        yield Value("forecast_bias_Rt", bias, lower=lower, upper=upper, by=[jackknife])


def press(case: Case, replicates: int, rng: np.random.Generator) -> Iterator[Value]:
    """PRESS, with the broods resampled. A model of no use would have that of the mean."""
    errors, models = case.errors("refitted"), ["given", "best", "near_average"]
    sums = (with_resamples(errors[models].to_numpy(), replicates, rng) ** 2).sum(axis=1).T
    neutral = float((errors["baseline"] ** 2).sum())
    for model, (ours, *draws) in zip(models, sums, strict=True):
        claim, by = f"press_{model}_{case.response}", (cross_validate, with_resamples)
        yield bootstrapped(claim, ours, draws, neutral=neutral, by=by)


def last_brood(case: Case) -> Value:
    """How far the four terms miss 1995, less how far the mean does. One brood is a coin's toss."""
    design = case.design.only(FOUR_TERMS)
    earlier = design.rows(slice(-1))
    predicted = design.matrix[-1] @ Regression(earlier).estimates
    ours, naive = abs(predicted - design.y[-1]), abs(earlier.y.mean() - design.y[-1])
    return Value(
        f"last_brood_{case.response}",
        float(ours - naive),
        note=f"They miss by {ours:.2f}, and the mean by {naive:.2f}.",
        if_wrong=0.5,
        by=[Regression.__init__],
        inputs=[case.broods.cited],
    )


def values(case: Case, replicates: int, rng: np.random.Generator) -> Iterator[Value]:
    """Every one, with the broods and the predictions that it rests on."""
    for validation, test in {"holdout": held_out, "refitted": press}.items():
        own = case.predictions.where(validation=validation)
        broods = case.broods.head(len(case.errors("refitted")))
        yield from traced(test(case, replicates, rng), [Ranking.predict], [broods.cited, own.cited])
    if case.response == "Rt":
        yield last_brood(case)
