"""Stage: the values of Table G.2, from the paper's own series."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.originals import parts
from salmonrun.claims.values import Value, read_printed, table
from salmonrun.methods.recruitment.fitting import describe
from salmonrun.methods.recruitment.optima import Optima
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.papers.mcelhany2003 import best_models, populations
from salmonrun.papers.mcelhany2003.arithmetic import key
from salmonrun.tables.store import Tables

COLUMNS = ["a", "b", "sigma", "aicc"]
POPULATIONS = 32  # as printed


def cells(fits: pd.DataFrame) -> Iterator[tuple[str, str, str]]:
    """The claim, the statement and the content of each cell of a table like G.2."""
    for row in fits.to_dict("records"):
        for name in COLUMNS:
            where = f"{row['population']}, {row['model']}: {name}"
            yield f"{key(row['population'])}_{row['model']}_{name}", where, row[name]


def run(study: Tables, printed: list[Path], *, max_productivity: float) -> dict[str, pd.DataFrame]:
    """Give the values, and the claims of the cells.

    Shares of populations need all those of the table, though one may be too short to fit. Each of
    the paper's populations that is not fitted could move a share by 1/32, which is carried.
    """
    summary, table_g2 = Summary(study, max_productivity), read_printed(printed[0])
    names, values = list(summary.deltas.index), []
    for name in names:
        values.append(best_models.picked(summary, name))
        values += [
            Value(claim, x, by=[describe, Optima], inputs=[rows(study["broods"], population=name)])
            for claim, _, x in cells(summary.of("fits", name))
        ]
    supplied = {key(name) for name in [*names, *study["unusable"]["population"]]}
    if supplied >= set(table_g2["population"].map(key)):
        unfitted = max(1 - len(names) / POPULATIONS, 0)
        values += [replace(each, carried=unfitted) for each in populations.values(summary)]
    claims = (
        (claim, "Table G.2", where, text, "estimates") for claim, where, text in cells(table_g2)
    )
    return {"recomputed": table(values), "parts": parts(claims)}
