"""The figures that set the paper beside both readings of the year."""

import numpy as np
import pandas as pd

from salmonrun.papers.greene2005.environment import EARLIER, Reading
from salmonrun.papers.greene2005.studies import RATES, RESPONSES
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, VERMILION, Panels
from salmonrun.tables.store import Tables

BOTH = {
    str(Reading()): ("Ours, as written", BLUE, "o"),
    str(EARLIER): ("Ours, a year earlier", VERMILION, "s"),
}
NAMES = {"FRI": "Floods", "bay": "Bay", "O3": "Third ocean year", "eggs": "Eggs"}


def correlations(panels: Panels, shifts: pd.DataFrame) -> None:
    """Our twelve correlations against Table 3's."""
    for i, (reading, (label, colour, marker)) in enumerate(BOTH.items()):
        own = shifts[shifts["reading"] == reading]
        r = own["printed"].corr(own["ours"])
        axes = panels.add(
            f"shift-{i}",
            title=f"{label}: r = {r:.2f}",
            x="Correlation in Table 3",
            y="Our correlation",
            alt=f"{label}, against the printed correlations: r = {r:.2f}.",
        )
        axes.axline((0, 0), slope=1, color=GREY, linewidth=0.8)
        axes.plot(own["printed"], own["ours"], marker, color=colour)
        most = 1.1 * shifts[["printed", "ours"]].abs().max().max()
        axes.set(xlim=(-most, most), ylim=(-most, most))


def slopes(panels: Panels, response: str, values: pd.DataFrame, table6: pd.DataFrame) -> None:
    """Table 6's slopes, and ours with their intervals."""
    printed = table6.set_index("term")["estimate"][list(NAMES)]
    axes = panels.add(
        f"slopes-{response}",
        title=RATES[response],
        x=f"Slope of ln {response}",
        y="",
        alt=f"The four printed slopes of {response}, beside ours under both readings.",
    )
    places = np.arange(len(NAMES))
    axes.axvline(0, color=GREY, linewidth=0.8)
    axes.plot(printed, places - 0.22, "D", color=GREY, label="Printed")
    for i, (reading, (label, colour, marker)) in enumerate(BOTH.items()):
        own = values[values["reading"] == reading].set_index("claim")
        own = own.loc[[f"estimate_{response}_four_{term}" for term in NAMES]]
        axes.hlines(places + 0.22 * i, own["lower"], own["upper"], color=colour, linewidth=1)
        ours = own["recomputed"].astype(float)
        axes.plot(ours, places + 0.22 * i, marker, color=colour, label=label)
    style.named_rows(axes, list(NAMES.values()))


def steps(panels: Panels, response: str, values: pd.DataFrame, table5: pd.DataFrame) -> None:
    """R² as Table 5 adds each term."""
    axes = panels.add(
        f"steps-{response}",
        title=RATES[response],
        x="Term added, in the paper’s order",
        y="Variation explained (%)",
        alt=f"The R² of {response} as each term is added: printed, and under both readings.",
    )
    terms = [term.replace("FRI", "floods") for term in table5["term"]]
    axes.plot(terms, 100 * table5["r2"], "D-", color=GREY, label="Printed")
    for reading, (label, colour, marker) in BOTH.items():
        own = values[values["reading"] == reading].set_index("claim")["recomputed"]
        r2 = own[[f"table5_r2_{response}_{step}" for step in table5["step"]]].astype(float)
        axes.plot(terms, 100 * r2, f"{marker}:", color=colour, linewidth=1, label=label)
    axes.set_ylim(0, 100)


def held_out(panels: Panels, response: str, forecasts: pd.DataFrame) -> None:
    """The four broods held out, the mean of the earlier ones, and the four terms' forecasts."""
    axes = panels.add(
        f"held-out-{response}",
        title=RATES[response],
        x="Brood year",
        y="Return rate (log scale)",
        alt=f"Observed {response} in the broods held out, and its forecasts under both readings.",
    )
    table = forecasts.astype({"label": int}).set_index(["reading", "model", "label"]).sort_index()
    rates = table[["observed", "predicted"]].apply(np.exp)
    mean = rates.xs(str(Reading())).xs("baseline")
    axes.plot(mean["observed"], "D-", color=INK, label="Observed (Table 2)")
    axes.plot(mean["predicted"], "--", color=GREY, linewidth=1, label="Mean of earlier broods")
    for reading, (label, colour, marker) in BOTH.items():
        predicted = rates["predicted"].xs(reading).xs("given")
        axes.plot(predicted, f"{marker}:", color=colour, linewidth=1, label=label)
    style.logarithmic(axes)
    style.whole_years(axes.xaxis)


def draw(panels: Panels, tables: Tables, printed: Tables) -> None:
    """Add every panel."""
    values = tables["recomputed"].fillna({"reading": str(Reading())})
    correlations(panels, tables["shifts"])
    for response in RESPONSES:
        table5, table6, forecasts = (
            table[table["response"] == response]
            for table in [printed["table5"], printed["table6"], tables["forecasts"]]
        )
        slopes(panels, response, values, table6)
        steps(panels, response, values, table5)
        held_out(panels, response, forecasts[forecasts["validation"] == "holdout"])
