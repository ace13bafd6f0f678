"""Stage: draw the figures that bear on the paper's conclusions."""

from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.forecast.comparison import yearly_errors
from salmonrun.methods.forecast.labels import MODELS, VALIDATIONS, in_order
from salmonrun.methods.forecast.scoring import KEYS
from salmonrun.papers.wang2009 import gains
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels
from salmonrun.tables.store import Tables
from salmonrun.tables.years import spans

PRINTED: dict[str, Any] = {"marker": "D", "color": GREY, "mfc": "white", "ms": 8, "ls": ""}
ERROR = "Mean error, MAPE (%)"


def pairs(panels: Panels, scores: pd.DataFrame, printed: pd.DataFrame) -> None:
    """The gain from environmental variables in each of Table 3's six pairs."""

    def falls(table: pd.DataFrame) -> "pd.Series[float]":
        mape = table.set_index(KEYS)["mape"]
        return pd.Series(
            {
                f"{title}: {a} to {b}": mape[validation, a] - mape[validation, b]
                for validation, title in VALIDATIONS.items()
                for a, b in zip(gains.PLAIN, gains.ENVIRONMENTAL, strict=True)
            }
        )

    ours, theirs = falls(scores), falls(printed)
    axes = panels.add(
        "pairs",
        title="Adding the variables",
        x="Fall in MAPE (points)",
        y="",
        alt=f"Environmental variables lower the mean error in {(ours > 0).sum()} of six pairs of "
        f"models by our values, and in {(theirs > 0).sum()} by the printed ones.",
    )
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.plot(theirs, theirs.index, label="Printed", **PRINTED)
    axes.plot(ours, ours.index, "o", color=BLUE, label="Ours")
    axes.set_ylim(len(ours) - 0.5, -0.5)
    axes.margins(x=0.1)
    axes.grid(axis="y")


def chance(panels: Panels, scores: pd.DataFrame, unrelated: pd.DataFrame) -> None:
    """The mean gain, among those of shuffled variables."""
    gain, by_chance = gains.environment_gain(scores), gains.by_chance(scores, unrelated, "shuffled")
    axes = panels.add(
        "chance",
        title="What shuffled variables gain",
        x="Fall in MAPE, mean of six pairs (points)",
        y="Shuffles (count)",
        alt=f"Of {len(by_chance)} shuffles of the variables, {(by_chance >= gain).sum()} gain at "
        f"least the {gain:.0f} points of the true order.",
    )
    reach = 1.1 * max(by_chance.max(), abs(gain))
    edges = np.linspace(-reach, reach, 25)
    axes.hist(
        by_chance.clip(lower=-reach), edges.tolist(), color=PALE, ec="white", label="Shuffled"
    )
    axes.axvline(gain, color=BLUE, label="In their true order")


def league(panels: Panels, scores: pd.DataFrame, printed: pd.DataFrame) -> None:
    """Each model's hindcast error, with the naive forecasts'."""
    ours, theirs = (
        table[table["validation"] == "hindcast"].set_index("model")["mape"]
        for table in [scores, printed]
    )
    ours = ours[in_order(ours.index.drop("ensemble"))].rename(MODELS)
    axes = panels.add(
        "league",
        title="Hindcasts",
        x=ERROR,
        y="",
        alt=f"Mean hindcast errors run from {ours.min():.0f}% ({ours.idxmin()}) "
        f"to {ours.max():.0f}% ({ours.idxmax()}).",
    )
    axes.plot(theirs, theirs.rename(MODELS).index, label="Printed", **PRINTED)
    axes.plot(ours, ours.index, "o", color=BLUE, label="Ours")
    axes.set(xlim=(0, 1.1 * max(ours.max(), theirs.max())), ylim=(len(ours) - 0.5, -0.5))
    axes.grid(axis="y")


def later_league(panels: Panels, later: pd.DataFrame) -> None:
    """The same on later broods, with and without the conversion of their returns."""
    converted, unconverted = (
        yearly_errors(later[later["reading"] == f"{scale}, refitted"]).mean()
        for scale in ["converted", "unconverted"]
    )
    order = in_order(converted.index)
    converted, unconverted = converted[order].rename(MODELS), unconverted[order].rename(MODELS)
    axes = panels.add(
        "later-league",
        title=f"Broods {spans(later['brood_year'].unique())}",
        x=ERROR,
        y="",
        alt=f"On later broods, mean errors run from {converted.min():.0f}% ({converted.idxmin()}) "
        f"to {converted.max():.0f}% ({converted.idxmax()}).",
    )
    ring: dict[str, Any] = {"color": VERMILION, "mfc": "white", "ms": 8}
    axes.plot(unconverted, unconverted.index, "s", label="Returns unconverted", **ring)
    axes.plot(converted, converted.index, "o", color=BLUE, label="Converted")
    axes.set(xlim=(0, 1.1 * max(*converted, *unconverted)), ylim=(len(order) - 0.5, -0.5))
    axes.grid(axis="y")


def later_returns(panels: Panels, tables: Tables) -> None:
    """The two series of returns, and two models' forecasts of the later one."""
    years, records, later = tables["years"], tables["records"], tables["later"]
    ratio = tables["overlap"].set_index("variable")["ratio"]["recruits"]
    both = panels.add(
        "series",
        title="Two series of returns",
        x="Brood year",
        y="Adults (count)",
        alt=f"Where they overlap, the newer series of returns runs {ratio:.2f} times the older.",
    )
    both.plot(years["brood_year"], years["recruits"], "D-", color=GREY, ms=3, label="Table 1")
    both.plot(records["brood_year"], records["recruits"], "o-", color=INK, ms=3, label="Newer")
    judged = later[later["reading"] == "converted, refitted"]
    wide = judged.pivot_table("forecast", "brood_year", "model")
    wide["observed"] = judged.groupby("brood_year")["observed"].first()
    forecasts = panels.add(
        "later-forecasts",
        title="Forecasts of the newer series",
        x="Brood year",
        y="Adults (count)",
        alt=f"Of {len(wide)} later broods, model 3B forecasts too many for "
        f"{(wide['3B'] > wide['observed']).sum()}, and model 1A for "
        f"{(wide['1A'] > wide['observed']).sum()}.",
    )
    forecasts.plot(wide["observed"], "o-", color=INK, ms=3, label="Observed")
    forecasts.plot(wide["3B"], color=BLUE, label="Model 3B")
    forecasts.plot(wide["1A"], "--", color=VERMILION, label="Model 1A")
    for axes in [both, forecasts]:
        axes.set_ylim(0)
        style.counts(axes.yaxis)
        style.whole_years(axes.xaxis)


def run(tables: Tables, printed: pd.DataFrame) -> dict[str, Panels]:
    """Draw every panel. Those of later broods need public data."""
    panels = Panels()
    pairs(panels, tables["scores"], printed)
    chance(panels, tables["scores"], tables["unrelated"])
    league(panels, tables["scores"], printed)
    if "later" in tables:
        later_league(panels, tables["later"])
        later_returns(panels, tables)
    return {"figures": panels}
