"""Stage: a figure for each conclusion, and the simulation's, the second numbered G.11."""

from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from salmonrun.methods.recruitment.figures import SHORT
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.stock_recruit import CURVES, FITTED
from salmonrun.papers.mcelhany2003.arithmetic import LIMITS
from salmonrun.papers.mcelhany2003.best_models import printed_best
from salmonrun.papers.mcelhany2003.viability import PRODUCTIVE
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, Panels
from salmonrun.report.text import listing
from salmonrun.tables.store import Tables

TITLES = {"own": "True recruits", "rebuilt": "Rebuilt by mean ages"}


def intervals(panels: Panels, sources: dict[str, pd.DataFrame], cap: float) -> None:
    """Productivity in each source's fits, wherever all have a Beverton-Holt interval."""
    fits = {
        label: table.dropna(subset=LIMITS).set_index(["model", "population"])
        for label, table in sources.items()
    }
    first, *rest = (table.loc["beverton_holt"].index for table in fits.values())
    names = [name for name in first if all(name in other for other in rest)]
    for i, model in enumerate(["beverton_holt", "ricker"]):
        axes = panels.add(
            f"intervals-{i}",
            title=CURVES[model].label,
            x="Productivity (log scale)",
            y="",
            alt=f"{CURVES[model].label} productivity and its 95% interval in {len(names)} "
            f"populations: {listing(fits).lower()}.",
        )
        for j, (label, table) in enumerate(fits.items()):
            own, colour = table.loc[model].reindex(names), [GREY, BLUE][j]
            y = np.arange(len(names)) + 0.36 * (j - (len(fits) - 1) / 2)
            axes.hlines(y, own["a_lower"], own["a_upper"], color=colour, linewidth=1)
            axes.plot(own["a"], y, "Do"[j], color=colour, markersize=3, label=label)
        axes.set_xscale("log")
        limits = pd.concat(table.loc[model].reindex(names)[LIMITS] for table in fits.values())
        axes.set_xlim(limits.min().min() / 1.2, cap * 1.2)
        axes.set_xticks([1, 5, 25], ["1", "5", "25"])
        axes.minorticks_off()
        style.named_rows(axes, names)


def best_counts(panels: Panels, printed: "pd.Series[str]", ours: "pd.Series[str]") -> None:
    """How often each model is best, in the populations that both have."""
    counts = {
        label: best.value_counts().reindex(FITTED, fill_value=0)
        for label, best in {"The paper": printed[ours.index], "Ours": ours}.items()
    }
    leaders = (f"{label}: {SHORT[n.argmax()]}, {n.max()}" for label, n in counts.items())
    axes = panels.add(
        "best",
        title="The best model",
        x=f"Populations, of {len(ours)}",
        y="",
        alt=f"The model that is most often best. {'. '.join(leaders)}.",
    )
    for (label, n), shift, colour in zip(counts.items(), [-0.2, 0.2], [GREY, BLUE], strict=True):
        bars = axes.barh(np.arange(len(n)) + shift, n, 0.38, color=colour, label=label)
        axes.bar_label(bars, padding=2, fontsize=7)
    axes.margins(x=0.1)
    style.whole_years(axes.xaxis)
    style.named_rows(axes, SHORT)


def viable(panels: Panels, curves: pd.DataFrame, variance: float, bound: float) -> None:
    """The four viability curves at one variance, over the region that the text describes."""
    curves = curves[curves["variance"] == variance]
    most = curves[curves["productivity"] >= PRODUCTIVE].groupby("model")["abundance"].max()
    said = listing(f"{CURVES[str(model)].label} {n:.0f}" for model, n in most.items())
    axes = panels.add(
        "viable",
        title=f"Viability curves at variance {variance:g}",
        x="Productivity (recruits per spawner)",
        y="Spawners needed",
        alt=f"The most spawners needed above a productivity of {PRODUCTIVE}: {said}.",
    )
    span = [PRODUCTIVE, curves["productivity"].max()]
    axes.fill_between(span, 0, bound, color=GREY, alpha=0.15, linewidth=0)
    axes.text(span[0] + 0.04, 0.97 * bound, "“A few hundred”", va="top", fontsize=8)
    lines = ["-", "--", ":", "-."]
    for line, (model, curve) in zip(lines, curves.groupby("model", sort=False), strict=True):
        axes.plot(curve["productivity"], curve["abundance"], line, label=CURVES[str(model)].label)
    axes.set_ylim(0)


def simulated(panels: Panels, wins: pd.DataFrame) -> None:
    """The simulation's best models, with a panel for each reading."""
    rows = np.arange(len(FITTED))
    for i, (recruits, title) in enumerate(TITLES.items()):
        counts = wins[wins["recruits"] == recruits][FITTED]
        total, mean = counts.iloc[0].sum(), counts.mean()
        axes = panels.add(
            f"wins-{i}",
            title=title,
            x=f"Trajectories, of {total}",
            y="",
            alt=f"{title}: {SHORT[mean.argmax()]} wins most often, {mean.max():.0f} in {total}.",
        )
        axes.barh(rows, mean, color=PALE, height=0.65, label="Mean")
        axes.hlines(
            rows, counts.min(), counts.max(), color=INK, linewidth=1, label="Range of repeats"
        )
        axes.plot(counts.iloc[0], rows, "o", color=INK, markersize=3.5, label="First repeat")
        axes.set_xlim(0, total)
        style.named_rows(axes, SHORT)


def run(
    printed: pd.DataFrame,
    populations: pd.DataFrame,
    design: Path,
    ledger: pd.DataFrame,
    curves: pd.DataFrame,
    wins: pd.DataFrame,
    study: Tables,
    *,
    max_productivity: float,
) -> dict[str, Panels]:
    """Give every panel. `study` is empty without public data."""
    panels = Panels()
    sources = {"The paper": printed} | ({"Ours": study["fits"]} if study else {})
    intervals(panels, sources, max(max_productivity, printed["a_upper"].max()))
    if study:
        ours = Summary(study, max_productivity).populations["model"]
        best_counts(panels, printed_best(populations), ours)
    bound = ledger.set_index("claim")["published"]["few_hundred_hockey_stick"].lstrip("<")
    viable(panels, curves, yaml.safe_load(design.read_bytes())["variance"], float(bound))
    simulated(panels, wins)
    return {"figures": panels}
