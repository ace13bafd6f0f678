"""Stage: the paper's Figure 2 and, on public data, its results beside ours."""

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.settings import PLAUSIBLE
from salmonrun.papers.thompson2002.studies import FINDINGS, VARIANTS
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, Panels
from salmonrun.tables.store import Tables

UNITS = {"MNG_FOR": "points", "WMTEMP": "°C"}


def ricker_curves(panels: Panels, varied: str, curves: pd.DataFrame) -> None:
    """Ricker curves that differ in a or in b, with their peaks marked."""
    fixed = "b" if varied == "a" else "a"
    axes = panels.add(
        f"ricker-{varied}",
        title=f"Ricker curves with {fixed} = {curves[fixed].iloc[0]:g}",
        x="Spawners",
        y="Recruits",
        alt=f"Three Ricker curves that differ in {varied}. Each peaks at 1/b spawners, and the "
        "height of the peak depends on both a and b.",
    )
    spawners = np.linspace(0, 1000, 201)
    for curve, line in zip(curves.to_dict("records"), ["-", "--", ":"], strict=True):
        a, b = curve["a"], curve["b"]
        axes.plot(
            spawners,
            spawners * np.exp(a - b * spawners),
            line,
            label=f"{varied} = {curve[varied]:g}",
        )
        axes.plot(1 / b, np.exp(a - 1) / b, "o", color=INK)
    axes.set(xlim=(0, 1000), ylim=(0, 700))


def habitat_area(panels: Panels, stocks: pd.DataFrame) -> None:
    """1/b against the weighted area of habitat."""
    axes = panels.add(
        "area",
        title="1/b and the area of habitat",
        x="Area weighted by intrinsic potential (ha)",
        y="1/b (spawners)",
        alt=f"Across {len(stocks)} stocks, 1/b correlates "
        f"{stocks['peak_spawners'].corr(stocks['weighted_area']):.2f} with the area of habitat.",
    )
    axes.plot(stocks["weighted_area"], stocks["peak_spawners"], "o", color=INK, markersize=4)
    axes.set(xlim=(0, None), ylim=(0, None))
    style.counts(axes.yaxis)


def with_habitat(tables: Tables) -> pd.DataFrame:
    """The stocks on public data that have both a 1/b and an intrinsic potential."""
    return (
        tables["stocks"].merge(tables["potential"], on="population").dropna(subset="peak_spawners")
    )


def gaps(panels: Panels, printed: pd.DataFrame, ours: pd.DataFrame) -> None:
    """Table 3's ΔAICc of models 1 to 4, and ours."""
    names = {
        2: "(2) Common a,\nregional loss",
        4: "(4) Common a,\nshared loss",
        1: "(1) a by stock,\nregional loss",
        3: "(3) a by stock,\nshared loss",
    }
    theirs, own = (t.set_index("number")["delta"][list(names)] for t in [printed, ours])
    axes = panels.add(
        "gaps",
        title="The Ricker models",
        x="AICc above the best model’s",
        y="",
        alt=f"Of four Ricker models, the paper’s best is model {theirs.idxmin()} and ours is "
        f"model {own.idxmin()}.",
    )
    at = np.arange(len(names))
    axes.axvspan(0, -2 * np.log(PLAUSIBLE), color=PALE, linewidth=0)
    axes.plot(theirs, at - 0.12, "D", color=GREY, label="Paper")
    axes.plot(own, at + 0.12, "o", color=BLUE, label="Public data")
    style.named_rows(axes, list(names.values()))
    axes.tick_params(axis="y", labelsize=8)


def effect(panels: Panels, term: str, table5: pd.DataFrame, effects: pd.DataFrame) -> None:
    """The printed change in 1/b, and ours under each choice."""
    paper = table5[table5["term"] == term].iloc[0]
    names = {"main": "Ours"} | VARIANTS
    ours = effects[effects["term"] == term].set_index("variant").loc[list(names)]
    mean, lower, upper = (paper["scalar"] * ours[c] for c in ["conditional", "lower", "upper"])
    axes = panels.add(
        f"effect-{term}",
        title=FINDINGS[term].capitalize(),
        x=f"Change in 1/b for {paper['scalar']:g} {UNITS[term]} more",
        y="",
        alt=f"The printed effect of {FINDINGS[term]}, above {len(ours)} estimates on public data. "
        f"Zero is inside {(lower * upper < 0).sum()} of their intervals.",
    )
    at = np.arange(len(ours)) + 1
    axes.axvline(0, color=INK, linewidth=0.7)
    axes.hlines(0, paper["lower"], paper["upper"], color=GREY)
    axes.plot(paper["scaled"], 0, "D", color=GREY)
    axes.hlines(at, lower, upper, color=BLUE)
    axes.plot(mean, at, "o", color=BLUE)
    style.counts(axes.xaxis)
    style.named_rows(axes, ["Paper", *names.values()])


def run(
    curves: pd.DataFrame, table3: pd.DataFrame, table5: pd.DataFrame, tables: Tables
) -> dict[str, Panels]:
    """Give every panel. `tables` is empty without public data."""
    panels = Panels()
    for varied, rows in curves.groupby("panel"):
        ricker_curves(panels, str(varied), rows)
    if tables:
        habitat_area(panels, with_habitat(tables))
        gaps(panels, table3[table3["data"] == "with"], tables["stage1_models"])
        for term in FINDINGS:
            effect(panels, term, table5, tables["effects"])
    return {"figures": panels}
