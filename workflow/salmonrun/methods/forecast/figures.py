"""Stage: draw a forecast study's figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from salmonrun.methods.forecast.labels import MODELS, VALIDATIONS, in_order
from salmonrun.methods.forecast.models import ALL_EQUATIONS
from salmonrun.methods.forecast.settings import LEVEL, Term
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels
from salmonrun.report.text import number, percent
from salmonrun.tables.store import Tables

HEADROOM = 2  # an axis of recruits ends at this multiple of the largest that was observed


def recruits(panels: Panels, years: pd.DataFrame, forecast: pd.DataFrame) -> None:
    """The series, and the recommended forecasts."""
    first, last = years["brood_year"].agg(["min", "max"])
    series = years.set_index("brood_year")["recruits"].reindex(range(first, last + 1))
    axes = panels.add(
        "recruits",
        title="Recruits",
        x="Brood year",
        y="Recruits (count)",
        alt=f"Recruits by brood year: lowest in {series.idxmin()}, highest in {series.idxmax()}.",
    )
    axes.plot(series, "o-", color=INK, linewidth=0.8, markersize=3.5, label="Observed")
    if len(advised := forecast[forecast["recommended"].astype(bool)]):
        year = advised["brood_year"]
        axes.vlines(year, advised["lower"], advised["upper"], color=BLUE)
        axes.plot(year, advised["forecast"], "D", color=BLUE, label="Forecast, 90% interval")
    axes.set_ylim(0, min(axes.get_ylim()[1], 2 * HEADROOM * series.max()))
    style.counts(axes.yaxis)
    style.whole_years(axes.xaxis)


def partial_residuals(panels: Panels, name: str, term: pd.DataFrame) -> None:
    """One term's fitted effect and partial residuals: a panel of the paper's Figures 2-5."""
    model, fit, variable, df = term.iloc[0][["model", "fit", "variable", "df"]]
    points, curve = term[term["brood_year"].notna()], term[term["brood_year"].isna()]
    is_count = variable == ALL_EQUATIONS[model].abundance
    centre, spread = (0, 1) if is_count else (points["x"].mean(), points["x"].std())
    shape = "line" if df == 1 else f"spline, {df} df" if fit == "gam" else f"degree {df}"
    peak = curve["effect"].to_numpy().argmax() / (len(curve) - 1)
    where = "low" if peak < 1 / 3 else "high" if peak > 2 / 3 else "middling"
    axes = panels.add(
        name,
        title=f"{model.title()}, {'additive' if fit == 'gam' else 'polynomial'} ({shape})",
        x=f"{variable.capitalize()} (count)" if is_count else f"{variable} (SD from its mean)",
        y=f"Partial residual,\n{ALL_EQUATIONS[model].label}",
        alt=f"{MODELS[model]}: partial residuals of {ALL_EQUATIONS[model].label} against "
        f"{variable}. The fitted effect ({shape}) is highest at {where} values.",
    )
    x = (points["x"] - centre) / spread
    axes.plot((curve["x"] - centre) / spread, curve["effect"], color=BLUE)
    axes.plot(x, points["partial_residual"], "o", color=INK, markersize=3.5)
    farthest = points.loc[(x - x.mean()).abs().idxmax()]
    at = (x[farthest.name], farthest["partial_residual"])
    year = f"{farthest['brood_year']:.0f}"
    axes.annotate(year, at, (0, 5), textcoords="offset points", ha="center", fontsize=7.5)
    axes.margins(0.08, 0.12)
    if is_count:
        style.counts(axes.xaxis)


def hindcasts(panels: Panels, rows: pd.DataFrame, ceiling: float) -> None:
    """One model's hindcasts, with both kinds of interval, against what came back."""
    model, year, observed = rows["model"].iloc[0], rows["brood_year"], rows["observed"]
    axes = panels.add(
        f"hindcast-{model}",
        title=MODELS[model],
        x="Brood year",
        y="Recruits (count)",
        alt=f"{MODELS[model]}: of {len(rows)} hindcast years, the prediction intervals hold "
        f"{observed.between(rows['lower'], rows['upper']).sum()} and the bootstrap intervals "
        f"{observed.between(rows['paper_lower'], rows['paper_upper']).sum()}.",
    )
    for lower, upper, width, colour, label in [
        (rows["lower"], rows["upper"], 0.7, PALE, "Prediction interval"),
        (rows["paper_lower"], rows["paper_upper"], 0.3, BLUE, "Bootstrap interval"),
    ]:
        top = upper.clip(upper=ceiling)
        axes.bar(year, (top - lower).clip(lower=0), width, lower, color=colour, label=label)
    axes.plot(year, rows["forecast"], "_", color=INK, markersize=12, label="Forecast")
    axes.plot(year, observed, "o", color=VERMILION, markeredgecolor="white", ms=6, label="Observed")
    above = year[rows["forecast"] > ceiling]
    axes.plot(above, np.full(len(above), 0.97 * ceiling), "^", color=INK)
    axes.set_ylim(0, ceiling)
    style.counts(axes.yaxis)
    style.whole_years(axes.xaxis)


