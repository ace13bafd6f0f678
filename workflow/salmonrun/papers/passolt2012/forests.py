"""Stage: measure the public stand maps, and aim landscapes over their range, as in Figure 2.5."""

from pathlib import Path

import pandas as pd

from salmonrun.methods.landscape.forests import measure
from salmonrun.methods.landscape.settings import LandscapeSettings
from salmonrun.methods.landscape.trying import attempt
from salmonrun.papers.passolt2012.studies import FORESTS
from salmonrun.sources.catalogue import verified

REPEATS = 25  # of the figure's whole simulation: more landscapes in one would only widen its range


def run(folder: Path, *, landscapes: int, seed: int) -> dict[str, pd.DataFrame]:
    """Give each map's statistics, and those of every try, whether it met its target or not."""
    found = [  # polygons are taken as published: only borders that touch are shared
        measure(*(verified(folder, name) for name in files), tolerance=None if files[1:] else 0)
        for files in FORESTS.values()
    ]
    forests = pd.DataFrame(found, index=pd.Index(list(FORESTS), name="forest"))
    bounds = {name: (values.min(), values.max()) for name, values in forests.items()}
    chosen = {"bounds": bounds, "method": "thesis", "merged_area": "rlandscape"}
    settings = LandscapeSettings.model_validate(chosen)
    tries = range(REPEATS * landscapes)
    targeted = pd.DataFrame([attempt(settings, seed, i).landscape.statistics for i in tries])
    return {"forests": forests, "targeted": targeted.assign(repeat=targeted.index // landscapes)}


def outside(forests: pd.DataFrame, made: pd.DataFrame) -> int:
    """How many of the real forests' statistics, other than n, lie outside the generated range."""
    real = forests.drop(columns=["forest", "n"])
    made = made[real.columns]
    return int(((real < made.min()) | (real > made.max())).to_numpy().sum())


def alike(varied: pd.DataFrame) -> pd.DataFrame:
    """The landscapes from random controls, with the package's areas, under the maps' columns."""
    names = {"package_cv": "area_cv", "mean": "degree_mean", "sd": "degree_sd"}
    return varied[list(names)].rename(columns=names)
