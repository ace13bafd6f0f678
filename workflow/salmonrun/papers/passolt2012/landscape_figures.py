"""Stage: the figures of chapter 2. Figure 2.6 is timed here, so that no table holds a timing."""

import time
from itertools import combinations

import numpy as np
import pandas as pd

from salmonrun.methods.landscape.editing import generate
from salmonrun.methods.landscape.settings import PROCESSES, Controls, Map
from salmonrun.methods.landscape.shapes import draw
from salmonrun.papers.passolt2012.efficiency import ORDINARY
from salmonrun.papers.passolt2012.forests import alike
from salmonrun.papers.passolt2012.landscapes import LARGE, alone
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels, named_rows, plain_logs
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables

CV, MEAN, SD = "Area CV (%)", "Degree mean", "Degree SD"


def maps(panels: Panels, rng: np.random.Generator) -> None:
    """Figure 2.1, the samples of Figure 2.2, and Figure 2.7."""

    def add(name: str, title: str, controls: Controls, *, points: bool = False) -> None:
        landscape = generate(controls, rng)
        alt = f"{title}: a map of {len(landscape.units):,} units, with any holes dark."
        draw(
            panels.add(name, title=title, x="", y="", alt=alt),
            landscape,
            Map(draw=["points"] if points else []),
        )

    for i, process in enumerate(PROCESSES):
        add(f"process-{i}", process.capitalize(), alone(process, holes=0, merges=0), points=True)
    for i, (process, share) in enumerate(
        {"uniform": 0.1, "lattice": 0.3, "inhibition": 0.5}.items()
    ):
        add(
            f"holes-{i + 1}",
            f"{process.capitalize()}, {share} holes a unit",
            alone(process, holes=share),
        )
    add("large", "Four processes", LARGE)


def holes(panels: Panels, runs: pd.DataFrame) -> None:
    """Figure 2.2."""
    alt = "The degree mean against the share of holes, for each of three processes."
    axes = panels.add(
        "holes-0", title="Holes and the degree", x="Holes for each unit", y=MEAN, alt=alt
    )
    for (process, rows), marker in zip(runs.groupby("process"), "os^", strict=True):
        low, mean, high = (
            rows.groupby("holes")["degree_mean"].agg(["min", "mean", "max"]).T.to_numpy()
        )
        axes.errorbar(
            rows["holes"].unique(),
            mean,
            [mean - low, high - mean],
            marker=marker,
            linewidth=1,
            label=str(process).capitalize(),
        )


def pairs(panels: Panels, varied: pd.DataFrame) -> None:
    """The left column of Figure 2.3."""
    rows = varied[varied["family"] == "cluster"]
    names = {
        "share": "Share of cluster points",
        "spread": "Cluster spread",
        "holes": "Holes for each unit",
        "merges": "Merges for each unit",
    }
    for i, (name, label) in enumerate(names.items()):
        title = f"r = {rows['package_cv'].corr(rows[name]):.2f}".replace("-", "−")
        alt = f"The area CV against the {label.lower()}, with {title}."
        axes = panels.add(f"pairs-{i}", title=title, x=label, y=CV, alt=alt)
        axes.plot(rows[name], rows["package_cv"], "o", color=BLUE, markersize=2.5)


def ranges(panels: Panels, made: pd.DataFrame, forests: pd.DataFrame | None) -> None:
    """Figure 2.5."""
    columns = [(MEAN, "degree_mean"), (SD, "degree_sd"), (CV, "area_cv")]
    for i, (x, y) in enumerate(combinations(columns, 2)):
        alt = f"{y[0]} against {x[0]}, for generated landscapes and any real forests."
        axes = panels.add(f"range-{i}", title=y[0], x=x[0], y=y[0], alt=alt)
        axes.plot(made[x[1]], made[y[1]], "o", color=GREY, markersize=2, label="Generated")
        if forests is not None:
            axes.plot(
                forests[x[1]],
                forests[y[1]],
                "^",
                color=VERMILION,
                markeredgecolor=INK,
                markersize=8,
                label="Real",
            )


