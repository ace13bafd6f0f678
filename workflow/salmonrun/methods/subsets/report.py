"""Stage: the report of a user's subsets study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.methods.subsets import predicted
from salmonrun.methods.subsets.sections import study
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def says(tables: Tables, *, settings: dict[str, Any]) -> Said:
    """What the study found, and the doubts about it."""
    own, made = study(tables, settings), tables["new_predictions"]
    findings = [own.headline, *predicted.findings(made, "label")]
    return saying(tables, findings, own.warnings + predicted.warnings(made, "label"))


def run(
    source: Path,
    tables: Tables,
    figures: Path,
    new: Path | None = None,
    *,
    settings: dict[str, Any],
) -> Report:
    """Give the page, and its findings."""
    own, said = study(tables, settings), says(tables, settings=settings)
    sources = [source, new] if new else [source]
    return study_report(__name__, sources, settings, said, study=own, pictures=Gallery(figures))
