"""Stage: the report of a user's viability study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.methods.stock_recruit import CURVES
from salmonrun.methods.viability.settings import Extinction
from salmonrun.report.page import Gallery
from salmonrun.report.text import significant
from salmonrun.tables.store import Tables


def _span(least: float, most: float) -> str:
    """One model's viable abundances, which are no confidence interval."""
    low, high = significant(least), significant(most)
    if low == high:
        return f"{low} spawners"
    return f"{low} to {high} spawners, over the productivities and variances tried"


def says(tables: Tables, *, extinction: Extinction) -> Said:
    """What the study found, and the doubts about it."""
    curves = tables["curves"]
    spans = curves.groupby("model", sort=False)["abundance"].agg(["min", "max"]).dropna()
    ranges = (f"{model}: {_span(least, most)}" for model, least, most in spans.itertuples())
    findings = [
        f"The abundance that gives {extinction}:",
        *ranges,
        f"Fish spawn at ages 1, 2, … in the proportions {extinction.proportions}.",
    ]
    empty = ["Ricker and Beverton–Holt have no equilibrium at a productivity of 1 or less."]
    return saying(tables, findings, empty * bool(curves["abundance"].isna().any()))


def run(
    tables: Tables, figures: Path, *, extinction: Extinction, settings: dict[str, Any]
) -> Report:
    """Give the page, and its findings."""
    said = says(tables, extinction=extinction)
    context = {"curves": tables["curves"], "extinction": extinction, "models": CURVES}
    return study_report(__name__, [], settings, said, pictures=Gallery(figures), **context)
