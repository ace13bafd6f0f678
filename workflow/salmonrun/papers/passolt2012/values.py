"""Stage: the value of each of the thesis's claims."""

from pathlib import Path

import pandas as pd

from salmonrun.claims.values import read_printed, table
from salmonrun.methods.survival.summary import Summary
from salmonrun.papers.passolt2012 import (
    arithmetic,
    landscape_values,
    return_values,
    survival_values,
)
from salmonrun.tables.store import Tables


def run(printed: list[Path], study: Tables, tables: Tables) -> dict[str, pd.DataFrame]:
    """Give the values. `study` is empty without the public counts."""
    texts = {path.stem: read_printed(path) for path in printed}
    values = [*arithmetic.values(texts), *landscape_values.values(tables, texts["tablesB"])]
    if study:
        values += survival_values.values(Summary(study), tables)
    if "returners" in tables:
        values += [*return_values.barging(tables), *return_values.traps(tables)]
    return {"recomputed": table(values)}
