"""What the report sections in `sections.html` need. A paper and a user's study share them."""

from pathlib import Path
from typing import Any

from salmonrun.methods.forecast.summary import Summary
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def context(tables: Tables, *figures: Path) -> dict[str, Any]:
    """The names that the sections use."""
    return {"study": Summary(tables), "pictures": Gallery(*figures)}
