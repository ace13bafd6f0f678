"""Stage: draw a habitat study's figures."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from salmonrun.methods.habitat.settings import Peak
from salmonrun.methods.habitat.summary import Summary
from salmonrun.methods.subsets.figures import new_predictions, residual_panels
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, VERMILION, Panels, brief
from salmonrun.tables.store import Tables

MOST_TERMS = 9  # of more, only the composite's are drawn
MOST_REGIONS = 4  # that get a mark of their own


def by_region(
    axes: Axes, x: "pd.Series[float]", y: "pd.Series[float]", regions: "pd.Series[str]"
) -> None:
    """A point for each stock, marked by its region."""
    if not 1 < regions.nunique() <= MOST_REGIONS:
        axes.plot(x, y, "o", color=INK, markersize=4)
        return
    for name, marker in zip(sorted(set(regions)), cycle("os^D"), strict=False):
        axes.plot(
            x[regions == name], y[regions == name], marker, label=f" {brief(name)}", markersize=4
        )


def stocks(panels: Panels, mark: str, table: pd.DataFrame) -> None:
    """Each stock's 1/b, with the interval that those of b give."""
    table = table.dropna(subset="peak_spawners").sort_values("peak_spawners")
    at, peak = np.arange(len(table)), table["peak_spawners"]
    edge = 4 * peak.max()
    upper = 1 / (table["b"] - 1.96 * table["b_se"]).clip(lower=1 / edge)
    axes = panels.add(
        "stocks",
        title=f"{mark}Each stock’s 1/b",
        x="Spawners at peak (log scale)",
        y="",
        alt=f"1/b runs from {peak.min():,.0f} spawners to {peak.max():,.0f}, with 95% intervals.",
    )
    axes.hlines(at, 1 / (table["b"] + 1.96 * table["b_se"]), upper, color=BLUE, linewidth=1)
    axes.plot(peak, at, "o", color=BLUE, markersize=3.5)
    axes.set(xscale="log", xlim=(None, edge))
    style.plain_logs(axes.xaxis)
    if len(table) <= 60:
        style.named_rows(axes, list(table["population"]))


def predictions(panels: Panels, mark: str, study: Summary, regions: "pd.Series[str]") -> None:
    """The composite's 1/b against stage one's (Figure 3), and against each term (Figures 4-7)."""
    table, columns = study.tables["predicted"], study.tables["columns"]
    regions, y = table["label"].map(regions), f"Predicted {study.name} ({study.unit})"
    shown = columns[columns["level"].isna()]
    if len(shown) > MOST_TERMS:
        shown = shown[shown["term"].isin(study.tables["composite"]["term"])]
    axes = panels.add(
        "fit",
        title=f"{mark}Composite model",
        x=f"{study.name} from stage one ({study.unit})",
        y=y,
        alt=f"Predicted against estimated {study.name} for {len(table)} stocks, and a 1:1 line.",
    )
    by_region(axes, table["y"], table["predicted"], regions)
    axes.axline((0, 0), slope=1, color=GREY, linewidth=0.8)
    style.counts(axes.xaxis)
    style.counts(axes.yaxis)
    for i, (term, column) in enumerate(zip(shown["term"], shown["column"], strict=True)):
        trend = "rises" if table[column].cov(table["predicted"]) > 0 else "falls"
        alt = f"The composite model’s prediction of {study.name} {trend} with {term}."
        name = f"term-{i:02}"
        axes = panels.add(name, title=f"{mark}{brief(term)}", x=brief(term, 40), y=y, alt=alt)
        by_region(axes, table[column], table["predicted"], regions)
        style.counts(axes.yaxis)


def intervals(panels: Panels, mark: str, study: Summary) -> None:
    """Each scaled effect, by the paper's method and with stage one's errors counted."""
    if (table := study.intervals).empty:
        return
    axes = panels.add(
        "intervals",
        title=f"{mark}Effects",
        x=f"Change in {study.name} for one SD ({study.unit})",
        y="",
        alt=f"Two 95% intervals for each of {len(table)} effects: the paper’s, and the joint one.",
    )
    for suffix, label, colour, marker, shift in [
        ("", "Paper’s method", BLUE, "o", -0.15),
        ("_joint", "Joint model", VERMILION, "D", 0.15),
    ]:
        at = np.arange(len(table)) + shift
        axes.hlines(at, table[f"lower{suffix}"], table[f"upper{suffix}"], color=colour)
        axes.plot(table[f"scaled{suffix}"], at, marker, color=colour, label=label)
    axes.axvline(0, color=GREY, linewidth=0.8)
    style.counts(axes.xaxis)
    style.named_rows(axes, list((table["term"] + " " + table["level"]).str.strip()))


def slice_effect(panels: Panels, mark: str, table: pd.DataFrame) -> None:
    """Each b with and without the slice."""
    axes = panels.add(
        "slice",
        title=f"{mark}b, without the slice",
        x="b from all the data (per 1,000 spawners)",
        y="b without the slice",
        alt=f"The two sets of b correlate {table['b'].corr(table['b_without']):.3f}.",
    )
    b, without = 1000 * table["b"], 1000 * table["b_without"]
    axes.plot(b, without, "o", color=INK, markersize=4)
    axes.plot([b.min(), b.max()], [b.min(), b.max()], color=GREY, linewidth=0.8)
    if min(b.min(), without.min()) > 0:
        axes.set(xscale="log", yscale="log")
        for axis in [axes.xaxis, axes.yaxis]:
            style.plain_logs(axis)


def run(tables: Tables, *, simulated: bool, response: Peak) -> dict[str, Panels]:
    """Give every panel."""
    study, panels, mark = Summary(tables, response), Panels(), "Simulated: " * simulated
    broods = tables["stage1_residuals"].reindex(columns=["population", "region"])
    stocks(panels, mark, tables["stocks"])
    predictions(panels, mark, study, broods.groupby("population")["region"].first())
    intervals(panels, mark, study)
    new_predictions(
        panels, f"{study.unit.capitalize()} at peak", tables["new_predictions"], "population"
    )
    if "b_without" in tables["stocks"]:
        slice_effect(panels, mark, tables["stocks"])
    residuals = tables["residuals"].assign(residual=tables["residuals"]["studentised"].fillna(0))
    residual_panels(
        panels,
        "check",
        f"{'Simulated ' * simulated}{study.name}",
        residuals,
        "Studentised residual",
    )
    return {"figures": panels}
