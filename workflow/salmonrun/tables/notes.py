"""What a study says of its files. It is kept as the table `notes`."""

from collections.abc import Iterable

import pandas as pd

from salmonrun.tables.store import Tables


def notes_table(notes: Iterable[str], warnings: Iterable[str] = ()) -> pd.DataFrame:
    """Notes say how the files were read. Warnings say where that may be wrong."""
    rows = [*((text, "note") for text in notes), *((text, "warning") for text in warnings)]
    return pd.DataFrame(rows, columns=["note", "kind"])


def of_reading(tables: Tables) -> tuple[list[str], list[str]]:
    """A study's notes, and its warnings, which end with any stocks that were left out."""
    table = tables.get("notes", notes_table([]))
    is_warning = table.get("kind", pd.Series("note", table.index)) == "warning"
    unusable = tables.get("unusable", pd.DataFrame()).to_numpy()
    left_out = [f"{name} is left out. {reason}" for name, reason in unusable]
    return list(table["note"][~is_warning]), [*table["note"][is_warning], *left_out]
