"""Stage: draw each stock's status, and the first few stocks in full."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from salmonrun.methods.goals.settings import DRAWN
from salmonrun.methods.goals.yields import AMBER
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREEN, GREY, INK, ORANGE, PALE, VERMILION, Panels, brief
from salmonrun.tables.store import Tables

NAMED = 40  # stocks with a name on the figure of status
STATUS = {"red": VERMILION, "amber": ORANGE, "green": GREEN}
Row = Mapping[Hashable, Any]


def statuses(panels: Panels, goals: pd.DataFrame) -> None:
    """The chance of each status, worst stock first."""
    goals, n = goals.sort_values("p_red", ascending=False), len(goals)
    alt = f"The chance that each of {n} stocks is red, amber or green, from the worst to the best."
    axes = panels.add("status", title="Status", x="Probability", y="Stocks" * (n > NAMED), alt=alt)
    edges, left = np.arange(n + 1) - 0.5, np.zeros(n)
    for (status, colour), hatch in zip(STATUS.items(), ["xxx", "..", ""], strict=True):
        right = left + goals[f"p_{status}"].to_numpy()
        axes.stairs(
            right, edges, baseline=left, orientation="horizontal", fill=True, facecolor=colour,
            hatch=hatch, edgecolor="white", linewidth=0, label=status.capitalize(),
        )  # fmt: skip
        left = right
    axes.set(xlim=(0, 1), ylim=(n - 0.5, -0.5))
    if n <= NAMED:
        axes.hlines(edges, 0, 1, color="white", linewidth=1.5)
        style.named_rows(axes, list(goals["population"]))


def _goal(axes: Axes, row: Row, *, upright: bool, label: str = "Goal") -> None:
    if row["goal_upper"] > 0:
        span = axes.axvspan if upright else axes.axhspan
        span(row["goal_lower"], row["goal_upper"], color=GREY, alpha=0.2, linewidth=0, label=label)


def escapements(panels: Panels, name: str, row: Row, years: pd.DataFrame) -> None:
    """Spawners by year, against the goal and the benchmarks."""
    alt = "Spawners by year, against the goal and, if there is a curve, the benchmarks of status."
    title = brief(row["population"], 36)
    axes = panels.add(name, title=title, x="Year", y="Spawners", alt=alt)
    axes.plot(years["brood_year"], years["spawners"], "o-", color=INK, linewidth=0.8, markersize=3)
    _goal(axes, row, upright=False, label="Goal" if "smsy" in row else "Goal by percentiles")
    if row.get("smsy"):
        axes.axhline(AMBER * row["smsy"], color=ORANGE, linestyle="--", label="80% of Smsy")
        axes.axhline(row["sgen"], color=VERMILION, linestyle=":", label="Sgen")
    if "smsy" in row:
        span = [row["last_year"] - row["generation"] + 0.5, row["last_year"] + 0.5]
        axes.plot(span, [row["recent_spawners"]] * 2, color=BLUE, linewidth=2.5, label="Recent")
    axes.set_ylim(0)
    style.counts(axes.yaxis)
    style.whole_years(axes.xaxis)


def curve(panels: Panels, name: str, row: Row, years: pd.DataFrame, profile: pd.DataFrame) -> None:
    """Recruits against spawners."""
    alt = "Recruits against spawners, with the fitted Ricker curve and its 95% interval."
    axes = panels.add(name, title="The curve", x="Spawners", y="Recruits", alt=alt)
    spawners, broods = profile["spawners"], years[years["use"] == "fit"]
    axes.fill_between(spawners, profile["recruits_lower"], profile["recruits_upper"], color=PALE)
    axes.plot(spawners, profile["recruits"], color=BLUE, label="Ricker curve")
    axes.plot(spawners, spawners, ":", color=GREY, label="Replacement")
    is_recent = broods["brood_year"] > row["last_brood"] - row["generation"]
    axes.plot(
        "spawners",
        "recruits",
        "o",
        data=broods[~is_recent],
        color=INK,
        markersize=3,
        label="Earlier broods",
    )
    axes.plot(
        "spawners",
        "recruits",
        "D",
        data=broods[is_recent],
        color=VERMILION,
        markersize=4,
        label="Last generation",
    )
    top = max(broods["recruits"].max(), profile["recruits"].max())
    axes.set(xlim=(0, 1.03 * spawners.max()), ylim=(0, 1.08 * top))
    style.counts(axes.xaxis)
    style.counts(axes.yaxis)


def profiles(
    panels: Panels, name: str, row: Row, profile: pd.DataFrame, review: pd.DataFrame
) -> None:
    """The chance of each aim, by the number of spawners, with any existing goal."""
    alt = "By spawners: the chances of 90% of MSY, of overfishing and of 90% of the most recruits."
    axes = panels.add(name, title="Profiles", x="Spawners", y="Probability", alt=alt)
    for column, line, colour, label in [
        ("p_90_msy", "-", BLUE, "90% of MSY"),
        ("p_overfished", ":", VERMILION, "Overfishing"),
        ("p_90_recruits", "--", GREEN, "90% of most recruits"),
    ]:
        axes.plot(profile["spawners"], profile[column], line, color=colour, label=label)
    _goal(axes, row, upright=True)
    if len(review):
        axes.vlines(review["spawners"][::2], 0, 1, INK, linewidth=0.8, label="Existing goal")
    reach = max([3 * row["capacity"], *(1.1 * review["spawners"])])
    axes.set(xlim=(0, min(profile["spawners"].max(), reach)), ylim=(0, 1.03))
    style.counts(axes.xaxis)


def productivity(panels: Panels, name: str, path: pd.DataFrame) -> None:
    """Productivity through time."""
    alt = "Productivity by brood year with its 95% interval, and each brood's own."
    axes = panels.add(name, title="Productivity", x="Brood year", y="a (log scale)", alt=alt)
    axes.fill_between(path["brood_year"], path["a_lower"], path["a_upper"], color=PALE)
    axes.plot(path["brood_year"], path["a"], color=BLUE, label="Estimate")
    axes.plot(
        path["brood_year"], path["observed"], "o", color=INK, markersize=3, label="Each brood"
    )
    axes.axhline(1, color=GREY, linestyle=":", label="Replacement")
    style.logarithmic(axes)
    style.whole_years(axes.xaxis)


def retrospective(panels: Panels, name: str, fits: pd.DataFrame) -> None:
    """The goal, as it would have been set after each brood."""
    alt = "Smsy and the goal, as they would have been estimated after each of the last broods."
    axes = panels.add(name, title="Looking back", x="Last brood used", y="Spawners", alt=alt)
    years = fits["last_brood"]
    axes.vlines(
        years,
        fits["goal_lower"],
        fits["goal_upper"],
        color=GREY,
        alpha=0.4,
        linewidth=7,
        label="Goal",
    )
    axes.plot(years, fits["smsy"], "o-", color=BLUE, markersize=3, label="Smsy")
    axes.set(xlim=(years.min() - 1, years.max() + 1), ylim=(0, None))
    style.counts(axes.yaxis)
    style.whole_years(axes.xaxis)


def run(tables: Tables) -> dict[str, Panels]:
    """Give every panel. A stock's are named for its place in the file."""
    panels, goals = Panels(), tables["goals"]
    if len(goals) > 1:
        statuses(panels, goals)
    for i, stock in enumerate(tables["years"]["population"].unique()[:DRAWN]):
        own = {name: table[table["population"] == stock] for name, table in tables.items()}
        row = own["goals" if len(own["goals"]) else "percentiles"].to_dict("records")[0]
        escapements(panels, f"stock-{i}-goal-0", row, own["years"])
        if len(own["goals"]):
            profiles(panels, f"stock-{i}-goal-1", row, own["profiles"], own["goal_review"])
            curve(panels, f"stock-{i}-model-0", row, own["years"], own["profiles"])
            productivity(panels, f"stock-{i}-model-1", own["productivity"])
            retrospective(panels, f"stock-{i}-model-2", own["retrospective"])
    return {"figures": panels}