def _dots(axes: Axes, series: dict[str, "pd.Series[float]"], limit: float) -> None:
    """Two values for each model. One past the limit is written at the edge."""
    table = pd.DataFrame(series)
    table = table.loc[in_order(table.index)]
    rows = np.arange(len(table))
    ring: dict[str, Any] = {"marker": "o", "color": BLUE, "markersize": 8, "mfc": "white"}
    diamond: dict[str, Any] = {"marker": "D", "color": VERMILION}
    for label, marker in zip(table, [ring, diamond], strict=True):
        axes.plot(table[label].clip(upper=limit), rows, ls="", label=label, clip_on=False, **marker)
    for row, values in zip(rows, table.to_numpy(), strict=True):
        if beyond := [number(value) for value in values if value > limit]:
            text = ", ".join(beyond) + " →"
            axes.annotate(
                text,
                (limit, row),
                (-10, 0),
                textcoords="offset points",
                ha="right",
                va="center",
                fontsize=7.5,
                backgroundcolor="white",
            )
    axes.set_yticks(rows, [MODELS[name] for name in table.index])
    axes.set(xlim=(0, limit), ylim=(len(table) - 0.5, -0.5))
    axes.grid(axis="y")


def accuracy(panels: Panels, validation: str, scores: pd.DataFrame) -> None:
    """Each model's MAPE, with terms chosen on all years and inside each fold."""
    fixed, nested = scores.loc[validation]["mape"], scores.loc[f"nested_{validation}"]["mape"]
    axes = panels.add(
        f"mape-{validation}",
        title=f"{VALIDATIONS[validation]} error",
        x="MAPE (%)",
        y="",
        alt=f"{VALIDATIONS[validation]} MAPE by model. The lowest is "
        f"{MODELS[str(fixed.idxmin())]} at {fixed.min():.1f}% with terms chosen on all years, and "
        f"{MODELS[str(nested.idxmin())]} at {nested.min():.1f}% with terms from each fold.",
    )
    both = pd.concat([fixed, nested])
    limit = 1.15 * both[both <= 2.5 * nested.median()].max()
    _dots(axes, {"Terms from all years": fixed, "Terms from each fold": nested}, limit)


def coverage(panels: Panels, validation: str, scores: pd.DataFrame) -> None:
    """The share of years inside each kind of interval."""
    scores = scores.dropna(subset="paper_coverage")
    if scores.empty:
        return
    paper, true = scores["paper_coverage"], scores["coverage"]
    axes = panels.add(
        f"coverage-{validation}",
        title=f"{VALIDATIONS[validation]} coverage",
        x="Years inside the 90% interval (%)",
        y="",
        alt=f"Bootstrap intervals hold {percent(paper.min())} to {percent(paper.max())} of years, "
        f"and prediction intervals {percent(true.min())} to {percent(true.max())}.",
    )
    axes.axvline(100 * LEVEL, color=GREY, linestyle="--", linewidth=1)
    _dots(axes, {"Bootstrap interval": 100 * paper, "Prediction interval": 100 * true}, 100)


def run(tables: Tables, *, terms: dict[str, list[Term]]) -> dict[str, Panels]:
    """Draw every panel. Intervals are those of the given terms if any, else of the nested folds."""
    panels = Panels()
    recruits(panels, tables["years"], tables["forecast"])
    for (model, fit), rows in tables["partials"].groupby(["model", "fit"]):
        if fit == "gam" or rows["df"].max() > 1:
            for i, (_, term) in enumerate(rows.groupby("variable", sort=False)):
                partial_residuals(panels, f"partial-{model}-{i}-{fit}", term)

    prefix = "" if terms else "nested_"
    predictions = tables["predictions"].dropna(subset="paper_lower")
    shown = predictions[predictions["validation"] == f"{prefix}hindcast"]
    for _, rows in shown.groupby("model"):
        hindcasts(panels, rows, HEADROOM * shown["observed"].max())
    scores = tables["scores"].set_index(["validation", "model"])
    for validation in VALIDATIONS if len(predictions) else []:  # baselines have no terms to compare
        accuracy(panels, validation, scores)
        coverage(panels, validation, pd.DataFrame(scores.loc[prefix + validation]))
    return {"figures": panels}
