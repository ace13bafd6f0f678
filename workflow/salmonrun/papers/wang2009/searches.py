"""Stage: the stepwise search under every reading of the paper, and on unrelated variables."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from salmonrun.methods.forecast.forecaster import Forecaster
from salmonrun.methods.forecast.models import EQUATIONS, candidates_by_model, formula
from salmonrun.methods.forecast.scoring import score
from salmonrun.methods.forecast.selection import select_terms
from salmonrun.methods.forecast.settings import Search
from salmonrun.methods.forecast.validation import validate
from salmonrun.papers.wang2009.shuffles import orders, unrelated
from salmonrun.stats.resampling import stream

CRITERIA = {"splus": "S-PLUS criterion", "aic": "likelihood AIC", "aicc": "AICc"}
STARTS = {"linear": "from linear terms", "none": "from no covariates"}

# Each search that the paper reports: its model, the years left out, and the variable in question.
CASES: dict[str, tuple[str, list[int], str | None]] = {
    "1B": ("1B", [], None),
    "2B": ("2B", [], None),
    "3A": ("3A", [], None),
    "3B": ("3B", [], None),
    "2B_without_2001_2002": ("2B", [2001, 2002], "spawners"),
    "3B_without_1980": ("3B", [1980], "UpwellAMJ"),
}


def readings() -> Iterator[tuple[str, Search]]:
    """The criterion is in doubt, and the paper gives neither the start nor the whole scope."""
    for criterion, start, smooth in product(CRITERIA, STARTS, [True, False]):
        name = f"{CRITERIA[criterion]}, {STARTS[start]}" + ("" if smooth else ", abundance linear")
        values = {"criterion": criterion, "start": start, "smooth_abundance": smooth}
        yield name, Search.model_validate(values)


def run(
    years: pd.DataFrame,
    candidates: pd.DataFrame,
    *,
    search: Search,
    hindcast_years: int,
    shuffles: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give each reading's picks, and the errors of the configured `search` on unrelated variables.

    `nested` has each other criterion's errors when it picks inside every fold.
    """
    offered = candidates_by_model(candidates)
    picks, nested = [], []
    for reading, each in readings():
        for case, (model, left_out, variable) in CASES.items():
            kept = years[~years["brood_year"].isin(left_out)]
            terms = select_terms(EQUATIONS[model], kept, offered[model], each)
            df = dict(terms).get(variable, 0) if variable else None
            pick = {"reading": reading, "case": case, "terms": formula(terms), "df": df}
            picks.append(pick | dict(each))
        if each != search and each.model_copy(update={"criterion": search.criterion}) == search:
            point_forecasts = Forecaster(offered, each, replicates=1, seed=0)
            scores = score(validate(point_forecasts, years, hindcast_years))
            nested.append(scores[["validation", "model", "mape"]].assign(criterion=each.criterion))
    whole = years.dropna()
    kinds, moved = zip(*orders(len(whole), shuffles, stream(seed, "shuffles")), strict=True)
    mapes = unrelated(whole, moved, offered, search, hindcast_years)
    return {
        "searches": pd.DataFrame(picks),
        "nested": pd.concat(nested),
        "unrelated": pd.DataFrame({"order": kinds, "mape": mapes}),
    }
