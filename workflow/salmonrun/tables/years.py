"""Tables with a row for each year."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

import pandas as pd

from salmonrun.tables.errors import InputError

LAST_YEAR = 9999
LONGEST_GAP = 60  # a longer one is a slip, or two-digit years that pass a century


def index_by_year(
    path: Path, frame: pd.DataFrame, column: str, remedy: str = "Keep one row a year."
) -> pd.DataFrame:
    """Index a frame, as `read_table` gives it, by its years: whole, each once, and in order.

    `remedy` is for a year that is there twice.
    """
    frame = frame.dropna(how="all")
    years = frame[column]
    if (bad := years[(years % 1 != 0) | (years > LAST_YEAR)]).size:
        found = "is empty" if pd.isna(bad.iloc[0]) else f"is {bad.iloc[0]:.10g}"
        raise InputError(
            f"{path}, row {bad.index[0]}: {column} {found}. Give a year, such as 1998."
        )
    if (repeated := years[years.duplicated(keep=False)]).size:
        rows = repeated.index[repeated == repeated.iloc[0]][:5]
        raise InputError(
            f"{path}: {column} {repeated.iloc[0]:.0f} is in rows {', '.join(map(str, rows))}. "
            + remedy
        )
    ordered = years.sort_values()
    if (late := ordered[ordered.diff() > LONGEST_GAP]).size:
        raise InputError(
            f"{path}, row {late.index[0]}: {column} jumps from "
            f"{ordered[ordered < late.iloc[0]].max():.0f} to {late.iloc[0]:.0f}. "
            "Write every year with four digits."
        )
    return frame.astype({column: int}).set_index(column).sort_index()


def named_stocks(path: Path, frame: pd.DataFrame) -> pd.DataFrame:
    """The rows of a frame that are not empty, each of which must name its population."""
    frame = frame.dropna(how="all")
    if (nameless := frame["population"].isna()).any():
        raise InputError(f"{path}, row {nameless.idxmax()}: population is empty. Name the stock.")
    return frame


def step(years: Iterable[float]) -> int:
    """The years between broods: two for a line of pink salmon, which keeps to odd or even years."""
    return 2 if len({year % 2 for year in years}) == 1 else 1


def spans(years: Iterable[int]) -> str:
    """Write years briefly: 1990–1992, 1995."""
    by_run = groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0])
    runs = [[year for _, year in run] for _, run in by_run]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
