"""The values, on public data, of the paper's regressions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.values import Value, bootstrapped, traced
from salmonrun.methods.subsets.design import INTERCEPT, Design
from salmonrun.methods.subsets.regression import Regression
from salmonrun.methods.subsets.summary import COLLINEAR_INDEX
from salmonrun.papers.greene2005.arithmetic import listed
from salmonrun.papers.greene2005.cases import Case
from salmonrun.papers.greene2005.fish_values import autocorrelated
from salmonrun.papers.greene2005.intervals import median_r2, noncentrality_limits
from salmonrun.papers.greene2005.studies import CALIBRATION_YEARS, FOUR_TERMS, SHUFFLES, TERMS
from salmonrun.report.text import number
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import resampled_responses


def constant(value: Value) -> Value:
    """A constant has no value of no effect. Ask if one that doubles every prediction would pass."""
    z = stats.norm.ppf(0.975)
    off = np.log(2) / ((value.upper - value.lower) / (2 * z))
    return replace(
        value,
        if_wrong=float(stats.norm.cdf(z - off) - stats.norm.cdf(-z - off)),
        note="A constant counts as wrong here if it would double every prediction.",
    )


def coefficients(name: str, design: Design) -> Iterator[Value]:
    """One of the paper's models, refitted: its coefficients, with their t intervals."""
    for row in Regression(design).coefficients().to_dict("records"):
        term = "constant" if row["term"] == INTERCEPT else row["term"]
        for kind in ["estimate"] if term == "constant" else ["estimate", "beta"]:
            lower, upper = (row[kind] / row["estimate"] * row[end] for end in ["lower", "upper"])
            by = (Regression.__init__, Regression.coefficients)
            value = Value(f"{kind}_{name}_{term}", row[kind], lower=lower, upper=upper, by=by)
            yield constant(value) if term == "constant" else value


def r2(claim: str, design: Design) -> Value:
    """R², with noncentral-F limits on the scale of a fit of this size, as the printed one is."""
    value, n, terms = Regression(design).fit.rsquared, len(design.y), len(design.terms)
    limits = noncentrality_limits(value, n, terms)
    chance, lower, upper = (median_r2(each, n, terms) for each in [0, *limits])
    least, most = (number(each / (each + n), 2) for each in limits)
    return Value(
        claim,
        float(value),
        lower=lower,
        upper=upper,
        neutral=chance,
        note=f"Noise would give {chance:.2f}. The population’s R² lies from {least} to {most}.",
        by=[Regression.__init__, noncentrality_limits, median_r2],
    )


def models(case: Case, printed: Mapping[str, Sequence[str]]) -> Iterator[Value]:
    """Table 6's model on all the broods, and those of Tables 4 and 5 on the first 17."""
    response, design = case.response, case.design
    four, early = design.only(FOUR_TERMS), design.rows(slice(CALIBRATION_YEARS))
    found = [*coefficients(f"{response}_four", four), r2(f"r2_{response}_four", four)]
    yield from traced(found, inputs=[case.broods.cited])
    found = []
    for name, terms in printed.items():
        found += coefficients(f"{response}_{name}", early.only(terms))
        found.append(r2(f"r2_{response}_{name}", early.only(terms)))
    for step in range(1, len(printed["best"]) + 1):
        found.append(r2(f"table5_r2_{response}_{step}", early.only(printed["best"][:step])))
    yield from traced(found, inputs=[case.broods.head(CALIBRATION_YEARS).cited])


def with_replicates(design: Design, replicates: int, rng: np.random.Generator) -> Floats:
    """The response, and then its replicates from a model's resampled residuals."""
    draws = resampled_responses(design.matrix, design.y, replicates, rng)
    return np.column_stack([design.y, draws])


def stars(claim: str, design: Design, replicates: int, rng: np.random.Generator) -> Value:
    """The terms of a model that are significant at 5%."""
    x, y = design.matrix, with_replicates(design, replicates, rng)
    (slopes, rss, *_), df = np.linalg.lstsq(x, y), len(x) - x.shape[1]
    errors = np.sqrt(np.outer(np.diag(np.linalg.inv(x.T @ x)), rss / df))
    starred = stats.t.ppf(0.975, df) < np.abs(slopes / errors)[1:].T
    found = [listed(compress(design.terms, each)) for each in starred]
    return bootstrapped(claim, found[0], found[1:], by=[stars, resampled_responses])


def assumptions(response: str, design: Design) -> Iterator[Value]:
    """Tests of the four-term model's residuals."""
    model = Regression(design.only(FOUR_TERMS))
    summary = model.summary()
    for test in ["normality", "variance"]:
        yield Value(f"{test}_{response}", summary[f"{test}_p"], by=[Regression.summary])
    yield autocorrelated(f"residual_lags_{response}", pd.Series(model.fit.resid))


def condition_index(x: Floats) -> float:
    """Belsley's largest index: that of the constant and the predictors, each of unit length."""
    matrix = np.column_stack([np.ones(len(x)), x])
    return float(np.linalg.cond(matrix / np.linalg.norm(matrix, axis=0)))


def collinearity(design: Design, rng: np.random.Generator) -> Iterator[Value]:
    """The index of all eight predictors, against shuffles that unlink them, and without eggs."""
    shuffled = [condition_index(rng.permuted(design.x, axis=0)) for _ in range(SHUFFLES)]
    yield Value(
        "condition_index",
        condition_index(design.x),
        note=f"Centred, it is {number(Regression(design).summary()['centred_index'], 1)}. "
        f"With each predictor shuffled, so that none is related, its median is "
        f"{number(float(np.median(shuffled)))}.",
        if_wrong=float(np.mean(np.greater(shuffled, COLLINEAR_INDEX))),
        by=[condition_index],
    )
    without = condition_index(design.only(TERMS[1:]).x)
    yield Value("condition_index_without_eggs", without, by=[condition_index])
