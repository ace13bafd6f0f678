"""From yearly spawners, wild fractions, ages and catches to each brood's spawners and recruits."""

import numpy as np
import pandas as pd

from salmonrun.methods.broods import brood_table
from salmonrun.tables.years import spans

AGES = {f"age_{age}": age for age in range(1, 10)}
NEGLIGIBLE = 0.01  # a brood is complete if the ages not yet counted are under this share of a run


def reconstruct(years: pd.DataFrame, hatchery_success: float) -> tuple[pd.DataFrame, list[str]]:
    """Give one population's broods, and say what was filled in. `years` is indexed by year.

    Spawners count a hatchery fish as `hatchery_success` of a wild one. Recruits are wild fish
    before the harvest. A gap in the wild fraction, the ages or the catch per wild spawner takes the
    population's mean; with no value at all, the fish are wild and unfished. An empty age is zero
    if it is a rare one or if the others sum to 1 or 100, and otherwise makes that year a gap.
    """
    years = years.dropna(subset="spawners").reindex(
        columns=["spawners", "wild_fraction", "catch", *AGES]
    )
    ages = years[list(AGES)].rename(columns=AGES)
    is_common = ages.mean() >= NEGLIGIBLE * ages.mean().sum()
    is_whole = np.isclose(ages.sum(axis="columns").to_numpy()[:, None], [1, 100], rtol=0.02).any(
        axis=1
    )
    ages = ages.fillna(0)[is_whole | ages.loc[:, is_common].notna().all(axis="columns")].reindex(
        years.index
    )
    ages = ages.div(ages.sum(axis="columns").where(lambda total: total > 0), axis="index")
    given = {"wild fraction": years["wild_fraction"], "catch": years["catch"], "ages": ages[1]}
    filled = [
        f"{name} in {spans(values.index[values.isna()])}"
        for name, values in given.items()
        if 0 < values.count() < len(values)
    ]
    usual = ages.mean()
    wild = years["spawners"] * years["wild_fraction"].fillna(years["wild_fraction"].mean()).fillna(
        1
    )
    fished = wild[years["catch"].notna()].sum()
    catch = years["catch"].fillna(wild * (years["catch"].sum() / fished if fished else 0))

    table = brood_table(wild + catch, ages.fillna(usual))
    complete = table.isna() @ usual < NEGLIGIBLE
    return pd.DataFrame(
        {
            "spawners": wild + hatchery_success * (years["spawners"] - wild),
            "recruits": table.sum(axis="columns").where(complete),
        }
    ).rename_axis("brood_year"), filled
