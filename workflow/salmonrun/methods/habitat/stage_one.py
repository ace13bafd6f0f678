"""Stage: rank the Ricker models by AICc, with and without a slice of the data."""

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.ricker import Fit, Ricker
from salmonrun.methods.habitat.settings import MIN_BROODS, Passage, Peak, Slice
from salmonrun.stats.information import akaike_weights
from salmonrun.tables.errors import InputError


def rank(fits: list[Fit]) -> pd.DataFrame:
    """A row for each fit. One that is too large, or that restates an earlier one, has no weight."""
    table = pd.DataFrame(
        {
            "model": fit.model.name,
            "aicc": fit.aicc,
            "parameters": fit.least_squares.rank + 1,
            "number": fit.model.number,
            "description": fit.description,
            "confounded": fit.confounded,
            "left_out": _why_left_out(fit, fits[:i]),
        }
        for i, fit in enumerate(fits)
    ).astype({"number": "Int64"})
    aicc = table["aicc"].where(table["left_out"] == "")
    if aicc.isna().all():
        raise InputError(
            "The stocks share too few brood years to tell year effects from the effect of "
            "spawners. Give more years in which several stocks were counted."
        )
    table.insert(1, "delta", aicc - aicc.min())
    table.insert(2, "weight", akaike_weights(aicc.fillna(np.inf).to_numpy()))
    return table.assign(aicc=aicc)


def _why_left_out(fit: Fit, earlier: list[Fit]) -> str:
    if not np.isfinite(fit.aicc):
        return "It is too large for the data."
    for other in earlier:
        same_fit = np.allclose(other.least_squares.residuals, fit.least_squares.residuals)
        if same_fit and other.least_squares.rank == fit.least_squares.rank:
            return f"On these data it is the same as {other.model.name}."
    return ""


def run(
    broods: pd.DataFrame,
    *,
    passage: Passage,
    without: Slice | None,
    response: Peak = "peak_spawners",
) -> dict[str, pd.DataFrame]:
    """Give the ranking and, from the best model, each stock's estimates and their covariance."""
    ricker = Ricker(broods, passage)
    if passage.lower_region and not ricker.lower_region:
        raise InputError(f"No brood has the region {passage.lower_region}. Check --lower-region.")
    fits = [ricker.fit(model) for model in ricker.models]
    models = rank(fits)
    best = fits[models["weight"].argmax()]
    stocks = ricker.estimates(best)
    if response == "peak_recruits":
        stocks["mean_a_se"] = best.level_error

    if without:
        rest = broods[~without.holds(broods)]
        spawners = rest.groupby("population")["spawners"]
        enough = (spawners.transform("size") >= MIN_BROODS) & (spawners.transform("nunique") > 1)
        other = Ricker(rest[enough], passage)
        again = rank([other.fit(model) for model in ricker.models])
        models = models.join(again[["aicc", "delta", "weight"]].add_suffix("_without"))
        stocks = stocks.join(
            other.estimates(other.fit(best.model))[["a", "b"]].add_suffix("_without")
        )
    return {
        "stage1_models": models.sort_values("delta", kind="stable"),
        "stocks": stocks,
        "covariance": pd.DataFrame(best.covariance(response)),
        "stage1_residuals": broods.assign(
            residual=best.least_squares.residuals,
            lower_river=broods["region"] == ricker.lower_region if "region" in broods else False,
        ),
    }
