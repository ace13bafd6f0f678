"""Stage: the figures of chapter 1."""

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.methods.survival.figures import LENGTH, SURVIVAL, Drawing
from salmonrun.methods.survival.likelihood import survival
from salmonrun.methods.survival.summary import Summary
from salmonrun.papers.passolt2012 import deciding_figures
from salmonrun.papers.passolt2012.studies import LATER, SETS, THESIS
from salmonrun.report.style import BLUE, GREY, Panels
from salmonrun.tables.store import Tables

GRANITE = ["wild_barge", "wild_river", "hatchery_barge", "hatchery_river"]


def theory(panels: Panels) -> None:
    """Figures 1.1 and 1.2, for made-up predators: one population of them, and two."""
    lengths, k0, k1 = np.linspace(70, 170, 201), 10, 20
    for i, (title, ramps) in enumerate(
        {"One kind of predator": [(120, 12)], "Two kinds": [(100, 5), (140, 6)]}.items()
    ):
        able = np.mean([stats.norm.sf(lengths, *ramp) for ramp in ramps], axis=0)
        alt = f"{title}: the share of predators that can eat a fish falls with its length."
        axes = panels.add(
            f"theory-{i}-0", title=title, x=LENGTH, y="Predators that can eat it (%)", alt=alt
        )
        axes.plot(lengths, 100 * able, color=BLUE)
        alt = f"{title}: survival rises from k0 to k0 + k1 in {len(ramps)} steps."
        axes = panels.add(f"theory-{i}-1", title=title, x=LENGTH, y=SURVIVAL, alt=alt)
        axes.plot(
            lengths,
            np.mean([survival(lengths, *ramp, k0, k1) for ramp in ramps], axis=0),
            color=BLUE,
        )
        for level, label in {k0: "k0", k0 + k1: "k0 + k1"}.items():
            axes.axhline(level, color=GREY, linestyle="--", linewidth=0.8)
            axes.annotate(label, (118, level + 0.7), ha="center", fontsize=8)
        axes.set_ylim(0, 35)


def asymptotes(panels: Panels, estimates: pd.DataFrame) -> None:
    """Figure 1.11, from the printed Tables A.4 to A.7."""
    k = estimates.dropna(subset="year").pivot(
        index=["set", "year"], columns="parameter", values="estimate"
    )
    for i, rear in enumerate(["wild", "hatchery"]):
        alt = f"The printed k1 against k0 for {rear} fish in each year, barged and in the river."
        axes = panels.add(
            f"asymptotes-{i}", title=f"Printed: {rear} fish", x="k0 (%)", y="k1 (%)", alt=alt
        )
        for way, marker in {"barge": "o", "river": "^"}.items():
            rows = k.loc[f"{rear}_{way}"]
            axes.plot(rows["k0"], rows["k1"], marker, label=SETS[f"{rear}_{way}"])
        axes.set(xlim=(-0.1, 2.4), ylim=(-0.1, 3.6))


def run(
    estimates: pd.DataFrame, summary: pd.DataFrame, simulated: Tables, real: Tables, tables: Tables
) -> dict[str, Panels]:
    """Give every panel. `real` is empty without the public counts."""
    panels = Panels()
    theory(panels)
    asymptotes(panels, estimates)
    sets = {
        name: Drawing(
            panels,
            Summary(simulated),
            label,
            name,
            f"Simulated {label[0].lower() + label[1:] if name in GRANITE else label}",
        )
        for name, label in SETS.items()
    }
    sets["sawtooth"].profiles()
    for name, year in [
        ("sawtooth", 1989),
        ("sawtooth", 1991),
        ("rapid_river", None),
        ("hatchery_river", 1998),
    ]:
        sets[name].fit(year)
    for name in GRANITE:
        sets[name].by_year()
        sets[name].fit(2008)
    sets["wild_barge"].shift(2008)
    if real:
        first, later = (
            Drawing(panels, Summary(real), p, f"public-{i}", p)
            for i, p in enumerate([THESIS, LATER])
        )
        for period in [first, later]:
            period.fit()
            period.profiles()
        first.by_year()
        first.timing()
        printed = summary.set_index("set")["delta_aic"]["wild_river"]
        deciding_figures.contest(panels, Summary(real), tables["contests"], printed)
        deciding_figures.curves(panels, Summary(real), tables["printed_curves"])
    if "barging" in tables:
        deciding_figures.barging(panels, tables["barging"], tables["accounts"])
    return {"figures": panels}
