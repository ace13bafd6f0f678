"""Stage: the figures that only public data can give."""

import numpy as np
import pandas as pd

from salmonrun.papers.greene2005 import comparisons
from salmonrun.papers.greene2005.environment import TEMPERATURES
from salmonrun.papers.greene2005.studies import RESPONSES
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREEN, GREY, INK, VERMILION, Panels
from salmonrun.tables.store import Tables


def readings(panels: Panels, response: str, grid: pd.DataFrame, printed: float) -> None:
    """The four-term model's R² under each reading."""
    written, top = grid[grid["reading"] == "as written"], grid.iloc[grid["r2"].argmax()]
    axes = panels.add(
        f"readings-{response}",
        title=f"ln {response}: R² by reading",
        x="Years added to the marine series",
        y="R² of the four-term model",
        alt=f"As written, R² is {written['r2'].iloc[0]:.2f}. It peaks at {top['r2']:.2f}, with "
        f"{top['reading']}. The paper prints {printed}.",
    )
    for i, (name, marker) in enumerate(zip(TEMPERATURES, "os^", strict=True)):
        rows = grid[grid["temperature"] == name]
        x = rows["shift"] + 0.2 * (i - 1)
        axes.plot(x, rows["r2"], marker, color=f"C{i}", markersize=3, label=TEMPERATURES[name])
    axes.plot([-0.2], written["r2"], "o", color=INK, fillstyle="none", ms=9, label="As written")
    axes.axhline(printed, color=GREY, linestyle="--", linewidth=0.8)
    axes.annotate("Printed", (3.3, printed + 0.015), ha="right", fontsize=8)
    axes.set(ylim=(0, 1), xticks=np.unique(grid["shift"]))


def against_smolts(panels: Panels, smolts: pd.DataFrame) -> None:
    """Harvest and survival against the number of smolts, in each regime: Figure 9."""
    titles = {"harvest": "Harvest rate", "St": "Survival to spawner", "Rt": "Survival to recruit"}
    for i, (name, title) in enumerate(titles.items()):
        trend = "rises" if smolts["smolts"].corr(np.log(smolts[name])) > 0 else "falls"
        axes = panels.add(
            f"smolts-{i}",
            title=title,
            x="Smolts (millions, on Table 2’s scale of eggs)",
            y="Percent (log scale)",
            alt=f"{title} against smolts, by brood year. Over all broods it {trend} with smolts.",
        )
        for early, fill in [(True, "full"), (False, "none")]:
            rows = smolts[smolts["early"] == early]
            label = f"Broods {rows['brood_year'].min()}–{rows['brood_year'].max()}"
            x, y = rows["smolts"] / 1e6, 100 * rows[name]
            axes.plot(x, y, "s", color=BLUE, fillstyle=fill, label=label)
        style.logarithmic(axes)


def later_broods(panels: Panels, later: pd.DataFrame) -> None:
    """How well St is rebuilt in the paper's years, and how well it is predicted after them."""
    rates = later.set_index("brood_year").apply(np.exp)
    old, new = rates.dropna(subset="printed"), rates.dropna(subset="mean")
    plots = [
        ("St, printed and rebuilt", old, {"printed": ("Table 2", BLUE, "D--")}),
        (
            "St, predicted",
            new,
            {
                "eggs_floods": ("Eggs and floods", GREEN, "^--"),
                "as_written": ("Four terms, as written", BLUE, "D:"),
                "earlier": ("Four terms, a year earlier", VERMILION, "s:"),
            },
        ),
    ]
    for i, (title, table, lines) in enumerate(plots):
        alt = f"{title}, for the broods of {table.index.min()} to {table.index.max()}."
        y = "Spawners per spawner"
        axes = panels.add(f"later-{i}", title=title, x="Brood year", y=y, alt=alt)
        axes.plot(table["rebuilt"], "o-", color=INK, markersize=3.5, label="From public counts")
        for name, (label, colour, line) in lines.items():
            axes.plot(table[name], line, color=colour, linewidth=0.8, markersize=3, label=label)
        style.logarithmic(axes)
        style.whole_years(axes.xaxis)


def run(tables: Tables, printed: Tables) -> dict[str, Panels]:
    """Give every panel."""
    panels, grid, fits = Panels(), tables["grid"], printed["fits"]
    r2 = fits[fits["model"] == "four"].set_index("response")["r2"]
    for response in RESPONSES:
        readings(panels, response, grid[grid["response"] == response], r2[response])
    against_smolts(panels, tables["smolts"])
    later_broods(panels, tables["later"])
    comparisons.draw(panels, tables, printed)
    return {"figures": panels}
