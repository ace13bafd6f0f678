"""Stage: the report of a user's subsets study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.reporting import Report, saying, study_report
from salmonrun.methods.subsets import predicted
from salmonrun.methods.subsets.sections import study
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def run(
    source: Path,
    tables: Tables,
    figures: Path,
    new: Path | None = None,
    *,
    settings: dict[str, Any],
) -> Report:
    """Give the page, and its findings."""
    own = study(tables, settings)
    made = tables["new_predictions"]
    findings = [own.headline, *predicted.findings(made, "label")]
    said = saying(tables, findings, own.warnings + predicted.warnings(made, "label"))
    sources = [source, new] if new else [source]
    return study_report(__name__, sources, settings, said, study=own, pictures=Gallery(figures))
