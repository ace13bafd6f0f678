"""Run reconstruction: from yearly counts and ages to what each brood produced.

Equation numbers are those of Greene et al. (2005). Counts are indexed by the year of return, and
`ages` has a row for each such year and a column for each age, with its share of that year's fish.
"""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd

from salmonrun.stats.arrays import Floats, Ints
from salmonrun.tables.years import spans

GENERATION = 4  # years, where neither the ages nor the user say
FEWEST_TO_JUDGE = 10  # broods, to tell whether the last is unusually small

Yearly: TypeAlias = "pd.Series[float]"


def constant_ages(shares: Mapping[int, float], years: Iterable[int]) -> pd.DataFrame:
    """The same age composition in every year, scaled to sum to one."""
    total = sum(shares.values())
    return pd.DataFrame({age: share / total for age, share in shares.items()}, index=list(years))


def brood_table(run: Yearly, ages: pd.DataFrame) -> pd.DataFrame:
    """The fish of each brood year that returned at each age x: p(x, t + x) · N(t + x).

    Years are matched by number, so a gap leaves unknown the cells that need it and shifts nothing.
    """
    returns = ages.mul(run, axis="index")
    broods = {age: returns[age].set_axis(returns.index - int(age)) for age in returns.columns}
    return pd.DataFrame(broods).reindex(run.index).rename_axis("brood_year")


def recruits(run: Yearly, ages: pd.DataFrame) -> Yearly:
    """Each brood's fish of all ages. They are unknown if those of any age are."""
    return brood_table(run, ages).sum(axis="columns", skipna=False)


def return_rate(spawners: Yearly, ages: pd.DataFrame, harvest: "Yearly | float" = 0) -> Yearly:
    """Spawners per spawner (equation 1) or, given each brood's `harvest` rate, recruits (2)."""
    return recruits(spawners, ages) / (1 - harvest) / spawners


def eggs(
    spawners: Yearly, ages: pd.DataFrame, fecundity: Mapping[int, float], female_share: float
) -> Yearly:
    """Equation 3: F · N(t) · Σ m(x) p(x, t)."""
    return female_share * spawners * (ages * pd.Series(fecundity)).sum(axis="columns", skipna=False)


def recent_spawners(years: Ints, spawners: Floats, generation: int = GENERATION) -> float:
    """The geometric mean of the last generation's. A zero counts as one fish, in whatever units."""
    recent = spawners[years > years.max() - generation]
    if not recent.any():
        return 0
    least = min(1, spawners[spawners > 0].min() / 10)
    return float(np.exp(np.log(recent.clip(least)).mean()))


def finished(recruits: Yearly, last_brood: int | None) -> tuple[Yearly, list[str]]:
    """The recruits up to any `last_brood`, and notes on those after it, or on a doubtful last."""
    if last_brood is None:
        return recruits, _unfinished(recruits)
    later = recruits.index[(recruits.index > last_brood) & recruits.notna()]
    notes = [f"The recruits of {spans(later)} are left out, as unfinished."] if len(later) else []
    return recruits.where(recruits.index <= last_brood), notes


def _unfinished(recruits: Yearly) -> list[str]:
    """A last brood that is the smallest by far, or that zeros follow, may still be at sea."""
    counted = recruits[recruits > 0]
    if len(counted) < FEWEST_TO_JUDGE:
        return []
    last = counted.index[-1]
    if counted[last] >= counted.iloc[:-1].min() / 2 and not (recruits.loc[last:] == 0).any():
        return []
    return [
        f"The brood of {last}, and perhaps those just before it, may not have all returned yet. "
        "If so, set --last-brood: a part of a brood is taken for a small one."
    ]
