"""Stage: read broods or yearly counts, and say which populations and broods cannot be used."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from salmonrun.methods.broods import finished, recent_spawners
from salmonrun.methods.preview import Preview
from salmonrun.methods.recruitment.settings import MIN_BROODS
from salmonrun.methods.series.reading import open_series, read_series
from salmonrun.methods.series.usable import usable_broods
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import POPULATION, SPAWNERS
from salmonrun.tables.notes import notes_table

ROLES = [SPAWNERS, replace(POPULATION, required=False)]


def run(
    source: Path, *, hatchery_success: float, last_brood: int | None, choices: Choices
) -> dict[str, pd.DataFrame]:
    """Give the usable broods, recent spawners, the populations that have none, and notes."""
    series = read_series(
        source, ROLES, choices, last_brood=last_brood, hatchery_success=hatchery_success
    )

    def usable(years: pd.DataFrame, remarks: list[str]) -> pd.DataFrame:
        remarks += finished(years["recruits"], last_brood)[1]
        return usable_broods(source, years.loc[:last_brood], MIN_BROODS, remarks)

    counted = {name: years["spawners"].dropna() for name, years in series.stocks.items()}
    series.refine(usable)
    recent = {
        name: recent_spawners(counted[name].index.to_numpy(), counted[name].to_numpy())
        for name in series.stocks
    }
    return {
        "broods": pd.concat(series.stocks, names=["population"]).reset_index(),
        "recent": pd.DataFrame(recent.items(), columns=["population", "recent_spawners"]),
        "unusable": series.left_out(),
        "notes": notes_table(series.notes, series.warnings),
    }


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read."""
    return Preview(open_series(source, ROLES, choices)[0])
