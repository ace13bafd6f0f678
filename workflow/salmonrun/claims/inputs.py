"""The rows that a claim's value was computed from, cited as `results/x/years.csv#row=2-25`.

Rows are numbered as a spreadsheet shows them, with the header as row 1 (RFC 7111).
"""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.project import ROOT
from salmonrun.tables.store import SOURCE


def rows(table: pd.DataFrame, chosen: Any = True, /, **equal: Any) -> str:
    """Cite the rows of a table that a mask has `chosen`, and whose columns `equal` these values.

    The table must be as it was read. One that came from no file is cited as nothing.
    """
    if SOURCE not in table.attrs:
        return ""
    file, length = table.attrs[SOURCE]
    if not table.index.equals(pd.RangeIndex(length)):
        raise ValueError(f"To cite rows of {file}, give the whole table as it was read.")
    mask = np.broadcast_to(np.asarray(chosen, dtype=bool), length)
    for column, value in equal.items():
        mask = mask & (table[column] == value).to_numpy()
    if not mask.any():
        raise ValueError(f"No row of {file} is chosen by {equal or 'the mask'}.")
    numbers = np.flatnonzero(mask) + 2
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
    spans = (f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)
    path = Path(file).relative_to(ROOT) if Path(file).is_relative_to(ROOT / "data") else file
    return f"{path}#row={';'.join(spans)}"


def cited(citation: str) -> tuple[str, list[int]]:
    """The file and the row numbers of a citation."""
    file, _, spans = citation.partition("#row=")
    ends = ([int(end) for end in span.split("-")] for span in spans.split(";"))
    return file, [row for span in ends for row in range(span[0], span[-1] + 1)]
