"""Stage: how often a try meets its bounds, steered and in the thesis's way (Figure 2.9)."""

import numpy as np
import pandas as pd

from salmonrun.methods.landscape.settings import LandscapeSettings
from salmonrun.methods.landscape.trying import attempt
from salmonrun.papers.passolt2012.printed_regressions import printed_chains

ORDINARY = ["Mean 4.5–5", "Mean 3.5–4", "SD 1.5–1.75", "CV 40–60"]
ALL_THREE = "All three"
CASES: dict[str, dict[str, tuple[float, float]]] = {
    "Mean 3–3.5": {"degree_mean": (3, 3.5)},
    "Mean 3.5–4": {"degree_mean": (3.5, 4)},
    "Mean 4.5–5": {"degree_mean": (4.5, 5)},
    "Mean 5.25–5.5": {"degree_mean": (5.25, 5.5)},
    "SD 1.5–1.75": {"degree_sd": (1.5, 1.75)},
    "SD 2–2.25": {"degree_sd": (2, 2.25)},
    "CV 40–60": {"area_cv": (40, 60)},
    "CV 80–100": {"area_cv": (80, 100)},
    "CV 140–160": {"area_cv": (140, 160)},
    ALL_THREE: {"degree_mean": (4.5, 5), "degree_sd": (1.5, 1.75), "area_cv": (50, 75)},
}
WAYS = {  # each one's method and areas, and what divides its tries
    "thesis": ("thesis", "rlandscape", 1),
    "printed": ("thesis", "rlandscape", 4),
    "steered": ("steered", "sum", 5),
}


def summary(tries: pd.DataFrame, limits: dict[str, tuple[float, float]]) -> dict[str, float]:
    """The share of hits, and the least share of any bounds that 80% of the hits span."""
    hits = tries[tries["met"]]
    spans = [
        np.ptp(hits[name].quantile([0.1, 0.9])) / np.ptp(pair) if len(hits) else np.nan
        for name, pair in limits.items()
    ]
    return {"tries": len(tries), "efficiency": len(hits) / len(tries), "spread": min(spans)}


def run(coefficients: pd.DataFrame, *, landscapes: int, seed: int) -> dict[str, pd.DataFrame]:
    """Give every try, and each case's summary.

    The `thesis` way uses our refit of its regressions, and the `printed` way Tables B.1 to B.10.
    """
    rows, every, printed = [], [], printed_chains(coefficients)
    for number, (case, limits) in enumerate(CASES.items()):
        for way, (method, areas, fewer) in WAYS.items():
            chosen = {"bounds": {"n": (95, 105), **limits}, "method": method, "merged_area": areas}
            settings, key = LandscapeSettings.model_validate(chosen), {"case": case, "method": way}
            fits = printed if way == "printed" else None
            made = (attempt(settings, seed + number, i, fits) for i in range(landscapes // fewer))
            tries = pd.DataFrame(
                key | each.landscape.statistics._asdict() | {"met": each.met} for each in made
            )
            every.append(tries)
            rows.append(key | summary(tries, limits))
    return {"efficiency": pd.DataFrame(rows), "tries": pd.concat(every)}
