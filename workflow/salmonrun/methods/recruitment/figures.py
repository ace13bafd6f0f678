"""Stage: draw a recruitment study's figures."""

import numpy as np
import pandas as pd

from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.recruitment.summary import LISTED, Summary
from salmonrun.methods.stock_recruit import CURVES, FITTED
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels, brief
from salmonrun.tables.store import Tables

SHORT = [
    CURVES[model].label.replace("Random walk with d", "D").replace(" recruitment", "")
    for model in FITTED
]
LINES = [":", "-.", "--", "-", (0, (5, 1, 1, 1, 1, 1)), (0, (6, 1))]


def series(panels: Panels, name: str, title: str, broods: pd.DataFrame) -> None:
    """Spawners and recruits by brood year: the paper's Figure G.6."""
    years = broods.set_index("brood_year")
    axes = panels.add(
        name,
        title=title,
        x="Brood year",
        y="Fish",
        alt=f"Spawners and recruits by year. The fewest spawners: {years['spawners'].idxmin()}.",
    )
    axes.plot(years["spawners"], "o-", color=INK, linewidth=0.8, markersize=3, label="Spawners")
    axes.plot(years["recruits"], "D:", color=BLUE, linewidth=0.8, markersize=3, label="Recruits")
    axes.set_ylim(0)
    style.counts(axes.yaxis)
    style.whole_years(axes.xaxis)


def curves(panels: Panels, name: str, title: str, broods: pd.DataFrame, fits: pd.DataFrame) -> None:
    """Recruits against spawners, with the six curves: Figures G.7 and G.8."""
    best = CURVES[fits["model"].iloc[fits["delta"].argmin()]].label
    alt = f"Recruits against spawners for {len(broods)} broods, with six curves. The best: {best}."
    axes = panels.add(name, title=title, x="Spawners", y="Recruits", alt=alt)
    spawners = np.linspace(0, 1.05 * broods["spawners"].max(), 400)
    for i, fit in enumerate(fits.to_dict("records")):
        recruits = CURVES[fit["model"]].recruits(spawners, fit["a"], fit["b"])
        width = 1.8 if fit["delta"] == 0 else 0.9
        axes.plot(
            spawners, recruits, color=f"C{i}", linestyle=LINES[i], linewidth=width, label=SHORT[i]
        )
    axes.plot(broods["spawners"], broods["recruits"], "o", color=INK, markersize=3)
    axes.set(xlim=(0, spawners[-1]), ylim=(0, 1.08 * broods["recruits"].max()))
    style.counts(axes.xaxis)
    style.counts(axes.yaxis)


def place(panels: Panels, name: str, title: str, found: pd.DataFrame, curve: pd.DataFrame) -> None:
    """A population against its viability curve."""
    row = found.to_dict("records")[0]
    axes = panels.add(
        name,
        title=title,
        x="Productivity (recruits per spawner)",
        y="Spawners (log scale)",
        alt=f"The fitted equilibrium lies {row['place']} the viability curve of its own variance.",
    )
    axes.plot(curve["productivity"], curve["abundance"], color=VERMILION, label="Viability curve")
    axes.hlines(row["equilibrium"], row["a_lower"], row["a_upper"], color=BLUE, linewidth=1)
    axes.plot(row["a"], row["equilibrium"], "D", color=BLUE, label="Fitted equilibrium")
    recent = row["recent_spawners"] or curve["abundance"].min() / 2  # zero has no logarithm
    axes.plot(row["a"], recent, "o", color=INK, fillstyle="none", label="Recent spawners")
    lowest = min(row["equilibrium"], curve["abundance"].min(), recent)
    axes.set_ylim(lowest / 2, 3 * max(row["equilibrium"], recent, curve["abundance"].median()))
    style.logarithmic(axes)


def tallies(panels: Panels, mark: str, study: Summary) -> None:
    """How often each model is best or near it (G.9, G.10), and on how many years (G.11, G.12)."""
    deltas, broods, rows = study.deltas, study.populations["n"], np.arange(len(FITTED))
    for key, title, chosen in [
        ("best", "Best", deltas == 0),
        ("near", f"Within {NEAR}", deltas < NEAR),
    ]:
        counts = chosen.sum()
        alt = f"The commonest model, in {counts.max()} populations: {SHORT[counts.argmax()]}."
        axes = panels.add(
            f"count-{key}", title=mark + title, x=f"Populations, of {len(deltas)}", y="", alt=alt
        )
        axes.bar_label(axes.barh(rows, counts, color=BLUE, height=0.65), padding=2, fontsize=8)
        axes.set_xlim(0, 1.12 * counts.max())
        style.whole_years(axes.xaxis)
        style.named_rows(axes, SHORT)

        alt = "The models chosen, against the number of broods. Larger marks are more populations."
        axes = panels.add(
            f"years-{key}",
            title=f"{mark}{title}, by length",
            x="Broods in the series",
            y="",
            alt=alt,
        )
        for row, model in enumerate(FITTED):
            lengths = broods[chosen[model]].value_counts()
            axes.scatter(
                lengths.index, np.full(len(lengths), row), 14 * lengths, PALE, edgecolors=BLUE
            )
        axes.grid(axis="y", color=GREY, alpha=0.2)
        style.whole_years(axes.xaxis)
        style.named_rows(axes, SHORT)


def run(
    tables: Tables, *, max_productivity: float, drawn: list[str], simulated: bool
) -> dict[str, Panels]:
    """Give every panel. A population's are named for its place in the tables."""
    study, panels, mark = Summary(tables, max_productivity), Panels(), "Simulated: " * simulated
    if len(study.populations) > 1:
        tallies(panels, mark, study)
    for i, name in enumerate(study.populations.index):
        if name in drawn or (not drawn and i < LISTED):
            title, broods = brief(name, 36), study.of("broods", name)
            series(panels, f"population-{i}-0", title, broods)
            curves(panels, f"population-{i}-1", title, broods, study.of("fits", name))
            if len(curve := study.of("viability_curves", name)):
                place(panels, f"population-{i}-2", title, study.of("viability", name), curve)
    return {"figures": panels}
