"""What every paper's report shares. Its outline is `paper.html`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from salmonrun.claims.display import Ledger
from salmonrun.claims.originals import MARK
from salmonrun.claims.values import read_printed
from salmonrun.project import DATA, ROOT
from salmonrun.report.page import render
from salmonrun.report.provenance import provenance
from salmonrun.tables.store import Tables

ORIGINALS = ("originals", "original_attributes")
SUMMARY = ("name", "heading", "citation")


def printed_tables(sources: Sequence[Path]) -> dict[str, pd.DataFrame]:
    """The tables that were transcribed from the paper, by name."""
    tables = (path for path in sources if path.suffix == ".csv" and path.is_relative_to(DATA))
    return {path.stem: read_printed(path) for path in tables}


def paper_report(
    module: str,
    tables: Tables,
    sources: Sequence[Path],
    settings: Mapping[str, Any],
    **context: Any,
) -> dict[str, str | pd.DataFrame]:
    """Give the page, and for the index the summary that the paper's template sets.

    The template also gets `printed`: the tables among `sources`, by name.
    """
    if "public" in context:
        settings = {**settings, "public_data": "yes" if context["public"] else "none"}
    context["printed"] = printed_tables(sources)
    ledger, final = tables["ledger"], tables.get("merged", tables["ledger"])
    originals = [Path(settings[key]) for key in ORIGINALS if settings.get(key)]
    context |= {"tables": tables, "settings": settings, "originals": originals}
    context |= {"ledger": Ledger(ledger), "final": Ledger(final)}
    context["supplied"] = Ledger(final[final["note"].str.startswith(MARK, na=False)])
    conclusions = tables["conclusions"]
    context |= {
        "conclusions": conclusions.to_dict("records"),
        "deciding": Ledger(tables["deciding"]),
    }
    context["transcribed"] = {
        str(path.relative_to(ROOT)): path.read_text("utf-8").splitlines()
        for path in sources
        if path.is_relative_to(DATA)
    }
    page = render(module, provenance=provenance([*sources, *originals], settings), **context)
    summary = {name: " ".join(getattr(page, name).split()) for name in SUMMARY}
    summary |= {
        "claimed": " ".join(conclusions["statement"]),
        "finding": " ".join(conclusions["reason"]),
    }
    return {"report": str(page), "summary": pd.DataFrame([{"paper": ledger["paper"][0]} | summary])}
