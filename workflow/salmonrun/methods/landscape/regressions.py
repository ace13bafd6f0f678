"""The thesis's way to choose controls: a chain of Box-Cox regressions on the wanted statistics.

A fit is a table of `family`, `response`, `power`, `term` and `coefficient`. A term is a product
such as `cv*mean`, in which `share^` is an earlier response raised to its power. Ours is in
`regressions.csv`, which `snakemake landscape_regressions` makes.
"""

import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.landscape.editing import Statistics
from salmonrun.methods.landscape.mixtures import mixture
from salmonrun.methods.landscape.settings import Areas, Controls

FIT = Path(__file__).with_suffix(".csv")
UNIFORM_CV = {"rlandscape": 56.1, "sum": 65.0}  # that of uniform points, above which come clusters
LOW_DEGREE = 4.5
LIMITS = {"share": (0, 1), "spread": (0.01, 0.3), "holes": (0, 0.9), "merges": (0, 0.9)}

Chain = dict[str, tuple[float, list[tuple[list[str], float]]]]  # by response: its power and terms


def family(cv: Any, mean: Any, areas: Areas) -> Any:
    """The process that is mixed with uniform points."""
    return np.where(
        cv > UNIFORM_CV[areas], "cluster", np.where(mean < LOW_DEGREE, "lattice", "inhibition")
    )


def chain(fit: pd.DataFrame) -> Chain:
    """One family's regressions, in order."""
    return {
        str(response): (
            rows["power"].iloc[0],
            [
                ([f for f in term.split("*") if f != "1"], b)
                for term, b in zip(rows["term"], rows["coefficient"], strict=True)
            ],
        )
        for response, rows in fit.groupby("response", sort=False)
    }


def predict(regressions: Chain, wanted: Mapping[str, Any]) -> dict[str, Any]:
    """Each control, held within its limits, and as `raw_…` its power before that."""
    known = dict(wanted)
    for response, (power, terms) in regressions.items():
        raw = sum(b * math.prod(map(known.__getitem__, factors)) for factors, b in terms)
        known[response] = np.clip(np.maximum(raw, 0) ** (1 / power), *LIMITS[response])
        known |= {f"{response}^": known[response] ** power, f"raw_{response}": raw}
    return known


@cache
def shipped(areas: Areas, process: str) -> Chain:
    """Our fit for one family."""
    fit = pd.read_csv(FIT, dtype={"term": str})
    return chain(fit[(fit["areas"] == areas) & (fit["family"] == process)])


def choose(
    target: Statistics, aspect: float, areas: Areas, fits: Mapping[str, Chain] | None = None
) -> Controls:
    """The controls that our fit gives for a target, or that other `fits` give, by family."""
    process = str(family(target.area_cv, target.degree_mean, areas))
    wanted = dict(zip(["n", "cv", "mean", "sd"], target, strict=True), aspect=aspect)
    fit = fits[process] if fits else shipped(areas, process)
    return mixture(process, target.n, aspect, predict(fit, wanted))
