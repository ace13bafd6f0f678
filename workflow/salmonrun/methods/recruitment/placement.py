"""Stage: place each population against the viability curve of its own model and variance."""

from collections import defaultdict
from functools import partial
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.stock_recruit import CURVES, DENSITY_DEPENDENT
from salmonrun.methods.viability.curves import common_errors, viable
from salmonrun.methods.viability.settings import Extinction
from salmonrun.report.progress import each

PATHS = 2000
DEPLETED = 0.25  # of the equilibrium
STEPS = 10  # points on each curve


def place(
    extinction: Extinction, seed: int, fits: list[dict[Any, Any]]
) -> tuple[dict[Any, Any], list[tuple[str, float, float]]]:
    """One population's place, and the points of its curve.

    The place is `disputed` if its fit is not near the best, or if one that is has a ≤ 1.
    """
    name = fits[0]["population"]
    near = sorted((row for row in fits if row["delta"] < NEAR), key=itemgetter("delta"))
    if near[0]["a"] <= 1 and near[0]["model"] != "random_walk":
        return {"population": name, "place": "not replacing itself"}, []
    if not any(row["settled"] for row in fits):
        return {"population": name, "place": "no equilibrium"}, []
    fit = min((row for row in fits if row["settled"]), key=itemgetter("aicc"))
    fit["disputed"] = fit["delta"] >= NEAR or any(row["a"] <= 1 for row in near)
    curve, errors = CURVES[fit["model"]], common_errors(fit["sigma"] ** 2, extinction, PATHS, seed)
    equilibrium = fit["b"] * float(curve.equilibrium(np.array(fit["a"])))
    span = np.geomspace(1.05, max(fit["a"], min(fit["a_upper"], 30), 3), STEPS)
    *abundances, needed = viable(curve, np.append(span, fit["a"]), errors, extinction)[:, 0]
    side = "above" if equilibrium >= needed else "below"
    points = [(name, a, abundance) for a, abundance in zip(span, abundances, strict=True)]
    return fit | {"equilibrium": equilibrium, "viable": needed, "place": side}, points


def run(
    fits: pd.DataFrame,
    recent: pd.DataFrame,
    reference_points: pd.DataFrame,
    *,
    extinction: Extinction,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give each population's place and curve, by the best of its fits that has an equilibrium.

    A place is that of the fitted equilibrium. A stock is `depleted` if its recent spawners are far
    below that, or below Sgen or what would be viable.
    """
    settled = fits["model"].isin(DENSITY_DEPENDENT) & (fits["a"] > 1) & np.isfinite(fits["b"])
    populations = defaultdict(list)
    for row in fits.assign(settled=settled).to_dict("records"):
        populations[row["population"]].append(row)
    found = each(partial(place, extinction, seed), populations.values(), "Placing", "population")
    places, curves = [row for row, _ in found], [point for _, own in found for point in own]
    columns = [
        "population",
        "model",
        "a",
        "a_lower",
        "a_upper",
        "sigma",
        "equilibrium",
        "viable",
        "place",
        "disputed",
    ]
    table = pd.DataFrame(places, columns=columns).merge(recent, on="population")
    keys = ["population", "model"]
    sgen = table[keys].astype(str).merge(reference_points, "left", keys)["sgen"]
    enough = np.fmax(np.maximum(DEPLETED * table["equilibrium"], table["viable"]), sgen)
    return {
        "viability": table.assign(depleted=table["recent_spawners"] < enough),
        "viability_curves": pd.DataFrame(
            curves, columns=["population", "productivity", "abundance"]
        ),
    }
