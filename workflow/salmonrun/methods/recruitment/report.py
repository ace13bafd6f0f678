"""Stage: the report of a user's recruitment study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.recruitment.sections import shown
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.methods.viability.settings import Extinction
from salmonrun.tables.store import Tables

CHINOOK = "The viability curves assume Chinook ages. Give another species’ with --ages."


def says(tables: Tables, *, extinction: Extinction, settings: dict[str, Any]) -> Said:
    """What the study found, and the doubts about it."""
    study = Summary(tables, settings["max_productivity"])
    said = saying(tables, study.findings, study.warnings)
    said["note"] += [CHINOOK] * (extinction.ages == Extinction().ages)
    return said


def run(
    source: Path, tables: Tables, figures: Path, *, extinction: Extinction, settings: dict[str, Any]
) -> Report:
    """Give the page, and its findings."""
    study, pictures = shown(tables, figures, settings["max_productivity"])
    said = says(tables, extinction=extinction, settings=settings)
    context = {"extinction": extinction, "study": study, "pictures": pictures}
    return study_report(__name__, [source], settings, said, **context)
