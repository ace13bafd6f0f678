"""The broods of a table by age whose fish have not all been counted."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

RARE = 0.02  # a brood is finished if the ages that it lacks are usually under this share of one
SCARCE = 0.10  # an empty cell of an age below this share is zero, if that year's run was aged


def unfinished(by_age: pd.DataFrame, ages: Mapping[str, int]) -> "pd.Series[bool]":
    """Which of a stock's broods lack more than their rare ages. `by_age` is indexed by brood year.

    An empty cell is unknown. So is a zero in a year of return from which the table has no fish,
    since many tables write the years to come as zeros.
    """
    fish = by_age[list(ages)].to_numpy(float)
    returned = by_age.index.to_numpy()[:, None] + np.array(list(ages.values()))
    is_aged = np.isin(returned, returned[fish > 0])
    is_known = is_aged & ~np.isnan(fish)
    # Each age's mean where it is known, so that the unfinished broods do not lower its share.
    usual = np.where(is_known, fish, 0).sum(axis=0) / np.maximum(is_aged.sum(axis=0), 1)
    share = usual / max(usual.sum(), np.finfo(float).tiny)
    lacking = ~is_aged | (np.isnan(fish) & (share >= SCARCE))
    return pd.Series(lacking @ share >= RARE, by_age.index)
