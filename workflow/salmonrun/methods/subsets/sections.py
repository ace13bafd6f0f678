"""What the report sections in `sections.html` need. A paper and a user's study share them."""

from typing import Any

from salmonrun.methods.subsets.summary import Summary
from salmonrun.tables.store import Tables


def study(tables: Tables, settings: dict[str, Any]) -> Summary:
    """A study, as each section takes it. One page can thus show several."""
    return Summary(
        tables,
        settings["criterion"],
        *(settings[k] for k in ["family", "dispersion"] if k in settings),
    )
