"""Stream temperatures that NOAA's Northwest Fisheries Science Center modelled."""

from pathlib import Path

import pandas as pd

from salmonrun.sources.r_files import read_r


def daily_temperature(path: Path) -> "pd.Series[float]":
    """Modelled daily water temperature in °C, by date."""
    table = read_r(path)
    dates = pd.to_datetime(table["date"].to_numpy(float), unit="D")
    return pd.Series(table["st_pred"].to_numpy(float), dates).dropna().sort_index()
