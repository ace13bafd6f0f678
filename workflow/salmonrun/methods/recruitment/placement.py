"""Stage: place each population against the viability curve of its own model and variance."""

from collections import defaultdict
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.stock_recruit import CURVES, DENSITY_DEPENDENT
from salmonrun.methods.viability.curves import common_errors, viable
from salmonrun.methods.viability.settings import Extinction
from salmonrun.report.progress import progress

PATHS = 2000
STEPS = 10  # points on each curve


def run(fits: pd.DataFrame, *, extinction: Extinction, seed: int) -> dict[str, pd.DataFrame]:
    """Give each population's place and curve, by the best of its fits that has an equilibrium.

    The place is `disputed` if that fit is not near the best, or if one that is has a ≤ 1.
    """
    places: list[dict[Any, Any]] = []
    curves = []
    settled = fits["model"].isin(DENSITY_DEPENDENT) & (fits["a"] > 1) & np.isfinite(fits["b"])
    populations = defaultdict(list)
    for row in fits.assign(settled=settled).to_dict("records"):
        populations[row["population"]].append(row)
    for name, rows in progress(populations.items(), "Placing", "population"):
        near = sorted((row for row in rows if row["delta"] < NEAR), key=itemgetter("delta"))
        if near[0]["a"] <= 1 and near[0]["model"] != "random_walk":
            places.append({"population": name, "place": "not replacing itself"})
            continue
        if not any(row["settled"] for row in rows):
            places.append({"population": name, "place": "no equilibrium"})
            continue
        fit = min((row for row in rows if row["settled"]), key=itemgetter("aicc"))
        fit["disputed"] = fit["delta"] >= NEAR or any(row["a"] <= 1 for row in near)
        curve, errors = (
            CURVES[fit["model"]],
            common_errors(fit["sigma"] ** 2, extinction, PATHS, seed),
        )
        equilibrium = fit["b"] * float(curve.equilibrium(np.array(fit["a"])))
        span = np.geomspace(1.05, max(fit["a"], min(fit["a_upper"], 30), 3), STEPS)
        *abundances, needed = viable(curve, np.append(span, fit["a"]), errors, extinction)[:, 0]
        place = "above" if equilibrium >= needed else "below"
        places.append(fit | {"equilibrium": equilibrium, "viable": needed, "place": place})
        curves += [(name, *point) for point in zip(span, abundances, strict=True)]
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
    return {
        "viability": pd.DataFrame(places, columns=columns),
        "viability_curves": pd.DataFrame(
            curves, columns=["population", "productivity", "abundance"]
        ),
    }
