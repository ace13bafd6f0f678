"""Stage: rank the regressions of 1/b on the attributes, and form the composite model."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from salmonrun.methods.habitat.settings import LEVEL, PLAUSIBLE
from salmonrun.methods.subsets import selection
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.regression import Regression
from salmonrun.stats.arrays import Floats
from salmonrun.tables.errors import InputError


def composite(ranking: Ranking) -> pd.DataFrame:
    """Table 5: the terms of any model with an eighth of the largest weight, by equations 4 and 5.

    Each is averaged over all the models that hold it, unless the best stands alone. `scalar` is the
    term's standard deviation to two digits, and the interval is that of so large a change.
    """
    design, plausible = ranking.design, ranking.weights >= PLAUSIBLE * ranking.weights.max()
    weights = ranking.weights if plausible.sum() > 1 else 1.0 * plausible
    averages = ranking.averages(weights)
    held = [ranking.subsets.holds(j)[plausible].any() for j in range(len(ranking.terms))]
    scalars = [
        1.0 if column.level else float(f"{sd:.2g}")
        for column, sd in zip(design.columns, design.x.std(axis=0, ddof=1), strict=True)
    ]
    estimate, se = (averages[name].to_numpy() for name in ["conditional", "conditional_se"])
    scalar, margin = np.array([np.nan, *scalars]), stdtrit(len(design.y) - 1, (1 + LEVEL) / 2) * se
    columns = {
        "term": averages["term"],
        "level": averages["level"],
        "estimate": estimate,
        "se": se,
        "scalar": scalar,
        "scaled": scalar * estimate,
        "lower": scalar * (estimate - margin),
        "upper": scalar * (estimate + margin),
    }
    return pd.DataFrame(columns)[np.append(True, np.repeat(held, design.widths))]


def with_intervals(terms: pd.DataFrame, stocks: int) -> pd.DataFrame:
    """Averaged coefficients, with Table 5's interval: β ± t·SE, on n - 1 degrees of freedom."""
    estimate, se = (terms[name].to_numpy() for name in ["conditional", "conditional_se"])
    margin = stdtrit(stocks - 1, (1 + LEVEL) / 2) * se
    return terms.assign(lower=estimate - margin, upper=estimate + margin)


def composite_prediction(table: pd.DataFrame, design: Design) -> Floats:
    """The composite's coefficients, used as one equation, as in the paper's Figures 3 to 7."""
    return np.asarray(design.matrix[:, table.index] @ table["estimate"].to_numpy())


def global_model(ranking: Ranking) -> Design:
    """Every term, if the stocks are enough for that, or else the best model's."""
    design = ranking.design
    fits = len(design.columns) + 4 <= len(design.y)
    return design if fits else design.only(ranking.terms_of(ranking.best))


def run(
    rows: pd.DataFrame, columns: pd.DataFrame, *, candidates: list[list[str]], max_terms: int | None
) -> dict[str, pd.DataFrame]:
    """Give the models, their averages, the composite, and the global model's checks."""
    ranking = Ranking(Design.read(rows, columns), "aicc", max_terms, candidates)
    if not ranking.fitted.any():
        raise InputError(
            f"Every model of stage two is collinear, or too large for {len(rows)} stocks. "
            "Fix fewer terms, or give smaller candidates."
        )
    models, table = selection.describe(ranking, ranking.order), composite(ranking)
    overall = Regression(global_model(ranking))
    with np.errstate(divide="ignore", invalid="ignore"):
        studentised = overall.fit.studentised
    return {
        "models": models.assign(ratio=models["weight"] / models["weight"].max()),
        "terms": ranking.averages(ranking.weights),
        "composite": table,
        "left_out": selection.left_out(ranking),
        "predicted": rows.assign(predicted=composite_prediction(table, ranking.design)),
        "fits": pd.DataFrame(
            [{"model": "global", "terms": " + ".join(overall.design.terms), **overall.summary()}]
        ),
        "residuals": overall.residuals().assign(label=rows["label"], studentised=studentised),
    }
