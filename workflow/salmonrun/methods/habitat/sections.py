"""What the report sections in `sections.html` need. A paper and a user's study share them."""

from pathlib import Path

from salmonrun.methods.habitat.settings import Peak
from salmonrun.methods.habitat.summary import Summary
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def shown(
    tables: Tables, figures: Path, response: Peak = "peak_spawners"
) -> tuple[Summary, Gallery]:
    """A study and its panels, as the sections take them. One page can thus show several."""
    return Summary(tables, response), Gallery(figures)
