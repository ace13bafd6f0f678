"""A rough water transit time from Lower Granite to Bonneville, for years that lack a record."""

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.papers.thompson2002.dams import SMOLT_AGE, Dams
from salmonrun.stats.arrays import Ints

SPRING = ("04-15", "05-31")


def transit_times(
    flow: "pd.Series[float]", measured: "pd.Series[float]", river: Dams, broods: Ints
) -> pd.DataFrame:
    """Each brood's days: a power of the spring's flow, times the share of reservoirs then built.

    The power law is fitted to the `measured` years, which had them all. `r` is that fit's.
    """
    dates = pd.DatetimeIndex(flow.index)
    is_spring = dates.strftime("%m-%d").to_series().between(*SPRING).to_numpy()
    spring = flow[is_spring].groupby(dates.year[is_spring]).mean()
    line = stats.linregress(np.log(spring[measured.index]), np.log(measured))
    met = spring.loc[pd.Index(broods + SMOLT_AGE)].to_numpy()
    built, every = (river.passed("", "Snake", y) for y in [broods, measured.index.to_numpy()])
    days = np.exp(line.intercept) * met**line.slope * built / every.max()
    table = pd.DataFrame({"brood_year": broods, "flow": met, "transit_time": days})
    return table.assign(r=line.rvalue)
