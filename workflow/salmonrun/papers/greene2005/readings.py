"""Stage: how the predictors, and what they explain, move with the reading of the paper."""

from dataclasses import asdict, fields
from itertools import product

import numpy as np
import pandas as pd

from salmonrun.methods.subsets import validation
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.regression import Regression
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.papers.greene2005 import fish
from salmonrun.papers.greene2005.environment import BROODS, OPEN, TEMPERATURES, Environment, Reading
from salmonrun.papers.greene2005.studies import (
    CALIBRATION_YEARS,
    FORECAST_YEARS,
    FOUR_TERMS,
    RESPONSES,
    TERMS,
)

SHIFTS = range(-3, 4)
READINGS = [
    Reading(*each)
    for each in product(SHIFTS, TEMPERATURES, ["incubation", "year"], ["long", "study"])
]


def fit_grid(table2: pd.DataFrame, sea: pd.DataFrame, floods: pd.DataFrame) -> pd.DataFrame:
    """Give each reading's fit, and mark the one with the highest mean R² as `closest`."""
    rows = []
    for reading in READINGS:
        environment = Environment(sea, floods, reading)
        broods = fish.logs(table2).join(environment.predictors())
        loadings = {f"{h}_sst": environment.components(h).loadings[0, 0] for h in ["delta", "bay"]}
        for response in RESPONSES:
            model = Regression(Design.of(broods, response, FOUR_TERMS))
            compared = Regression(model.design.rows(slice(-1))).fit
            rows.append(
                {
                    "reading": str(reading),
                    **asdict(reading),
                    **loadings,
                    "response": response,
                    "r2": model.fit.rsquared,
                    "press": compared.press,
                    **dict(zip(FOUR_TERMS, model.estimates[1:], strict=True)),
                }
            )
    table = pd.DataFrame(rows)
    best = table.groupby("reading", sort=False)["r2"].mean().idxmax()
    return table.assign(closest=table["reading"] == best)


def closest(grid: pd.DataFrame) -> Reading:
    """The reading that `fit_grid` marked."""
    row = grid[grid["closest"]].to_dict("records")[0]
    return Reading(**{field.name: row[field.name] for field in fields(Reading)})


def table3_sample(broods: pd.DataFrame) -> pd.DataFrame:
    """The years of Table 3. Its ocean series ends with the first year of its last brood."""
    table = broods.loc[list(BROODS)].copy()
    for k in range(2, 5):
        table.loc[BROODS[-1] + 2 - k :, f"O{k}"] = np.nan
    return table


def marine_pairs(broods: pd.DataFrame, table3: pd.DataFrame) -> pd.DataFrame:
    """Table 3's correlations of eggs and floods with the six marine factors, beside ours.

    They move with the year given to the sea, and hold no return rate, on which a shift was picked.
    """
    pairs = table3[table3["first"].isin(TERMS[:2]) & table3["second"].isin(TERMS[2:])]
    ours = table3_sample(broods).corr()
    found = [ours[first][second] for first, second in pairs[["first", "second"]].to_numpy()]
    return pairs[["first", "second"]].assign(printed=pairs["r"], ours=found)


def predictions(
    broods: pd.DataFrame, response: str, criterion: Criterion, seed: int
) -> pd.DataFrame:
    """The forecasts and the errors of PRESS, as the paper's studies make them."""
    compared = broods.dropna(subset=response).head(CALIBRATION_YEARS + FORECAST_YEARS)
    rows, columns = Design.of(compared, response, TERMS).tables()
    rows = rows.assign(label=compared.index, held_out=rows.index >= CALIBRATION_YEARS)
    found = validation.run(
        rows,
        columns,
        criterion=criterion,
        max_terms=None,
        given=FOUR_TERMS,
        replicates=1,
        seed=seed,
    )["predictions"]
    return found[found["validation"].isin(["holdout", "refitted"])]


def run(
    table2: pd.DataFrame,
    table3: pd.DataFrame,
    sea: pd.DataFrame,
    floods: pd.DataFrame,
    *,
    criterion: Criterion,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the grid, the broods and forecasts of the readings shown, and Table 3 by shift."""
    grid = fit_grid(table2, sea, floods)

    def broods(reading: Reading) -> pd.DataFrame:
        return Environment(sea, floods, reading).predictors().join(fish.logs(table2))

    shown = {str(each): broods(each).loc[list(BROODS)] for each in [*OPEN, closest(grid)]}
    return {
        "grid": grid,
        "reread": pd.concat(shown, names=["reading", "brood_year"]).reset_index(),
        "forecasts": pd.concat(
            predictions(table, response, criterion, seed).assign(reading=name, response=response)
            for name, table in shown.items()
            for response in RESPONSES
        ),
        "shifts": pd.concat(
            marine_pairs(broods(each), table3).assign(reading=str(each), shift=each.shift)
            for each in map(Reading, SHIFTS)
        ),
    }
