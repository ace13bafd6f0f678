"""The values, on public data, of the paper's search of every subset."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from salmonrun.claims.values import Value, bootstrapped, traced
from salmonrun.methods.subsets.design import INTERCEPT, Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.search import score
from salmonrun.methods.subsets.settings import NEAR, Criterion
from salmonrun.papers.greene2005.model_values import constant, with_replicates
from salmonrun.papers.greene2005.studies import COMPARED, FOUR_TERMS, SHUFFLES
from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.averaging import average, unconditional
from salmonrun.stats.information import akaike_weights
from salmonrun.stats.resampling import resampled_responses
from salmonrun.stats.subsets import all_subsets

# What a search may show even if no predictor matters.
OF_ANY_SEARCH = ["top_ten", "calibration_lowest", "calibration_highest"]
AT_ONCE = 250  # responses, which bounds the memory


def averages(response: str, ranking: Ranking) -> Iterator[Value]:
    """Table 4's averages, which are conditional ones, within 1.96 unconditional errors."""
    terms, near = map(ranking.averages, [ranking.weights, ranking.choices()["near_average"]])
    readings = [
        ("", terms, "conditional"),
        ("absent terms count as zero", terms, "full"),
        ("models within 7 of the best", near, "conditional"),
    ]
    for reading, table, kind in readings:
        for term, mean, se in table[["term", kind, f"{kind}_se"]].dropna().to_numpy():
            claim = f"estimate_{response}_average_{term.replace(INTERCEPT, 'constant')}"
            lower, upper = mean - 1.96 * se, mean + 1.96 * se
            by = (all_subsets, Ranking.averages, average, unconditional)
            value = Value(claim, mean, reading, lower=lower, upper=upper, by=by)
            yield constant(value) if term == INTERCEPT else value


def forward(ranking: Ranking, criteria: Floats) -> tuple[Ints, Ints]:
    """`Ranking.forward` for each row of criteria: the first model on the path, and the stop."""
    masks, each = ranking.subsets.masks, np.arange(len(criteria))
    larger = masks.searchsorted(masks[:, None] | 1 << np.arange(len(ranking.terms)))
    path = [np.zeros(len(criteria), int)]
    for _ in ranking.terms[len(ranking.design.fixed) :]:
        offered = larger[path[-1]]
        scores = np.where(offered == path[-1][:, None], np.inf, criteria[each[:, None], offered])
        path.append(offered[each, scores.argmin(axis=1)])
    rises = np.diff(criteria[each, path], axis=0, append=np.inf) >= 0
    return path[1], np.array(path)[rises.argmax(axis=0), each]


def findings(ranking: Ranking, responses: Floats, criterion: Criterion) -> dict[str, list[Any]]:
    """The results that the paper states in words, for the search of each column of `responses`."""
    design, terms, models = ranking.design, ranking.terms, np.arange(len(ranking.fitted))
    subsets = all_subsets(design.x, responses, design.widths, fixed=len(design.fixed))
    criteria = score(subsets, responses, criterion)
    best, weights = criteria.argmin(axis=1), akaike_weights(criteria.T).T
    near = criteria - criteria.min(axis=1, keepdims=True) <= NEAR
    first, stop = forward(ranking, criteria)
    importance = weights @ np.transpose([subsets.holds(j) for j in range(len(terms))])
    leading = np.sort(importance.argsort(axis=1, kind="stable")[:, -4:])
    slopes = subsets.coefficients[[1 + terms.index(term) for term in ["FRI", "bay"]]]
    choices = {
        "best": models == best[:, None],
        "average": weights,
        "near_average": weights * near,
        "given": np.broadcast_to(models == ranking.find(FOUR_TERMS), weights.shape),
    }
    misfit = []
    for name in COMPARED:
        shares = choices[name] / choices[name].sum(axis=1, keepdims=True)
        fitted = design.matrix @ np.vecdot(subsets.coefficients, shares)
        misfit.append(np.sum((fitted - responses) ** 2, axis=0))
    names = list(COMPARED.values())
    return {
        "best_terms": ranking.names(best),
        "forward_terms": ranking.names(stop),
        "forward_first": [ranking.terms_of(model)[0] for model in first],
        "important_terms": [" + ".join(terms[j] for j in four) for four in leading],
        "least_importance": importance[:, list(map(terms.index, FOUR_TERMS))].min(axis=1).tolist(),
        **{f"importance_{t}": importance[:, terms.index(t)].tolist() for t in FOUR_TERMS},
        "always_negative": np.where(((slopes < 0) | ~near).all((0, 2)), "all", "not all").tolist(),
        "top_ten": (100 * np.sort(weights)[:, -10:].sum(axis=1)).tolist(),
        "calibration_lowest": [names[i] for i in np.argmin(misfit, axis=0)],
        "calibration_highest": [names[i] for i in np.argmax(misfit, axis=0)],
    }


def picks(response: str, ranking: Ranking, criterion: Criterion) -> Iterator[Value]:
    """The terms that the search picks, with no replicates."""
    for name, (value,) in findings(ranking, ranking.design.y[:, None], criterion).items():
        if isinstance(value, str) and name not in OF_ANY_SEARCH:
            yield Value(f"{name}_{response}", value, by=[all_subsets, findings])


def search(
    response: str, design: Design, criterion: Criterion, replicates: int, rng: np.random.Generator
) -> Iterator[Value]:
    """What the search finds on the data, on the full model's resampled residuals, and on noise."""
    ranking, responses = Ranking(design, criterion), with_replicates(design, replicates, rng)
    shuffles = np.transpose([rng.permutation(design.y) for _ in range(min(SHUFFLES, replicates))])
    parts = [
        findings(ranking, responses[:, start : start + AT_ONCE], criterion)
        for start in range(0, responses.shape[1], AT_ONCE)
    ]
    for name, noise in findings(ranking, shuffles, criterion).items():
        found, *draws = (each for part in parts for each in part[name])
        value = bootstrapped(f"{name}_{response}", found, draws)
        if name in OF_ANY_SEARCH:
            chance = np.array(noise)
            alike = chance == found if isinstance(found, str) else chance >= found
            note = "The paper counts as wrong here if no predictor matters."
            value = replace(value, if_wrong=float(alike.mean()), chance_draws=len(noise), note=note)
        yield from traced([value], by=[all_subsets, findings, resampled_responses])
