"""The R² of the model that wins a search, which the search itself inflates."""

import numpy as np

from salmonrun.claims.values import Value
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.regression import Regression
from salmonrun.methods.subsets.search import score
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.papers.greene2005.intervals import noncentrality_limits
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import resampled_responses
from salmonrun.stats.subsets import all_subsets

SEARCHES = 2000  # on simulated responses, for each limit and for the chance


def winning_r2(x: Floats, responses: Floats, criterion: Criterion) -> Floats:
    """For each column of responses, the R² of the subset that the criterion ranks first."""
    subsets = all_subsets(x, responses, estimates=False)
    best = score(subsets, responses, criterion).argmin(axis=1)
    rss = subsets.rss[np.arange(len(best)), best]
    return np.asarray(1 - rss / (len(responses) * responses.var(axis=0)))


def winning_limits(design: Design, criterion: Criterion, rng: np.random.Generator) -> list[float]:
    """The median winner's R², at each 95% limit of the signal's strength.

    Those limits come from the model of every term, which no search has flattered. The simulated
    signal has the shape of that model's fitted values.
    """
    full, n = Regression(design).fit, len(design.y)
    signal = np.asarray(full.fittedvalues - design.y.mean())[:, None]
    signal, noise = signal / np.linalg.norm(signal), rng.normal(size=(n, SEARCHES))
    return [
        float(np.median(winning_r2(design.x, np.sqrt(strength) * signal + noise, criterion)))
        for strength in noncentrality_limits(full.rsquared, n, len(design.terms))
    ]


def value(claim: str, design: Design, criterion: Criterion, rng: np.random.Generator) -> Value:
    """The winner's R² in percent, against that of searches where only eggs and floods matter."""
    ours = float(winning_r2(design.x, design.y[:, None], criterion)[0])
    lower, upper = winning_limits(design, criterion, rng)
    no_sea = resampled_responses(design.only(["eggs", "FRI"]).matrix, design.y, SEARCHES, rng)
    chance = winning_r2(design.x, no_sea, criterion)
    return Value(
        claim,
        100 * ours,
        lower=100 * lower,
        upper=100 * upper,
        neutral=100 * float(np.median(chance)),
        if_wrong=float(np.mean(chance >= ours)),
        note="The paper counts as wrong here if only eggs and floods matter.",
        by=[winning_r2, winning_limits, noncentrality_limits, resampled_responses],
    )
