"""Stage: draw the first stocks' fan charts, and the models' track record."""

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.settings import DRAWN, MODELS
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels, brief
from salmonrun.tables.store import Tables

YEARS = 25  # that are shown


def fan(
    panels: Panels, name: str, row: "pd.Series[float]", runs: pd.DataFrame, past: pd.DataFrame
) -> None:
    """Past runs and their forecasts, and next year's 50%, 80% and 90% intervals."""
    alt = f"Past runs with their forecasts, and the fan of the forecast for {row['return_year']}."
    axes = panels.add(
        name, title=brief(str(row["stock"]), 36), x="Year of return", y="Run", alt=alt
    )
    year = row["return_year"]
    runs, past = (table[table["return_year"].between(year - YEARS, year)] for table in (runs, past))
    ours, theirs = (past[past["model"] == model] for model in ["ensemble", "official"])
    if len(ours):
        axes.fill_between(
            ours["return_year"],
            ours["lower"],
            ours["upper"],
            color=PALE,
            linewidth=0,
            label="90% interval",
        )
    axes.plot(
        [*ours["return_year"]], [*ours["forecast"]], color=BLUE, linewidth=1, label="Forecast"
    )
    if len(theirs):
        axes.plot(
            theirs["return_year"],
            theirs["forecast"],
            "x",
            color=VERMILION,
            markersize=4,
            label="Official",
        )
    axes.plot(runs["return_year"], runs["observed"], "o", color=INK, markersize=3, label="Run")
    for low, high in [("lower", "upper"), ("p10", "p90"), ("p25", "p75")]:
        axes.bar(year, row[high] - row[low], 0.9, row[low], color=BLUE, alpha=0.3)
    axes.plot(year, row["forecast"], "D", color=BLUE, markeredgecolor="white", markersize=5)
    style.whole_years(axes.xaxis)
    if (runs["observed"] > 0).all():
        axes.use_sticky_edges = False
        axes.set_ylabel("Run (log scale)")
        style.logarithmic(axes)
    else:
        style.counts(axes.yaxis)


def record(panels: Panels, league: pd.DataFrame) -> None:
    """Each model's error, over that of the five-year mean in the same years."""
    skill = (
        (league["error"] / league["recent_mean_error"].clip(lower=1e-9))
        .set_axis(league["model"])
        .sort_values()
    )
    alt = f"Each model's error over the five-year mean's. The best: {MODELS[skill.index[0]]}."
    axes = panels.add(
        "record", title="Track record", x="Error, over the five-year mean’s", y="", alt=alt
    )
    colours = [BLUE if model == "ensemble" else GREY for model in skill.index]
    bars = axes.barh(np.arange(len(skill)), skill, color=colours, height=0.65)
    axes.bar_label(bars, fmt="%.2f", padding=2, fontsize=8)
    axes.set_xlim(0, 1.25 * max(skill.max(), 1))
    style.named_rows(
        axes, [MODELS[model].replace("sibling regression", "sibling") for model in skill.index]
    )


def run(tables: Tables) -> dict[str, Panels]:
    """Give every panel."""
    panels = Panels()
    for i, (_, row) in enumerate(tables["outlook"].nlargest(DRAWN, "forecast").iterrows()):
        runs, past = (tables[n][tables[n]["stock"] == row["stock"]] for n in ["totals", "hindcast"])
        fan(panels, f"fan-{i}", row, runs, past)
    if len(tables["league"]):
        record(panels, tables["league"])
    return {"figures": panels}