def timing(panels: Panels, rng: np.random.Generator) -> None:
    """Figure 2.6."""
    alt = "The time to make a landscape against its number of units, with few edits and many."
    axes = panels.add("timing", title="Run time", x="Units", y="Milliseconds", alt=alt)
    sizes = np.geomspace(30, 10_000, 15).astype(int)
    for share, marker in {0.1: "o", 0.5: "^"}.items():
        times = []
        for n in sizes:
            start = time.thread_time()
            generate(Controls(points=(n, 0, 0, 0), holes=share, merges=share), rng)
            times.append(1000 * (time.thread_time() - start))
        axes.loglog(sizes, times, marker, markersize=4, label=f"Edits {share}")
    plain_logs(axes.yaxis)
    plain_logs(axes.xaxis)


def repeated(panels: Panels, runs: pd.DataFrame) -> None:
    """Figure 2.8, with each way of counting areas."""
    for i, (column, title) in enumerate(
        {"package_cv": "The package’s areas", "area_cv": "Areas summed"}.items()
    ):
        alt = f"{title}: area CV against degree mean in landscapes with the same controls."
        axes = panels.add(f"repeated-{i}", title=title, x=MEAN, y=CV, alt=alt)
        dots = axes.scatter(runs["degree_mean"], runs[column], 4, runs["degree_sd"], cmap="viridis")
        axes.figure.colorbar(dots, label=SD)
        axes.set_ylim(runs["package_cv"].min() - 2, runs["area_cv"].max() + 2)


def efficiency(panels: Panels, table: pd.DataFrame) -> None:
    """Figure 2.9."""
    alt = "The tries that 500 landscapes need under each set of bounds, steered and not."
    axes = panels.add(
        "efficiency", title="Tries needed", x="Tries for 500 landscapes", y="", alt=alt
    )
    for method, marker, label in [("thesis", "o", "The thesis’s way"), ("steered", "^", "Steered")]:
        shares = table[table["method"] == method]["efficiency"]
        axes.semilogx(
            500 / shares[shares > 0].reindex(shares.index), range(len(shares)), marker, label=label
        )
    named_rows(axes, list(table["case"].unique()))
    plain_logs(axes.xaxis)


def hits(panels: Panels, table: pd.DataFrame) -> None:
    """The share of tries that meet each target, beside the half that the thesis reports."""
    alt = "The share of tries that meet each target, by the printed regressions and by our refit."
    axes = panels.add("hits", title="Targets met", x="Share of tries (%)", y="", alt=alt)
    cases = [*ORDINARY, *(case for case in table["case"].unique() if case not in ORDINARY)]
    shares = 100 * table.pivot(index="case", columns="method", values="efficiency").loc[cases]
    axes.fill_betweenx([-0.5, len(ORDINARY) - 0.5], 50, 100, color=PALE, linewidth=0)
    axes.plot(shares["printed"], range(len(cases)), "D", color=GREY, label="Printed, mended")
    axes.plot(shares["thesis"], range(len(cases)), "o", color=BLUE, label="Fitted again")
    axes.set_xlim(-3, 100)
    named_rows(axes, cases)


def run(tables: Tables, *, seed: int) -> dict[str, Panels]:
    """Give every panel."""
    panels, rng = Panels(), stream(seed, "maps")
    maps(panels, rng)
    holes(panels, tables["holes"])
    pairs(panels, tables["varied"])
    if "forests" in tables:
        ranges(panels, tables["targeted"].query("repeat == 0"), tables["forests"])
    else:
        ranges(panels, alike(tables["varied"]), None)
    timing(panels, rng)
    repeated(panels, tables["repeated"])
    efficiency(panels, tables["efficiency"])
    hits(panels, tables["efficiency"])
    return {"figures": panels}
