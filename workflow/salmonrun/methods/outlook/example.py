"""Simulated stocks that return at several ages."""

import numpy as np
import pandas as pd

from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables

AGES = {"1.1": (3, 0.04), "1.2": (4, 0.56), "1.3": (5, 0.4)}  # the total age, and its usual share
LAST_YEAR = 2024


def simulated(stocks: int, years: int, seed: int = 1) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Returns by age, and spawners. All stocks share the ocean that a brood meets."""
    rng, broods = stream(seed, "outlook"), np.arange(LAST_YEAR - years - 4, LAST_YEAR + 1)
    ocean, returns, spawners = rng.normal(0, 0.45, len(broods)), {}, {}
    for number in range(stocks):
        name, size = f"Simulated {number + 1}", rng.lognormal(10.5, 0.7)
        parents = size * rng.lognormal(-1, 0.4, len(broods))
        recruits = (
            size * (parents / size) ** 0.6 * np.exp(ocean + rng.normal(0.6, 0.3, len(broods)))
        )
        spawners[name] = pd.Series(parents, broods)
        for label, (age, share) in AGES.items():
            fish = pd.Series(recruits * share * rng.lognormal(0, 0.25, len(broods)), broods + age)
            returns[name, label] = fish.loc[LAST_YEAR - years + 1 : LAST_YEAR]
    by_age = pd.concat(returns, names=["stock", "age", "return_year"]).astype(int).swaplevel()
    return (
        by_age.sort_index().reset_index(name="returns"),
        pd.concat(spawners, names=["stock", "year"]).astype(int).reset_index(name="spawners"),
    )


def example(method: str) -> Tables:
    """The files that `salmonrun example` writes."""
    return dict(zip([method, "spawners"], simulated(3, 30), strict=True))
