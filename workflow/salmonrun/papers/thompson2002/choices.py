"""The paper's choices of model, in which a plausible one has an eighth of the best's weight."""

from collections.abc import Sequence
from itertools import combinations, permutations

import numpy as np
import pandas as pd

from salmonrun.claims.values import Value
from salmonrun.claims.verdicts import OR
from salmonrun.methods.habitat.settings import PLAUSIBLE
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.search import score
from salmonrun.report.text import number, percent
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import resampled_responses
from salmonrun.stats.subsets import all_subsets

GAP = -2 * np.log(PLAUSIBLE)  # in AICc


def winner(claim: str, models: pd.DataFrame, broods: pd.DataFrame) -> Value:
    """The one kind of a that is plausible, or `either`."""
    kinds = models["model"].str.startswith("common").map({True: "common", False: "stock-specific"})
    gaps = models["delta"].groupby(kinds).min().sort_values()
    lead, years = gaps.iloc[1] - gaps.iloc[0], broods["brood_year"]
    note = (
        f"On {broods['population'].nunique()} stocks, with broods of {years.min()} to "
        f"{years.max()}, {gaps.index[0]} productivity leads by {number(lead, 1)} units of AICc."
    )
    if lead <= GAP:
        return Value(claim, "either", plausible=OR.join(gaps.index), note=note)
    return Value(claim, gaps.index[0], note=note)


def order(claim: str, models: pd.DataFrame) -> Value:
    """The models' numbers, best first. Those that the rule cannot tell apart may change places."""
    delta = models.set_index("number")["delta"].sort_values()
    orders = [
        ", ".join(map(str, each))
        for each in permutations(delta.index)
        if all(delta[first] - delta[second] <= GAP for first, second in combinations(each, 2))
    ]
    share = models["weight"].max() / models["weight"].sum()
    note = f"Model {delta.index[0]} has {percent(share)} of their weight."
    return Value(claim, orders[0], plausible=OR.join(orders), note=note)


def best_row(models: pd.DataFrame, table4: Sequence[str]) -> Value:
    """The best model of stage two, by its row in Table 4 if it has one."""
    rows = {frozenset(terms.split(" + ")): f"row {i}" for i, terms in enumerate(table4, 1)}
    near = models["terms"][models["delta"] <= GAP]
    names = [rows.get(frozenset(terms.split(" + ")), terms) for terms in near]
    note = f"The best is {near.iloc[0]}."
    return Value("table4_ranking", names[0], plausible=OR.join(names), note=note)


def chance_implausible(
    ranking: Ranking, slopes: "pd.Series[float]", replicates: int, rng: np.random.Generator
) -> float:
    """How often the model with these slopes would seem implausible on this design, were it true.

    The errors are resampled from that model's own fit to the design's response.
    """
    design, true = ranking.design, ranking.design.only(slopes.index)
    fitted: Floats = true.matrix @ np.linalg.lstsq(true.matrix, true.y)[0]
    errors = resampled_responses(true.matrix, true.y, replicates, rng) - fitted[:, None]
    y = (true.x @ slopes[true.terms].to_numpy())[:, None] + errors
    subsets = all_subsets(design.x, y, design.widths, fixed=len(design.fixed), estimates=False)
    offered = np.isin(subsets.masks, ranking.subsets.masks[ranking.fitted])
    is_true = subsets.masks == sum(1 << design.terms.index(term) for term in true.terms)
    aicc = score(subsets, y, "aicc")
    return float(np.mean(aicc[:, is_true][:, 0] - aicc[:, offered].min(axis=1) > GAP))
