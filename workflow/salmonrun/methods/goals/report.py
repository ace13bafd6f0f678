"""Stage: the report of a user's study of goals."""

from pathlib import Path
from typing import Any

from salmonrun.methods.goals.cautions import DECIDES
from salmonrun.methods.goals.settings import DRAWN, MIN_BROODS
from salmonrun.methods.goals.summary import Summary
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def says(tables: Tables, *, settings: dict[str, Any]) -> Said:
    """What the study found, and the doubts about it."""
    study = Summary(tables, settings["period"], settings["goal"])
    said = saying(tables, study.findings, [])
    is_many = len(study.stocks) > DRAWN  # and then what is said of single stocks' rows can wait
    said["warning"] = (
        [*study.warnings, *said["warning"]] if is_many else [*said["warning"], *study.warnings]
    )
    return said


def run(source: Path, tables: Tables, figures: Path, *, settings: dict[str, Any]) -> Report:
    """Give the page, and its findings."""
    study = Summary(tables, settings["period"], settings["goal"])
    said = says(tables, settings=settings)
    limits = {"drawn": DRAWN, "fewest": MIN_BROODS, "decides": DECIDES}
    return study_report(
        __name__, [source], settings, said, study=study, pictures=Gallery(figures), **limits
    )
