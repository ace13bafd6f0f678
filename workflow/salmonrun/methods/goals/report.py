"""Stage: the report of a user's study of goals."""

from pathlib import Path
from typing import Any

from salmonrun.methods.goals.figures import DRAWN
from salmonrun.methods.goals.settings import MIN_BROODS
from salmonrun.methods.goals.summary import DECIDES, Summary
from salmonrun.methods.reporting import Report, saying, study_report
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def run(source: Path, tables: Tables, figures: Path, *, settings: dict[str, Any]) -> Report:
    """Give the page, and its findings."""
    study = Summary(tables, settings["period"])
    said = saying(tables, study.findings, study.warnings)
    limits = {"drawn": DRAWN, "fewest": MIN_BROODS, "decides": DECIDES}
    return study_report(
        __name__, [source], settings, said, study=study, pictures=Gallery(figures), **limits
    )
