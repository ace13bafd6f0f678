"""Stage: what the method finds in one chunk of the draws of the stand-in."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.joint import joint
from salmonrun.methods.habitat.ricker import Model, Ricker
from salmonrun.methods.habitat.screening import regressors, screen
from salmonrun.methods.habitat.stage_two import composite, with_intervals
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.papers.thompson2002.stand_in import Draw, StandIn
from salmonrun.papers.thompson2002.studies import CHUNKS, FIXED, TRUE_TERMS, candidates
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import stream

TRUE_MODEL = Model(stock_a=False, passage="regional_mortality")
FOREST = TRUE_TERMS.index("MNG_FOR")


def paper_method(ranking: Ranking) -> tuple[list[str], pd.DataFrame]:
    """The best model's terms, and for every term the interval of equations 4 and 5."""
    terms = with_intervals(ranking.averages(ranking.weights), len(ranking.design.y))
    return ranking.terms_of(ranking.best), terms


def analyse(draw: Draw, slopes: Floats) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """What the two stages find in one basin, and how each method of stage two fares."""
    ricker = Ricker(draw.broods)
    fits = {model.number: ricker.fit(model) for model in ricker.models}
    best = min(fits.values(), key=lambda fit: fit.aicc)
    stocks = ricker.estimates(best)
    design, names = regressors(stocks, draw.attributes, FIXED)
    design, at = screen(design)[0], stocks.index.get_indexer(names)
    ranking = Ranking(design, "aicc", None, candidates())
    exact = Ranking(replace(design, y=draw.capacity[names].to_numpy()), "aicc", None, candidates())
    models, terms = joint(ranking, best.least_squares.slope_covariance[np.ix_(at, at)])
    methods = {
        "paper": paper_method(ranking),
        "joint": (models["terms"].iloc[0].split(" + "), terms),
        "exact": paper_method(exact),
    }
    found = {
        "true_model": best.model == TRUE_MODEL,
        "common_a": not best.model.stock_a,
        "aicc": best.aicc,
        "regional_lead": fits[4].aicc - fits[2].aicc,
        "b_error": (stocks["b_se"] * draw.capacity).median(),
        "elevation_dropped": "WELEV" not in design.terms,
        "forest_in_composite": "MNG_FOR" in set(composite(ranking)["term"]),
    }
    scored = []
    for method, (picked, table) in methods.items():
        first = {term: i for i, term in reversed(list(enumerate(table["term"])))}
        rows = [first.get(term, -1) for term in TRUE_TERMS]  # one that was screened out is missed
        estimate, lower, upper = (
            np.append(table[name].to_numpy(), np.nan)[rows]
            for name in ["conditional", "lower", "upper"]
        )
        covered = (lower <= slopes) & (slopes <= upper)
        scored.append(
            {
                "method": method,
                "true_terms": set(picked) == set(TRUE_TERMS),
                "forest_found": upper[FOREST] < 0,
                **{f"covers_{term}": covered[i] for i, term in enumerate(TRUE_TERMS)},
                "width": (upper - lower)[FOREST],
                "error": abs(estimate - slopes)[FOREST],
            }
        )
    return found, scored


def run(
    world: Path, dams: Path, table5: pd.DataFrame, *, chunk: int, draws: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Give each draw's findings, at each level of spawners."""
    stand_in = StandIn(world, dams, table5)
    slopes, stage_one, stage_two = stand_in.slopes, [], []
    for level in stand_in.assumed["spawner_levels"]:
        for number in range(chunk, draws, CHUNKS):
            found, scored = analyse(stand_in.draw(level, stream(seed, level, number)), slopes)
            stage_one.append(found | {"spawner_level": level})
            stage_two += [row | {"spawner_level": level} for row in scored]
    return {"stage_one": pd.DataFrame(stage_one), "stage_two": pd.DataFrame(stage_two)}
