"""Stage: Tables B.1 to B.10 beside our refit, by what they predict for new landscapes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.landscape import regressions
from salmonrun.methods.landscape.regressions import Chain, chain, predict
from salmonrun.methods.landscape.simulation import simulate
from salmonrun.stats.resampling import stream

MENDED = "B.1, mended"
MISSING = 0.0006573028  # the coefficient of the last term, in the R package


def mended(table: pd.DataFrame) -> pd.DataFrame:
    """Table B.1 with the terms of equation 2.1: one row is mislabelled, and the last is missing."""
    table = table.assign(table=MENDED)
    table.loc[table["term"].eq("mean*sd*aspect").idxmax(), "term"] = "cv*mean*sd"
    return pd.concat([table, table.tail(1).assign(term="cv*mean*sd*aspect", coefficient=MISSING)])


def printed_chains(coefficients: pd.DataFrame) -> dict[str, Chain]:
    """Each family's printed regressions, with Table B.1 mended."""
    first = coefficients["table"] == "B.1"
    usable = pd.concat([mended(coefficients[first]), coefficients[~first]])
    return {str(process): chain(rows) for process, rows in usable.groupby("family")}


def one_step(fit: Chain, response: str, landscapes: pd.DataFrame) -> dict[str, Any]:
    """One regression's predictions, given the true values of the controls before it."""
    known = {str(name): column.to_numpy() for name, column in landscapes.items()}
    known |= {f"{name}^": known[name] ** power for name, (power, _) in fit.items()}
    return predict({response: fit[response]}, known)


def compare(
    printed: pd.DataFrame, process: str, landscapes: pd.DataFrame
) -> Iterator[dict[str, Any]]:
    """A row for each of a family's tables. R² is below zero if the mean would predict better."""
    ours, as_printed = (
        regressions.shipped("rlandscape", process),
        chain(printed[printed["table"] != MENDED]),
    )
    for table, rows in printed.groupby("table", sort=False):
        response = rows["response"].iloc[0]
        fits = {"printed": as_printed | chain(rows), "ours": ours}
        found = {name: one_step(fit, response, landscapes) for name, fit in fits.items()}
        truth, raw = landscapes[response].to_numpy(), found["printed"][f"raw_{response}"]
        row = {"table": table, "family": process, "response": response, "landscapes": len(truth)}
        for name, fit in fits.items():
            row[f"{name}_power"] = fit[response][0]
            row[f"{name}_r2"] = 1 - np.mean((found[name][response] - truth) ** 2) / truth.var()
        gap = np.abs(found["printed"][response] - found["ours"][response]).mean()
        yield row | {"gap": gap, "impossible": np.mean((raw < 0) | (raw > 1))}


def run(coefficients: pd.DataFrame, *, landscapes: int, seed: int) -> dict[str, pd.DataFrame]:
    """Give the comparison, and its landscapes: those for which the thesis would use each table."""
    first = coefficients["table"] == "B.1"
    printed = pd.concat([coefficients[first], mended(coefficients[first]), coefficients[~first]])
    rows: list[dict[str, Any]] = []
    tested = []
    for process in printed["family"].unique():
        new = simulate(process, 2 * landscapes, stream(seed, "new", process))
        new["cv"] = new["package_cv"]
        own = new[regressions.family(new["cv"], new["mean"], "rlandscape") == process]
        rows += compare(printed[printed["family"] == process], process, own)
        tested.append(own)
    return {"regressions": pd.DataFrame(rows), "tested": pd.concat(tested)}
