"""Odds ratios from logistic regressions on length, with an intercept for each year."""

import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd
from statsmodels.genmod.families import Binomial
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.tools.sm_exceptions import PerfectSeparationWarning

from salmonrun.claims.values import LEVEL

STEP = 10  # mm


def odds_ratio(
    cells: pd.DataFrame, term: str, others: Sequence[str] = (), *, step: float = STEP
) -> dict[str, float]:
    """What a `step` in `term` multiplies the odds by, with Wald's interval and the log's error.

    Of each row's `tagged` fish, `survived` had the outcome. Any column `offset` adds to its log
    odds. A year in which all fish fared alike says nothing of length, and is left out.
    """
    totals = cells.groupby("year", dropna=False)[["survived", "tagged"]].transform("sum")
    cells = cells[(totals["survived"] > 0) & (totals["survived"] < totals["tagged"])]
    if cells.empty:
        return dict.fromkeys(["ratio", "lower", "upper", "error"], np.nan)
    intercepts = pd.get_dummies(cells.groupby("year", dropna=False).ngroup())
    design = np.column_stack([cells[term] / step, cells[list(others)], intercepts]).astype(float)
    outcomes = np.column_stack([cells["survived"], cells["tagged"] - cells["survived"]])
    # Expected counts can fit exactly, which statsmodels takes for separation.
    with warnings.catch_warnings(action="ignore", category=PerfectSeparationWarning):
        fit = GLM(outcomes, design, Binomial(), offset=cells.get("offset")).fit()
    lower, upper = np.exp(fit.conf_int(1 - LEVEL)[0])
    return {"ratio": np.exp(fit.params[0]), "lower": lower, "upper": upper, "error": fit.bse[0]}


def median_length(cells: pd.DataFrame) -> float:
    """That of the tagged fish, whatever became of them."""
    return float(np.median(np.repeat(cells["length"].to_numpy(), cells["tagged"].to_numpy(int))))


def bend(cells: pd.DataFrame, length: float) -> dict[str, float]:
    """The odds ratio above a length over that below it, if the log odds are two lines that meet."""
    beyond = (cells["length"] - length).clip(lower=0)
    return odds_ratio(cells.assign(beyond=beyond), "beyond", ["length"])


def halves(cells: pd.DataFrame) -> pd.DataFrame:
    """The odds ratio in the shorter and in the longer half of the fish, and the one over the other.

    The log odds are two lines that meet at the median length. A logistic model makes them one.
    """
    median = median_length(cells)
    beyond = cells["length"] - median
    cells = cells.assign(shorter=beyond.clip(upper=0), longer=beyond.clip(lower=0))
    found = {
        "shorter": odds_ratio(cells, "shorter", ["longer"]),
        "longer": odds_ratio(cells, "longer", ["shorter"]),
        "change": bend(cells, median),
    }
    return pd.DataFrame({"half": half, "median": median} | row for half, row in found.items())
