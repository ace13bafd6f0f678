"""Stage: the paper's Figures 6 to 8, from the models refitted to all 22 broods."""

import numpy as np
import pandas as pd

from salmonrun.methods.subsets import figures
from salmonrun.papers.greene2005.studies import BASES, RATES, RESPONSES
from salmonrun.report import style
from salmonrun.report.style import BLUE, INK, PALE, Panels
from salmonrun.tables.store import Tables

TITLES = {"given": "four terms", "near_average": "average, Δ ≤ 7", "best": "best model"}


def through_time(panels: Panels, name: str, title: str, y: str, series: pd.DataFrame) -> None:
    """A model's fitted rates and their prediction intervals, with the observed ones: Figure 6."""
    rates = series.set_index("brood_year")[["observed", "fitted", "lower", "upper"]].apply(np.exp)
    worst = (rates["observed"] / rates["fitted"]).apply(np.log).abs().idxmax()
    alt = f"{title}: observed and fitted rates. The largest miss is in {worst}."
    axes = panels.add(name, title=title, x="Brood year", y=y, alt=alt)
    axes.fill_between(rates.index, rates["lower"], rates["upper"], color=PALE, label="95% interval")
    axes.plot(rates["observed"], "o-", color=INK, linewidth=0.8, markersize=3.5, label="Observed")
    axes.plot(rates["fitted"], "D", color=BLUE, markersize=3.5, label="Fitted")
    style.logarithmic(axes)
    style.whole_years(axes.xaxis)


def run(tables: Tables, *, public: bool) -> dict[str, Panels]:
    """Give every panel."""
    panels = Panels()
    for response in RESPONSES:
        name = BASES["public" if public else "stand_in"].format(response)
        own = {key: table[table["response"] == response] for key, table in tables.items()}
        for i, (model, series) in enumerate(own["series"].groupby("model", sort=False)):
            title = f"{name.replace('ln ', '')}: {TITLES[str(model)]}"
            through_time(panels, f"series-{response}-{i}", title, RATES[response], series)
        four = {key: own[key][own[key]["model"] == "four"] for key in ["partials", "residuals"]}
        figures.partials(panels, f"partial-{response}", name, four["partials"])
        figures.diagnostics(panels, f"check-{response}", name, four["residuals"])
    return {"figures": panels}
