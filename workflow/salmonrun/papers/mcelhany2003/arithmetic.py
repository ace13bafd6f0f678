"""What Table G.2's legible numbers say about each other. The table here is text, as printed."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, from_printed, traced
from salmonrun.methods.stock_recruit import DENSITY_DEPENDENT
from salmonrun.report.text import listing, number

Penalty = Callable[[int, np.ndarray], np.ndarray]
PENALTIES: dict[str, Penalty] = {
    "as printed": lambda p, n: (2 * p + 2 * p * (p + 1)) / (n - p - 1),
    "the standard formula": lambda p, n: 2 * p + 2 * p * (p + 1) / (n - p - 1),
}
RICKER_WINS = 6  # as printed
LENGTHS = np.arange(5, 61)
LIMITS = ["a_lower", "a_upper"]


def key(population: str) -> str:
    """A population's part of a claim's name."""
    return population.lower().replace(" ", "_").replace("-", "_")


def gaps(table: pd.DataFrame) -> Iterator[Value]:
    """Within a population, AICc less its relative value is the best AICc, whatever the row."""
    legible = table[
        table[["aicc", "relative"]].apply(lambda c: c.str.contains(r"\d")).all(axis="columns")
    ]
    for name, own in legible.groupby("population", sort=False):
        if len(own) > 1:
            yield from_printed(
                f"gaps_{key(str(name))}",
                lambda a, r: np.ptp(a - r),
                own["aicc"],
                own["relative"],
                inputs=[rows(table, table.index.isin(own.index))],
            )


def closest(claim: str, misfits: dict[str, Any], how: str) -> Value:
    """The reading under which some quantities that should be zero are typically smallest."""
    typical = {name: float(np.nanmedian(np.abs(misfit))) for name, misfit in misfits.items()}
    both = listing(f"{number(value, 2)} for “{name}”" for name, value in typical.items())
    return Value(
        claim, min(typical, key=typical.__getitem__), note=f"{how} The median miss is {both}."
    )


def flat_sticks(table: pd.DataFrame) -> Iterator[Value]:
    """The formula for AICc, and the meaning of σ, from the hockey-sticks that are flat throughout.

    Such a one fits as constant recruitment does, so the gap between the two is that of their
    penalties, which some whole number of years must give. AICc then gives the variance.
    A stick is taken as flat where both AICc values are legible and no legible b says otherwise.
    """
    stick, constant = (table.xs(model, level="model") for model in ["hockey_stick", "constant"])
    same_b = stick["b"].notna() & ((stick["b"] == constant["b"]) | constant["b"].isna())
    stick = stick[same_b & (stick["aicc"] > constant["aicc"])]
    gaps = (stick["aicc"] - constant["aicc"]).dropna()
    misses = {
        name: np.abs(gaps.to_numpy()[:, None] - (penalty(3, LENGTHS) - penalty(2, LENGTHS)))
        for name, penalty in PENALTIES.items()
    }
    found = listing(f"{number(gap, 2)} ({name})" for name, gap in gaps.items())
    how = (
        f"A flat hockey-stick trails constant recruitment by {found}, which whole years must give."
    )
    yield (formula := closest("aicc_formula", {n: m.min(axis=1) for n, m in misses.items()}, how))

    n = LENGTHS[misses[str(formula.recomputed)].argmin(axis=1)]
    deviance = stick["aicc"] - PENALTIES[str(formula.recomputed)](3, n)
    variance = np.exp(deviance / n - 1) / (2 * np.pi)
    misfits = {"the variance": variance, "the standard deviation": np.sqrt(variance)}
    how = "The AICc of a flat hockey-stick implies its variance."
    yield closest("sigma_column", {name: v - stick["sigma"] for name, v in misfits.items()}, how)


def columns(numbers: pd.DataFrame) -> Iterator[Value]:
    """What the columns a and b hold."""
    a, b, sigma = (numbers[name].unstack() for name in ["a", "b", "sigma"])
    extra = sigma["random_walk"] ** 2 - sigma["drift"] ** 2
    drifts = {"the log of productivity": a["drift"], "recruits per spawner": np.log(a["drift"])}
    how = "A random walk’s variance exceeds that of the walk with drift by the drift squared."
    yield closest("a_column", {name: extra - drift**2 for name, drift in drifts.items()}, how)

    ratio = np.log(b["hockey_stick"] / b["beverton_holt"])
    misfits = {
        "a ceiling on spawners": ratio + np.log(a["hockey_stick"]),
        "the largest recruitment": ratio,
    }
    how = "In logs, the hockey-stick’s largest recruitment should be near Beverton–Holt’s."
    yield closest("b_column", misfits, how)


def tallies(numbers: pd.DataFrame, populations: pd.DataFrame) -> Iterator[Value]:
    """The text's counts of best models, against the table's gaps."""
    best = populations["inferred_best_model"]
    note = f"Among the {len(best)} populations in our copy."
    yield Value("constant_count", int((best == "Const").sum()), note=note)
    near = (
        numbers["relative"].unstack().loc[populations["table_g2_population"][best == "Ricker"]] < 2
    )
    rival, absent = (
        near[["hockey_stick", "beverton_holt"]].any(axis="columns"),
        RICKER_WINS - len(near),
    )
    note = f"Our copy has {len(near)} of the six, and the other {absent} are counted as meeting it."
    yield Value("ricker_close", int((near["constant"] & rival).sum()) + absent, note=note)
    yield Value(
        "ricker_close", int((near["constant"] | rival).sum()) + absent, "either one is within 2"
    )


def values(table: pd.DataFrame, populations: pd.DataFrame) -> Iterator[Value]:
    """Every one."""
    numbers = table.set_index(["population", "model"]).apply(pd.to_numeric, errors="coerce")
    yield from gaps(table)
    flat = rows(table, table["model"].isin(["hockey_stick", "constant"]))
    yield from traced(flat_sticks(numbers), inputs=[flat])
    yield from traced(columns(numbers), inputs=[rows(table)])
    yield from traced(tallies(numbers, populations), inputs=[rows(table), rows(populations)])
    curves = table["model"].isin(DENSITY_DEPENDENT) & (table["sigma"] != "")
    yield Value(
        "typical_variance",
        (table["sigma"][curves].astype(float) ** 2).median(),
        note="The median over the legible curves.",
        inputs=[rows(table, curves)],
    )
    legible = (table["model"] == "beverton_holt") & (table[LIMITS] != "").all(axis="columns")
    limits = table[legible][LIMITS].astype(float)
    yield Value(
        "wide_printed",
        float((limits["a_upper"] > 2 * limits["a_lower"]).mean()),
        note=f"Of {len(limits)} legible.",
        inputs=[rows(table, legible)],
    )
