"""The broods to which a stock-recruitment curve can be fitted."""

from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.tables.errors import InputError
from salmonrun.tables.years import spans, step

MAX_BROODS = 300


def usable_broods(
    source: Path, years: pd.DataFrame, fewest: int, remarks: list[str]
) -> pd.DataFrame:
    """One stock's broods with spawners and recruits above zero. `remarks` get the others."""
    counts = years[["spawners", "recruits"]].to_numpy(float)
    zero, empty = (counts == 0).any(axis=1), np.isnan(counts).any(axis=1)
    if zero.any():
        remarks.append(f"Left out, since a zero has no logarithm: {spans(years.index[zero])}.")
    if (empty & ~zero).any():
        remarks.append(
            f"Left out, without spawners or recruits: {spans(years.index[empty & ~zero])}."
        )
    counts, dates = counts[~zero & ~empty], years.index[~zero & ~empty]
    if not fewest <= len(dates) <= MAX_BROODS:
        raise InputError(
            f"{source} has {len(dates)} broods with spawners and recruits above zero. The models "
            f"need {fewest}, and take at most {MAX_BROODS}."
        )
    if absent := set(range(dates[0], dates[-1], step(years.index))) - set(years.index):
        remarks.append(f"There is no count for {spans(absent)}.")
    spawners, recruits = counts.T
    named = {
        "spawners": spawners,
        "recruits": recruits,
        "recruits per spawner": recruits / spawners,
    }
    for name, values in named.items():
        if values.max() <= values.min() * (1 + 1e-9):
            raise InputError(f"{source}: {name} are the same in every year. Check those columns.")
    return pd.DataFrame(counts, dates, ["spawners", "recruits"])
