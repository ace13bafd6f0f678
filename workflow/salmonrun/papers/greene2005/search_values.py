"""The values, on public data, of the paper's search of every subset."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from salmonrun.claims.values import Value, bootstrapped, traced
from salmonrun.methods.subsets.design import INTERCEPT, Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.settings import NEAR, Criterion
from salmonrun.papers.greene2005.model_values import constant, with_replicates
from salmonrun.papers.greene2005.studies import COMPARED, FOUR_TERMS, SHUFFLES
from salmonrun.stats.averaging import average, unconditional
from salmonrun.stats.resampling import resampled_responses
from salmonrun.stats.subsets import all_subsets

# What a search may show even if no predictor matters.
OF_ANY_SEARCH = ["top_ten", "calibration_lowest", "calibration_highest"]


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


def findings(ranking: Ranking) -> dict[str, float | str]:
    """The results of a search that the paper states in words."""
    design, terms, (path, stop) = ranking.design, ranking.terms, ranking.forward()
    early = [1 + terms.index(term) for term in ["FRI", "bay"]]
    slopes = ranking.subsets.coefficients[early, 0][:, ranking.delta <= NEAR]
    importance, choices = ranking.importance(), ranking.choices(FOUR_TERMS)
    leading = sorted(terms, key=importance.__getitem__)[-4:]
    misfit = {
        name: np.sum((ranking.predict(design, choices[name]) - design.y) ** 2) for name in COMPARED
    }
    return {
        "best_terms": ranking.names(np.array([ranking.best]))[0],
        "forward_terms": ranking.names(np.array([stop]))[0],
        "forward_first": ranking.terms_of(path[1])[0],
        "important_terms": " + ".join(term for term in terms if term in leading),
        "least_importance": float(min(importance[term] for term in FOUR_TERMS)),
        **{f"importance_{term}": float(importance[term]) for term in FOUR_TERMS},
        "always_negative": "all" if (slopes < 0).all() else "not all",
        "top_ten": float(100 * np.sort(ranking.weights)[-10:].sum()),
        "calibration_lowest": COMPARED[min(misfit, key=misfit.__getitem__)],
        "calibration_highest": COMPARED[max(misfit, key=misfit.__getitem__)],
    }


def picks(response: str, ranking: Ranking) -> Iterator[Value]:
    """The terms that the search picks, with no replicates."""
    for name, value in findings(ranking).items():
        if isinstance(value, str) and name not in OF_ANY_SEARCH:
            yield Value(f"{name}_{response}", value, by=[all_subsets, findings])


def search(
    response: str, design: Design, criterion: Criterion, replicates: int, rng: np.random.Generator
) -> Iterator[Value]:
    """What the search finds on the data, on the full model's resampled residuals, and on noise."""
    responses = with_replicates(design, replicates, rng).T
    shuffles = [rng.permutation(design.y) for _ in range(min(SHUFFLES, replicates))]
    (ours, *draws), noise = (
        [findings(Ranking(replace(design, y=y), criterion)) for y in ys]
        for ys in [list(responses), shuffles]
    )
    for name, found in ours.items():
        value = bootstrapped(f"{name}_{response}", found, [each[name] for each in draws])
        if name in OF_ANY_SEARCH:
            chance = np.array([each[name] for each in noise])
            alike = chance == found if isinstance(found, str) else chance >= found
            note = "The paper counts as wrong here if no predictor matters."
            value = replace(value, if_wrong=float(alike.mean()), note=note)
        yield from traced([value], by=[all_subsets, findings, resampled_responses])
