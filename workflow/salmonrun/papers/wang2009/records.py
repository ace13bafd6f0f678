"""The columns of Table 1, rebuilt from public records that run on past the paper's last brood."""

from collections.abc import Iterable
from pathlib import Path
from statistics import geometric_mean

import pandas as pd

from salmonrun.sources import coho, ocean, rivers
from salmonrun.sources.catalogue import verified
from salmonrun.sources.ocean import Monthly
from salmonrun.sources.stream_temperature import daily_temperature
from salmonrun.tables.errors import InputError

QUEETS = 24  # among Washington's coho populations
COUNTS = ["recruits", "spawners", "smolts"]
MIN_OVERLAP = 3  # broods

# Months, counted so that January of the brood year is 1.
REARING = range(12, 28)  # December of the brood year to March of the smolt year
SECOND_WINTER = range(23, 28)
OCEAN_ENTRY = range(28, 31)


def monthly(daily: "pd.Series[float]") -> Monthly:
    """The mean of each month that has all its days."""
    months = daily.groupby(pd.DatetimeIndex(daily.index).to_period("M"))
    means = months.mean()
    return means[months.size() == pd.PeriodIndex(means.index).days_in_month]


def season(series: Monthly, months: range, broods: Iterable[int]) -> "pd.Series[float]":
    """Each brood's mean over these months, or nothing if any month is missing."""
    means = {
        brood: series.reindex([pd.Period(f"{brood}-01", "M") + (month - 1) for month in months])
        for brood in broods
    }
    return pd.Series({brood: values.mean(skipna=False) for brood, values in means.items()})


def rebuild(folder: Path, first: int) -> pd.DataFrame:
    """A row for each brood from the `first`, at the paper's places and in its seasons.

    Modelled stream temperature stands for air temperature, and upwelling is an anomaly.
    """
    fish = coho.broods(verified(folder, "washington_coho.csv"), QUEETS)
    broods = pd.RangeIndex(first, fish.index.max() + 1, name="brood_year")
    water = daily_temperature(verified(folder, "queets_stream_temperature.rds"))
    flow = rivers.daily_flow(verified(folder, "queets_daily_flow.rds")) / rivers.CUBIC_FOOT
    sst = ocean.gridded(verified(folder, "ersst_v5.nc"), "sst", [(48, 126)])
    upwelling = ocean.upwelling(verified(folder, "bakun_upwelling.csv"), [48])
    pressure = ocean.gridded(verified(folder, "ncep_sea_level_pressure.nc"), "slp", [(47.5, 125)])
    return fish.reindex(broods).assign(
        AnnTemp=season(monthly(water), REARING, broods),
        WinFlow=season(monthly(flow), SECOND_WINTER, broods),
        SSTAMJ=season(sst, OCEAN_ENTRY, broods),
        UpwellAMJ=season(upwelling, OCEAN_ENTRY, broods),
        SLPAMJ=season(pressure, OCEAN_ENTRY, broods),
    )


def overlap(records: pd.DataFrame, paper: pd.DataFrame) -> pd.DataFrame:
    """How each rebuilt column compares with the paper's, on the broods that both have.

    A count has the geometric mean and the range of its `ratio` to the paper's. An environmental
    variable has the `offset` that brings its mean to the paper's.
    """
    rows = []
    for name in records:
        both = pd.DataFrame({"ours": records[name], "paper": paper[name]}).dropna()
        if len(both) < MIN_OVERLAP:
            raise InputError(
                f"The originals share {len(both)} broods of {name} with the public records, and "
                f"{MIN_OVERLAP} are needed to join them. Run without public data."
            )
        row = {"variable": name, "broods": len(both), "r": both["ours"].corr(both["paper"])}
        if name in COUNTS:
            ratios = both["ours"] / both["paper"]
            row |= {"ratio": geometric_mean(ratios), "least": ratios.min(), "most": ratios.max()}
        else:
            row |= {"offset": (both["paper"] - both["ours"]).mean()}
        rows.append(row)
    return pd.DataFrame(rows).set_index("variable")
