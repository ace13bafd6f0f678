"""The figures that set chapter 1's printed results beside ours."""

import numpy as np
import pandas as pd

from salmonrun.methods.survival.figures import Drawing
from salmonrun.methods.survival.summary import Summary
from salmonrun.papers.passolt2012.studies import LATER, THESIS
from salmonrun.papers.passolt2012.survival_values import ramp_lag
from salmonrun.report.style import BLUE, GREY, INK, PALE, Panels, named_rows


def contest(panels: Panels, study: Summary, contests: pd.DataFrame, printed: float) -> None:
    """The ramp's lead in AIC: printed, ours, and where a true ramp would put it."""
    axes = panels.add(
        "contest",
        title="Wild fish in the river",
        x="The ramp’s lead in AIC",
        y="Simulations",
        alt="The ramp’s simulated lead in AIC if it is true, with the printed lead and ours.",
    )
    leads = -contests["lag"][contests["group"] == THESIS]
    axes.hist(leads, "auto", color=PALE, label="Simulated, ramp true")
    axes.axvline(0, color=INK, linewidth=0.6)
    axes.axvline(-printed, color=GREY, linestyle="--", label="Printed")
    axes.axvline(-ramp_lag(study, THESIS), color=BLUE, label="Public counts")


def curves(panels: Panels, study: Summary, printed: pd.DataFrame) -> None:
    """Returns by length, with our two fits and the printed ramp."""
    for i, period in enumerate([THESIS, LATER]):
        axes = Drawing(panels, study, period, f"beside-{i}", period).fit(smooth=False)
        own = printed[printed["group"] == period]
        label = "Printed ramp" if period == THESIS else "Printed ramp, rescaled"
        axes.plot(own["length"], 100 * own["survival"], "-.", color=GREY, label=label, zorder=1)
        axes.set_ylabel("Returned as adults (%)")


def barging(panels: Panels, observed: pd.DataFrame, accounts: pd.DataFrame) -> None:
    """The odds ratio among returners, and what each account of barging would make it."""
    axes = panels.add(
        "barging",
        title="Barged, by length",
        x="Odds ratio for 10 mm",
        y="",
        alt="The odds ratio among real returners, beside those that three accounts would give.",
    )
    names, real = list(accounts["account"].unique()), observed.set_index("set").loc[THESIS]
    ratio, lower, upper = real[["ratio", "lower", "upper"]].to_numpy(float)
    axes.axvspan(lower, upper, color=PALE, alpha=0.5, linewidth=0)
    axes.errorbar(ratio, 0, xerr=[[ratio - lower], [upper - ratio]], fmt="o", color=BLUE)
    for longer, label, face in [("no", "Smolts alike", "white"), ("yes", "Barged longer", GREY)]:
        ratios, at = accounts["ratio"][accounts["longer"] == longer], 1 + np.arange(len(names))
        axes.plot(ratios, at, "D", color=GREY, markerfacecolor=face, label=label)
    axes.axvline(1, color=INK, linewidth=0.6)
    named_rows(axes, ["Real returners", *names])
