"""Stage: the report of a user's habitat study."""

from pathlib import Path
from typing import Any

from salmonrun.methods.habitat.sections import shown
from salmonrun.methods.habitat.summary import Summary
from salmonrun.methods.reporting import Report, Said, saying, study_report
from salmonrun.methods.subsets import predicted
from salmonrun.report.text import some
from salmonrun.tables.store import Tables


def says(tables: Tables, *, settings: dict[str, Any]) -> Said:
    """What the study found, and the doubts about it."""
    study, made = Summary(tables, settings["response"]), tables["new_predictions"]
    findings = study.findings + predicted.findings(made, "population") + study.record
    warnings = study.warnings + predicted.warnings(made, "population")
    if len(nothing := made["population"][made["prediction"] == 0]):
        warnings.append(f"The regression falls below zero, and 0 is given, for {some(nothing)}.")
    return saying(tables, findings, warnings)


def run(
    source: Path,
    habitat: Path,
    tables: Tables,
    figures: Path,
    new: Path | None = None,
    *,
    settings: dict[str, Any],
) -> Report:
    """Give the page, and its findings."""
    study, pictures = shown(tables, figures, settings["response"])
    sources, said = [source, habitat, *filter(None, [new])], says(tables, settings=settings)
    return study_report(__name__, sources, settings, said, study=study, pictures=pictures)
