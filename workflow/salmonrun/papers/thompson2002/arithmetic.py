"""The values that follow from other printed numbers. Every table here is text, as printed."""

from collections.abc import Iterator
from functools import partial
from itertools import permutations
from typing import Any

import numpy as np
import pandas as pd
from scipy import optimize, stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, from_printed, traced
from salmonrun.methods.habitat.attributes import area_weighted
from salmonrun.methods.habitat.settings import PLAUSIBLE
from salmonrun.papers.thompson2002.studies import STOCKS
from salmonrun.report.text import listing
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats
from salmonrun.tables.store import Tables

ROUNDING = 0.01  # of a printed AICc


def delta(aicc: Floats, row: int) -> Any:
    """A model's AICc, less the lowest."""
    return aicc[row] - aicc.min()


def weight(aicc: Floats, row: int) -> Any:
    """Equation 3."""
    return information.akaike_weights(aicc)[row]


def ratio(aicc: Floats, row: int) -> Any:
    """A model's weight, over the largest."""
    return np.exp(-delta(aicc, row) / 2)


def limit(estimate: float, se: float, scalar: float, side: int) -> Any:
    """Table 5's c·β ± c·t·SE."""
    return scalar * (estimate + side * stats.t.ppf(0.975, STOCKS - 1) * se)


def table3(table: pd.DataFrame) -> Iterator[Value]:
    """Gaps and weights, and how many models pass the one-eighth rule."""
    for data, models in table.groupby("data", sort=False):
        cited = [rows(table, data=data)]
        for row, name in enumerate(models["number"]):
            for formula in [delta, weight]:
                claim = f"table3_{data}_{formula.__name__}_{name}"
                yield from_printed(claim, partial(formula, row=row), models["aicc"], inputs=cited)
        aicc = models["aicc"].to_numpy(float)
        count = sum(ratio(aicc, i) >= PLAUSIBLE for i in range(len(aicc)))
        yield Value(f"plausible_{data}", count, inputs=cited)


def table4(table: pd.DataFrame, terms: list[str]) -> Iterator[Value]:
    """Gaps, weights and ratios, and the composite that they give."""
    for row in range(len(table)):
        for formula in [delta, weight, ratio]:
            claim = f"table4_{formula.__name__}_{row + 1}"
            yield from_printed(claim, partial(formula, row=row), table["aicc"])
    aicc = table["aicc"].to_numpy(float)
    plausible = [t for i, t in enumerate(table["terms"]) if ratio(aicc, i) >= PLAUSIBLE]
    held = {term for model in plausible for term in model.split(" + ")}
    yield Value("plausible_rivals", len(plausible) - 1)
    yield Value("composite_terms", ", ".join(sorted(held, key=[*terms, *sorted(held)].index)))


def implied_rss(aicc: float, terms: set[str], *, unbiased: bool) -> float:
    """The residual sum of squares that a full-likelihood AICc implies.

    With `unbiased`, the likelihood is taken at a variance of RSS/(n - p), not at its maximum.
    """
    n, p = STOCKS, 1 + len(terms) + ("REGION" in terms)
    df = n - p if unbiased else n
    return float(df / (2 * np.pi) * np.exp((aicc - information.aicc(0, p + 1, n) - df) / n))


def likelihoods(table: pd.DataFrame) -> Iterator[Value]:
    """Whether Table 4's values can be those of equations 1 and 2."""
    models = [(float(a), set(t.split(" + "))) for a, t in table[["aicc", "terms"]].to_numpy()]
    for reading, unbiased in {"": False, "the variance is RSS/(n − p)": True}.items():
        rss = partial(implied_rss, unbiased=unbiased)
        worse = [
            f"{listing(sorted(more - fewer))} to row {[m[1] for m in models].index(fewer) + 1}"
            for (small, fewer), (large, more) in permutations(models, 2)
            if fewer < more and rss(large - ROUNDING, more) > rss(small, fewer)
        ]
        note = f"Adding {'; '.join(worse)}." if worse else ""
        yield Value("table4_nested", len(worse), reading, note=note)


def residual_sds(printed: Tables) -> dict[str, float]:
    """The best model's residual SD, as each formula for AICc implies it and as Table 5 allows it.

    A slope's error is at least σ/(SD·√(n - 1)), and Table 5's scalar is about that SD.
    """
    best, length = (
        printed["table4"].iloc[0],
        printed["table5"].set_index("term").to_dict("index")["ST_LNGTH"],
    )
    terms = set(best["terms"].split(" + "))
    full = (
        implied_rss(float(best["aicc"]), terms, unbiased=False) / (STOCKS - 1 - len(terms))
    ) ** 0.5
    allowed = float(length["se"]) * float(length["scalar"]) * (STOCKS - 1) ** 0.5
    return {"equation_1": full * (2 * np.pi * np.e) ** 0.5, "full": full, "allowed": allowed}


def table5(table: pd.DataFrame) -> Iterator[Value]:
    """Scaled coefficients and their intervals, and what the text reads from them."""
    clear = []
    for row in table.iloc[1:].to_dict("records"):
        term, scalar = row["term"], float(row["scalar"])
        cited = [rows(table, term=term)]
        scaled = partial(np.multiply, scalar)
        yield from_printed(f"table5_scaled_{term}", scaled, row["estimate"], inputs=cited)
        for name, side in {"lower": -1, "upper": 1}.items():
            formula = partial(limit, scalar=scalar, side=side)
            yield from_printed(
                f"table5_{name}_{term}", formula, row["estimate"], row["se"], inputs=cited
            )
        ends = [limit(float(row["estimate"]), float(row["se"]), scalar, side) for side in [-1, 1]]
        if ends[0] * ends[1] > 0:
            clear.append(term)
            yield Value(f"at_least_{term}", min(ends, key=abs), inputs=cited)
    yield Value("significant_terms", ", ".join(clear), by=[limit], inputs=[rows(table)])


def peak(curves: pd.DataFrame) -> Iterator[Value]:
    """The peak of the curve that the two panels of Figure 2 share."""
    is_shared = curves.duplicated(["a", "b"], keep=False)
    a, b = curves[is_shared].iloc[0][["a", "b"]].astype(float)
    top = optimize.minimize_scalar(lambda s: -s * np.exp(a - b * s), bounds=(0, 10 / b))
    cited = [rows(curves, is_shared)]
    yield Value("peak_spawners", float(top.x), inputs=cited)
    yield Value("peak_recruits", float(-top.fun), note=f"At a = {a} and b = {b}.", inputs=cited)


def weighting(example: pd.DataFrame) -> Iterator[Value]:
    """The text's example of two subwatersheds."""
    for term, percent in area_weighted(example.astype({"area": float})).iloc[0].items():
        yield Value(f"weighting_{term}", percent, by=[area_weighted], inputs=[rows(example)])


def importance(table: pd.DataFrame, *terms: str) -> float:
    """The summed weight of Table 4's models that hold all these terms."""
    held = [set(terms) <= set(model.split(" + ")) for model in table["terms"]]
    return float(information.akaike_weights(table["aicc"].to_numpy(float))[held].sum())


def values(printed: Tables) -> Iterator[Value]:
    """Every one."""
    models, weights = printed["table4"], [information.akaike_weights]
    yield from traced(table3(printed["table3"]), weights)
    yield from traced(table4(models, list(printed["table5"]["term"])), weights, [rows(models)])
    yield from traced(likelihoods(models), [implied_rss], [rows(models)])
    yield from table5(printed["table5"])
    yield from peak(printed["figure2"])
    yield from weighting(printed["weighting"])
