"""Stage: the report of a user's survival study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.methods.survival.sections import study
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def says(tables: Tables) -> Said:
    """What the study found, and the doubts about it."""
    own = study(tables)
    return saying(tables, own.findings, own.warnings)


def run(source: Path, tables: Tables, figures: Path, *, settings: dict[str, Any]) -> Report:
    """Give the page, and its findings."""
    own, said = study(tables), says(tables)
    return study_report(__name__, [source], settings, said, study=own, pictures=Gallery(figures))
