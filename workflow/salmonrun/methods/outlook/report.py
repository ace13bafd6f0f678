"""Stage: the report of a user's study of next year's run."""

from pathlib import Path
from typing import Any

from salmonrun.methods.outlook.settings import DRAWN, MODELS
from salmonrun.methods.outlook.summary import Summary
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def says(tables: Tables) -> Said:
    """What the study found, and the doubts about it."""
    study = Summary(tables)
    return saying(tables, study.findings, study.warnings)


def run(
    source: Path,
    tables: Tables,
    figures: Path,
    parents: Path | None = None,
    smolts: Path | None = None,
    environment: Path | None = None,
    official: Path | None = None,
    *,
    settings: dict[str, Any],
) -> Report:
    """Give the page, and its findings."""
    study, said = Summary(tables), says(tables)
    sources = [source, *filter(None, [parents, smolts, environment, official])]
    context = {"study": study, "pictures": Gallery(figures), "labels": MODELS, "drawn": DRAWN}
    return study_report(__name__, sources, settings, said, **context)
