"""Stage: draw a survival study's figures. Bins are only for the eye: no fit uses them."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from scipy.special import betaincinv

from salmonrun.methods.survival.prediction import fitted
from salmonrun.methods.survival.summary import Summary
from salmonrun.report.style import BLUE, GREEN, GREY, INK, PALE, VERMILION, Panels, brief
from salmonrun.stats.arrays import Floats
from salmonrun.tables.store import Tables

BINS, MOST_GROUPS = 14, 6
LENGTH, SURVIVAL = "Length (mm)", "Survival (%)"


def central(cells: pd.DataFrame, tail: float = 0.005) -> Floats:
    """Lengths across the range that holds all but the tails of the fish."""
    fish = cells.groupby("length")["tagged"].sum()
    ends = np.interp([tail, 1 - tail], fish.cumsum() / fish.sum(), fish.index)
    return np.linspace(ends[0], ends[1], 120)


def binned(cells: pd.DataFrame, lengths: Floats) -> tuple[Floats, Floats]:
    """Each bin's mean length, and as rows its survival in percent and the limits of that.

    Long fish may come from good years, so each bin is scaled to the mix of years of all the fish.
    """
    years = cells.groupby("year", dropna=False)[["survived", "tagged"]].transform("sum")
    cells = cells.assign(
        mm=cells["length"] * cells["tagged"],
        expected=cells["tagged"] * years["survived"] / years["tagged"],
    )
    shown = cells[cells["length"].between(lengths[0], lengths[-1])]
    bins = shown.groupby(pd.cut(shown["length"], BINS), observed=True)
    n, k, mm, expected = (
        bins[name].sum().to_numpy(float) for name in ["tagged", "survived", "mm", "expected"]
    )
    overall = cells["survived"].sum() / cells["tagged"].sum()
    scale = np.divide(overall * n, expected, out=np.ones_like(n), where=expected > 0)
    rates = np.array([k / n, *(betaincinv(k + 0.5, n - k + 0.5, q) for q in (0.025, 0.975))])
    return mm / n, 100 * np.minimum(scale * rates, 1)


class Drawing:
    """One group's panels, whose names start with `name`."""

    def __init__(self, panels: Panels, study: Summary, group: str, name: str, title: str) -> None:
        self.panels, self.study, self.group, self.name, self.title = (
            panels,
            study,
            group,
            name,
            title,
        )
        self.cells, self.parameters = study.of("cells", group), study.of("parameters", group)
        self.years = list(self.cells.groupby("year", dropna=False))

    def _add(self, kind: str, x: str, y: str, alt: str, year: object = "") -> Axes:
        title = f"{self.title}{', ' if year else ''}{year}"
        return self.panels.add(
            f"{self.name}-{kind}{year}", title=title, x=x, y=y, alt=f"{title}: {alt}"
        )

    def fit(self, year: int | None = None, *, smooth: bool = True) -> Axes:
        """Binned survival and the fitted curve, in one year or over all: Figures 1.6, 1.7, 1.9."""
        years = [(y, rows) for y, rows in self.years if year in (None, y)]
        cells = pd.concat(rows for _, rows in years)
        lengths = central(cells)
        at, (rate, lower, upper) = binned(cells, lengths)
        axes = self._add(
            "fit",
            LENGTH,
            SURVIVAL,
            "survival in bins of length, with the fitted curve.",
            year or "",
        )
        axes.vlines(at, lower, upper, color=GREY, linewidth=0.8)
        axes.plot(at, rate, "o", color=INK, markersize=3.5, label="Binned, 95% interval")
        curves = [fitted(self.parameters, y)(lengths) for y, _ in years]
        mean = np.average(curves, axis=0, weights=[rows["tagged"].sum() for _, rows in years])
        axes.plot(lengths, 100 * mean, color=BLUE, label="Ramp")
        if year is None and "curves" in self.study.tables:
            others = self.study.of("curves", self.group)
            lines = [("glm2", "Logistic", VERMILION, "--")]
            lines += [("smooth", "Free smooth", GREEN, ":")] * smooth
            for name, label, colour, line in lines:
                p = np.interp(lengths, others["length"], others[name])
                axes.plot(lengths, 100 * p, line, color=colour, label=label)
        axes.set_ylim(0, min(axes.get_ylim()[1], 2.5 * max(100 * mean.max(), np.median(rate)), 100))
        return axes

    def by_year(self) -> None:
        """Each year's curve (Figure 1.10) and lengths (Figure 1.5), from dark to light."""
        curves = self._add(
            "years", LENGTH, SURVIVAL, "the fitted curve of each year, from dark to light."
        )
        sizes = self._add(
            "lengths",
            LENGTH,
            "Share of fish per mm (%)",
            "the distribution of lengths in each year.",
        )
        lengths, colours = (
            central(self.cells),
            colormaps["viridis"](np.linspace(0, 0.85, len(self.years))),
        )
        for i, ((year, rows), colour) in enumerate(zip(self.years, colours, strict=True)):
            label = f"{year:.0f}" if len(self.years) > 1 and i in {0, len(self.years) - 1} else None
            own = central(rows, 0.025)
            curves.plot(own, 100 * fitted(self.parameters, year)(own), color=colour, label=label)
            width = np.ptp(lengths) / 25
            z = (lengths[:, None] - rows["length"].to_numpy()) / width
            kernels = np.exp(-(z**2) / 2) / (width * np.sqrt(2 * np.pi))
            sizes.plot(
                lengths,
                100 * np.average(kernels, 1, rows["tagged"]),
                color=colour,
                linewidth=1,
                label=label,
            )
        curves.set_ylim(0)
        sizes.set_ylim(0)

    def profiles(self) -> None:
        """The profile likelihoods: Figure 1.3."""
        for name, rows in self.study.of("profiles", self.group).groupby("parameter"):
            x = "Critical length (mm)" if name == "lc" else "Ramp width σ (mm)"
            axes = self._add(
                f"profile-{name!s}", x, "Profile |z|", f"the profile likelihood of {name!s}."
            )
            axes.plot(rows["value"], rows["z"], ".-", color=BLUE)
            axes.axhline(1.96, color=GREY, linestyle="--", linewidth=0.8, label="Usual 95% limit")
            axes.set_ylim(0, min(max(axes.get_ylim()[1], 2.3), 5))

    def shift(self, year: int | None = None) -> None:
        """Overall survival if every fish were longer or shorter: Figure 1.13."""
        shifts = self.study.of("shifts", self.group).fillna({"year": 0})
        shown = int(year or shifts["year"].max())
        rows = shifts[shifts["year"] == shown]
        alt = "overall survival against a shift in every fish’s length."
        axes = self._add(
            "shift", "Shift in length (mm)", f"Overall {SURVIVAL.lower()}", alt, shown or ""
        )
        axes.plot(rows["shift"], 100 * rows["survival"], color=BLUE)
        axes.plot(
            0, 100 * rows["survival"][rows["shift"] == 0], "o", color=INK, label="As they were"
        )

    def timing(self) -> None:
        """The day of tagging by length: Figure 1.8."""
        if not (dated := self.cells[self.cells["dated"] > 0]).empty:
            sums = dated.groupby("length")[["dated", "days", "squares"]].sum()
            mean = sums["days"] / sums["dated"]
            sd = np.sqrt((sums["squares"] / sums["dated"] - mean**2).clip(lower=0))
            axes = self._add(
                "timing", LENGTH, "Day of the year", "the mean day of tagging by length."
            )
            axes.fill_between(sums.index, mean - sd, mean + sd, color=PALE, label="One SD")
            axes.plot(mean, color=BLUE, label="Mean")


def run(tables: Tables) -> dict[str, Panels]:
    """Give every panel of the first groups."""
    study, panels = Summary(tables), Panels()
    for i, group in enumerate(study.groups[:MOST_GROUPS]):
        drawing = Drawing(panels, study, group, f"group-{i}", brief(group, 28))
        drawing.fit()
        for draw in [drawing.by_year, drawing.profiles, drawing.shift, drawing.timing]:
            draw()
    return {"figures": panels}
