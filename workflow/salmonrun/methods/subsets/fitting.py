"""Stage: fit and diagnose each model that was picked, on the rows that the search saw."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import NO_TERMS
from salmonrun.methods.subsets.regression import Regression
from salmonrun.methods.subsets.settings import FamilyName
from salmonrun.methods.subsets.weighted import WeightedRegression


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    picks: pd.DataFrame,
    *,
    family: FamilyName,
    dispersion: float,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give each model's fit, coefficients, residuals and partial regressions."""
    rows = rows[~rows["held_out"]]
    design = Design.read(rows, columns, family, dispersion)
    held = picks[picks["model"] != "baseline"].groupby("model", sort=False)["term"]
    models = {str(name): design.only(set(terms)) for name, terms in held}
    return describe(models, list(rows["label"]), seed)


def describe(
    models: Mapping[str, Design], labels: Sequence[Any], seed: int = 0
) -> dict[str, pd.DataFrame]:
    """The tables of some named models, whose rows bear these labels."""
    parts = {}
    for name, design in models.items():
        is_plain = design.is_gaussian and not design.extras
        model = Regression(design) if is_plain else WeightedRegression(design, seed)
        terms = " + ".join(design.terms) or NO_TERMS
        parts[name] = {
            "fits": pd.DataFrame([{"terms": terms, **model.summary()}]),
            "coefficients": model.coefficients(),
            "residuals": model.residuals().assign(label=labels),
            "partials": model.partials(),
        }
    return {
        table: pd.concat({name: part[table] for name, part in parts.items()}, names=["model"])
        .reset_index(level="model")
        .reset_index(drop=True)
        for table in ["fits", "coefficients", "residuals", "partials"]
    }
