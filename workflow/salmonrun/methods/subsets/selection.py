"""Stage: rank every subset on the rows that are not held out, and average over the models."""

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.dispersion import dispersion_of
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.search import EXACT, variances
from salmonrun.methods.subsets.settings import Criterion, FamilyName
from salmonrun.stats.arrays import Ints
from salmonrun.tables.errors import InputError


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    *,
    response: str,
    criterion: Criterion,
    max_terms: int | None,
    given: list[str],
    family: FamilyName = "gaussian",
    dispersion: float = 1,
    revised_variance: bool = False,
) -> dict[str, pd.DataFrame]:
    """Give the models, the averages, the forward path, the picks, and the models left out."""
    design = Design.read(rows[~rows["held_out"]], columns, family, dispersion)
    ranking, given = Ranking(design, criterion, max_terms), design.named(given)
    _check(ranking, response, given)
    path, stop = ranking.forward()
    added = [
        ", ".join(t for t in ranking.terms_of(model) if t not in ranking.terms_of(before))
        for before, model in zip([0, *path], path, strict=False)
    ]
    picks = ranking.picks(given)
    held = [(name, t) for name, model in picks.items() for t in ranking.terms_of(model) or [""]]
    return {
        "models": describe(ranking, ranking.order),
        "terms": ranking.averages(ranking.weights, revised=revised_variance),
        "near_terms": ranking.averages(ranking.choices()["near_average"], revised=revised_variance),
        "steps": describe(ranking, np.array(path)).assign(term=added, chosen=np.equal(path, stop)),
        "picks": pd.DataFrame(held, columns=["model", "term"]),
        "left_out": left_out(ranking),
        "dispersion": dispersion_of(ranking),
    }


def describe(ranking: Ranking, models: Ints) -> pd.DataFrame:
    """A row for each of these models."""
    n, columns, r2 = len(ranking.design.y), ranking.subsets.columns[models], ranking.r2[models]
    table = pd.DataFrame(
        {
            "terms": ranking.names(models),
            "delta": ranking.delta[models],
            "weight": ranking.weights[models],
            "criterion": ranking.criteria[models],
            "parameters": columns + variances(ranking.design),
            "r2": r2,
            "adjusted_r2": 1 - (1 - r2) * (n - 1) / (n - columns.astype(int)),
        }
    )
    if ranking.design.is_gaussian:
        return table
    return table.assign(
        deviance=ranking.subsets.rss[0, models], separated=ranking.separated[models]
    )


def left_out(ranking: Ranking) -> pd.DataFrame:
    """The models that could not be fitted. One is `smallest` if it holds no other collinear one."""
    models = np.flatnonzero(ranking.offered & ~ranking.fitted)
    masks, too_large = ranking.subsets.masks[models], ranking.too_large[models]
    collinear = masks[~too_large]
    smallest = ~too_large
    for j in range(len(ranking.terms)):
        smallest &= ~((masks >> j & 1 == 1) & np.isin(masks ^ 1 << j, collinear))
    reasons = np.where(too_large, "too large", "collinear")
    return pd.DataFrame({"terms": ranking.names(models), "reason": reasons, "smallest": smallest})


def _check(ranking: Ranking, response: str, given: list[str]) -> None:
    for option, terms in [("fixed", []), ("given", given)]:
        if ranking.find(terms) is None:
            raise InputError(
                f"The {option} terms ({', '.join(terms or ranking.design.fixed)}) are collinear, "
                + "kept apart, " * bool(ranking.design.ties)
                + f"or too many for {len(ranking.design.y)} rows. Name fewer with --{option}."
            )
    rss = ranking.subsets.rss[0, ranking.best]
    if ranking.design.is_gaussian and rss <= EXACT * ranking.null:
        raise InputError(
            f"{response} is an exact function of {', '.join(ranking.terms_of(ranking.best))}, so "
            "models cannot be weighed. Use --predictors to leave out a column that restates it."
        )
