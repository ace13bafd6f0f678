"""What the report of every user's study shares."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from salmonrun.report.page import render
from salmonrun.report.provenance import provenance
from salmonrun.tables.notes import of_reading
from salmonrun.tables.store import Tables

Report = dict[str, str | pd.DataFrame]
Said = dict[str, list[str]]  # by kind: note, finding and warning


def study_report(
    module: str,
    sources: list[Path],
    settings: Mapping[str, Any],
    said: Mapping[str, Iterable[str]],
    **context: Any,
) -> Report:
    """Give the page and, for the console and the index, its notes, findings and warnings."""
    context |= {"said": said, "settings": settings, "source": sources[0].name if sources else ""}
    page = render(module, provenance=provenance(sources, settings), **context)
    lines = [(kind, text) for kind, texts in said.items() for text in texts]
    return {"report": str(page), "findings": pd.DataFrame(lines, columns=["kind", "text"])}


def saying(tables: Tables, findings: Iterable[str], warnings: Iterable[str]) -> Said:
    """How the file was read, the main result, and the doubts about it."""
    notes, doubts = of_reading(tables)
    return {"note": notes, "finding": list(findings), "warning": [*doubts, *warnings]}
