"""Stage: draw a subsets study's figures."""

from statistics import NormalDist  # scipy would add a tenth to a short command

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import INTERCEPT
from salmonrun.methods.subsets.labels import MODELS, VALIDATIONS
from salmonrun.methods.subsets.settings import CONSENSUS, NEAR, Criterion, FamilyName
from salmonrun.methods.subsets.summary import Summary
from salmonrun.report import style
from salmonrun.report.style import BLUE, GREY, INK, PALE, VERMILION, Panels, brief
from salmonrun.report.text import number, percent
from salmonrun.tables.store import Tables

MOST_POINTS = 2000  # in a panel. Beyond this, every so-manyth row is drawn
MOST_LAGS, MOST_NEW = 8, 20


def weights(panels: Panels, response: str, models: pd.DataFrame) -> None:
    """Cumulative weight by rank: the paper's Figure 3."""
    cumulative = models["weight"][models["delta"] <= NEAR].cumsum().to_numpy()
    axes = panels.add(
        "weights",
        title=f"{response}: weight by rank",
        x=f"Rank, among models with Δ ≤ {NEAR}",
        y="Cumulative Akaike weight",
        alt=f"The {len(cumulative)} plausible models hold {percent(cumulative[-1])} of the weight.",
    )
    axes.plot(np.arange(1, len(cumulative) + 1), cumulative, ".-" if len(cumulative) < 30 else "-")
    axes.set(ylim=(0, 1.02), xlim=(0, len(cumulative) + 1))
    style.whole_years(axes.xaxis)


def importance(panels: Panels, response: str, terms: pd.DataFrame) -> None:
    """Each term's summed weight: Figure 4."""
    shares = terms[terms["term"] != INTERCEPT].groupby("term", sort=False)["importance"].first()
    axes = panels.add(
        "importance",
        title=f"{response}: importance",
        x="Summed Akaike weight",
        y="",
        alt=f"The importance of each term. {shares.idxmax()} has the most, {shares.max():.2f}.",
    )
    axes.barh(np.arange(len(shares)), shares, color=BLUE, height=0.65)
    axes.axvline(CONSENSUS, color=GREY, linestyle="--", linewidth=0.8)
    axes.set_xlim(0, 1)
    style.named_rows(axes, list(shares.index))


def errors(panels: Panels, response: str, rmse: pd.DataFrame) -> None:
    """Each way of choosing, in the rows that it saw and in others: Figure 5."""
    for name, pair in {
        "holdout": ["calibration", "holdout"],
        "nested": ["refitted", "nested"],
    }.items():
        if not set(pair) <= set(rmse):
            continue
        axes = panels.add(
            f"errors-{name}",
            title=f"{response}: errors",
            x="Root mean squared error",
            y="",
            alt=f"Errors in “{VALIDATIONS[name]}”. The lowest: {MODELS[str(rmse[name].idxmin())]}.",
        )
        at = np.arange(len(rmse))
        axes.hlines(at, rmse[pair[0]], rmse[pair[1]], color=PALE)
        axes.plot(rmse[pair[0]], at, "o", color=GREY, fillstyle="none", label=VALIDATIONS[pair[0]])
        axes.plot(rmse[pair[1]], at, "D", color=BLUE, label=VALIDATIONS[pair[1]])
        axes.set_xlim(0, 1.08 * rmse[pair].max().max())
        style.named_rows(axes, [MODELS[model] for model in rmse.index])


def chance(panels: Panels, response: str, r2: "pd.Series[float]", observed: float) -> None:
    """The best model's R² beside those that the search finds in noise."""
    axes = panels.add(
        "chance",
        title=f"{response}: R² by chance",
        x="R² of the best model",
        y="Searches on noise (count)",
        alt=f"On noise the median R² is {r2.median():.2f}. On the data it is {observed:.2f}.",
    )
    axes.hist(r2, np.linspace(0, 1, 41).tolist(), color=PALE, edgecolor=BLUE, lw=0.5, label="Noise")
    axes.axvline(observed, color=VERMILION, label="These data")
    axes.set_xlim(-0.02, 1.02)


def partials(panels: Panels, name: str, response: str, table: pd.DataFrame) -> None:
    """Partial regression plots, whose slopes are the model's coefficients: Figures 7 and 8."""
    for i, (term, points) in enumerate(table.groupby("term", sort=False)):
        x, y = points["x"].to_numpy(), points["y"].to_numpy()
        slope, ends = x @ y / (x @ x), np.array([x.min(), x.max()])
        axes = panels.add(
            f"{name}-{i:02}",
            title=f"{response} on {brief(str(term))}",
            x=f"{brief(str(term))}, adjusted",
            y=f"{response}, adjusted",
            alt=f"With the other terms held, {response} changes by {slope:.3g} a unit of {term}.",
        )
        axes.plot(*_thinned(points)[["x", "y"]].to_numpy().T, "o", color=INK, markersize=3.5)
        axes.plot(ends, slope * ends, color=BLUE)
        axes.locator_params(nbins=5)


