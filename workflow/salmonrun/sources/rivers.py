"""River flows from the US Geological Survey, in m³/s."""

from pathlib import Path

import pandas as pd

from salmonrun.sources.r_files import read_r
from salmonrun.tables.grid import read_grid
from salmonrun.tables.numerals import is_number

CUBIC_FOOT = 0.3048**3  # m³


def daily_flow(path: Path) -> "pd.Series[float]":
    """Daily mean flow, by date."""
    table = read_r(path)
    dates = pd.to_datetime(table["date"].to_numpy(float), unit="D")
    return pd.Series(table["q_dv_mean"].to_numpy(float) * CUBIC_FOOT, dates).dropna().sort_index()


def daily_flow_from_text(path: Path) -> "pd.Series[float]":
    """The same, from the survey's own tab-separated file, whose second row gives formats."""
    table = pd.read_csv(path, sep="\t", comment="#", dtype=str).iloc[1:]
    flow = pd.to_numeric(table.iloc[:, 3], errors="coerce").to_numpy(float) * CUBIC_FOOT
    return pd.Series(flow, pd.to_datetime(table["datetime"].to_numpy())).dropna().sort_index()


def annual_peaks(path: Path) -> "pd.Series[float]":
    """Each water year's instantaneous peak. Water year t runs from October t - 1 to September t."""
    rows = read_grid(path).rows.values()
    header = next(row for row in rows if "peak_va" in row)
    year, peak = header.index("water_year"), header.index("peak_va")
    return pd.Series(
        {int(r[year]): float(r[peak]) * CUBIC_FOOT for r in rows if is_number(r[year])}
    )
