"""Stage: the report of a user's forecast study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.forecast.sections import context
from salmonrun.methods.forecast.summary import Summary
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.tables.store import Tables


def says(tables: Tables) -> Said:
    """What the study found, and the doubts about it."""
    study = Summary(tables)
    return saying(tables, [study.advice, *study.forecasts], study.warnings)


def run(source: Path, tables: Tables, figures: Path, *, settings: dict[str, Any]) -> Report:
    """Give the page, and its findings."""
    return study_report(__name__, [source], settings, says(tables), **context(tables, figures))