def residual_panels(
    panels: Panels, name: str, response: str, table: pd.DataFrame, kind: str = "Residual"
) -> None:
    """A model's residuals: against the fit, against the normal, and by influence."""
    residuals, n = table["residual"].to_numpy(), len(table)
    quantiles = ((table["residual"].rank(method="first") - 0.5) / n).map(NormalDist().inv_cdf)
    shown = _thinned(table.assign(quantile=quantiles))
    plots = {
        "Residuals": ("fitted", f"Fitted {response}", "residual", kind),
        "Normality": ("quantile", "Normal quantile", "residual", kind),
        "Influence": ("leverage", "Leverage", "cooks_distance", "Cook’s distance"),
    }
    for i, (title, (x, x_label, y, y_label)) in enumerate(plots.items()):
        extreme = table["label"].iloc[table[y].abs().fillna(0).argmax()]
        alt = f"{y_label} against {x_label.lower()}. The most extreme is {extreme}."
        axes = panels.add(
            f"{name}-{i}", title=f"{response}: {title.lower()}", x=x_label, y=y_label, alt=alt
        )
        axes.plot(shown[x], shown[y], "o", color=INK, markersize=3.5)
        slope = residuals.std() if x == "quantile" else 0
        ends = shown[x].agg(["min", "max"])
        axes.plot(ends, slope * ends, color=GREY, linewidth=0.8)
        axes.locator_params(nbins=5)


def diagnostics(panels: Panels, name: str, response: str, table: pd.DataFrame) -> None:
    """The residuals of a model whose rows are in order, and their autocorrelation."""
    residual_panels(panels, name, response, table)
    residuals, n = table["residual"].to_numpy(), len(table)
    lags = np.arange(1, min(MOST_LAGS, n // 2) + 1)
    correlations = [residuals[lag:] @ residuals[:-lag] / (residuals @ residuals) for lag in lags]
    axes = panels.add(
        f"{name}-3",
        title=f"{response}: autocorrelation",
        x="Lag (rows)",
        y="Correlation of residuals",
        alt=f"The residuals’ correlation by lag. At lag one it is {number(correlations[0], 2)}.",
    )
    axes.axhspan(-1.96 / n**0.5, 1.96 / n**0.5, color=PALE, label="95% band, if independent")
    axes.bar(lags, correlations, color=INK, width=0.25)
    axes.set(ylim=(-1, 1), xticks=lags)


def new_predictions(panels: Panels, response: str, table: pd.DataFrame, name: str) -> None:
    """The first new rows, each with its interval. `name` is the column that labels them."""
    table = table[table["prediction"] < np.inf].head(MOST_NEW).reset_index()
    if table.empty:
        return
    is_open = table["upper"] == np.inf
    edge = 1.1 * max(table["upper"].mask(is_open, table["prediction"]).max(), 1)
    table = table.assign(upper=table["upper"].mask(is_open, edge))
    axes = panels.add(
        "new",
        title="Predictions, with 95% intervals",
        x=response,
        y="",
        alt=f"{len(table)} predictions, each with its interval, as in the table.",
    )
    is_outside = table["extrapolates"].notna()
    for rows, colour, marker, label in [
        (table[~is_outside], BLUE, "o", "Within the data"),
        (table[is_outside], VERMILION, "D", "Outside their range"),
    ]:
        if len(rows):
            axes.hlines(rows.index, rows["lower"], rows["upper"], color=colour)
            axes.plot(rows["prediction"], rows.index, marker, color=colour, label=label)
    if is_open.any():
        axes.plot(table["upper"][is_open], table.index[is_open], "k>", label="No upper limit")
    if table["upper"].max() > 1000:
        style.counts(axes.xaxis)
    style.named_rows(axes, list(table[name]))


def _thinned(table: pd.DataFrame) -> pd.DataFrame:
    return table.iloc[:: len(table) // MOST_POINTS + 1]


def run(
    tables: Tables, *, response: str, criterion: Criterion, family: FamilyName
) -> dict[str, Panels]:
    """Give every panel."""
    study, panels, response = Summary(tables, criterion), Panels(), brief(response)
    weights(panels, response, tables["models"])
    importance(panels, response, tables["terms"])
    errors(panels, response, study.scores("rmse"))
    if len(tables["chance"]):
        chance(panels, response, tables["chance"]["r2"], study.best["r2"])
    scale = f"{response} (proportion)" if family == "binomial" else response
    new_predictions(panels, scale, tables["new_predictions"], "label")
    partials(panels, "partial", response, study.of("partials", "best"))
    diagnostics(panels, "check", response, study.of("residuals", "best"))
    return {"figures": panels}
