"""Stage: the report of a batch of landscapes."""

from pathlib import Path
from typing import Any

from salmonrun.methods.landscape.ingestion import restored
from salmonrun.methods.landscape.settings import COLUMNS, LABELS
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def says(tables: Tables, *, settings: dict[str, Any]) -> Said:
    """What the study found, and the doubts about it."""
    tries = tables["tries"]
    finding = f"{tries['met'].sum():,} of {len(tries):,} tries met the bounds."
    return saying(tables, [finding, f"Their list is {settings['name']}_summary.csv."], [])


def run(
    tables: Tables,
    figures: Path,
    like: Path | None = None,
    like_areas: Path | None = None,
    *,
    settings: dict[str, Any],
) -> Report:
    """Give the page, and its findings."""
    tries = tables["tries"]
    return study_report(
        __name__,
        [path for path in [like, like_areas] if path],
        settings,
        said := says(tables, settings=settings),
        lines=said["note"] + said["finding"],
        hits=tries[tries["met"]],
        bounds=restored(settings, tables["bounds"]).bounds,
        labels=LABELS,
        columns=COLUMNS,
        pictures=Gallery(figures),
    )
