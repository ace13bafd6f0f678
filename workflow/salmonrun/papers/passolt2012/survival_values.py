"""The values of chapter 1 on the public counts, which are those of its wild fish in the river."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import LEVEL, Value, traced
from salmonrun.claims.verdicts import OR
from salmonrun.methods.survival.asymptotes import asymptote_limits
from salmonrun.methods.survival.fitting import models
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.prediction import date_correlation
from salmonrun.methods.survival.profiles import Surface
from salmonrun.methods.survival.summary import Summary
from salmonrun.papers.passolt2012 import levelling, shape
from salmonrun.papers.passolt2012.intervals import correlation_limits, share
from salmonrun.papers.passolt2012.odds import halves, odds_ratio
from salmonrun.papers.passolt2012.return_values import ratio
from salmonrun.papers.passolt2012.studies import FROM_2000, LATER, THESIS
from salmonrun.tables.store import Tables

UNPRINTED = {("k0", 2007), ("k0", 2008)}  # Table A.5 has no row for these
UNDATED = 2000  # nor Table A.8 for this year, in which no fish were barged
SUFFIXES = {THESIS: "", FROM_2000: "_from_2000", LATER: "_later"}
TIE = 2  # in AIC, within which the thesis has two models fit equally well


def ramp_lag(study: Summary, group: str) -> float:
    """The ramp's AIC less the better logistic model's."""
    aic = study.of("models", group).set_index("model")["aic"]
    return float(aic["psm"] - aic.drop("psm").min())


def winner(lag: float) -> str:
    """The kind of model with the lower AIC."""
    return "ramp" if lag < 0 else "logistic"


def best_model(study: Summary, period: str, contests: pd.DataFrame) -> Iterator[Value]:
    """Table A.3. An outcome like ours is one in which a true ramp fares at least as badly."""
    lag, lags = ramp_lag(study, period), contests["lag"][contests["group"] == period]
    found = [
        Value(
            f"best_model{SUFFIXES[period]}",
            winner(lag),
            plausible=OR.join(["ramp", "logistic"]) * (abs(lag) < TIE),
            if_right=(lags >= lag).mean(),
            note=f"The ramp is {abs(lag):.1f} {'ahead' if lag < 0 else 'behind'} in AIC. Were it "
            f"true, it would lose in {(lags > 0).mean():.0%} of {len(lags)} simulations.",
        )
    ]
    if period == THESIS:
        found.append(share("best_model_power", int((lags < 0).sum()), len(lags)))
    by = (models, Surface.climb, logistic, shape.contests, shape.lag)
    yield from traced(found, by, [rows(contests, group=period)])


def critical_size(study: Summary, period: str, tables: Tables) -> Iterator[Value]:
    """That survival rises with length, that it levels off, and where."""
    suffix, slope = SUFFIXES[period], study.of("models", period).dropna(subset="slope").iloc[0]
    lower, upper = map(float, stats.norm.interval(LEVEL, slope["slope"], slope["slope_se"]))
    yield Value(f"length_effect{suffix}", slope["slope"], lower=lower, upper=upper, by=[logistic])
    change = tables["halves"].set_index(["group", "half"]).to_dict("index")[period, "change"]
    rivals = tables["rivals"]
    yield ratio(
        f"gain_levels_off{suffix}",
        change,
        note=f"The halves meet at {change['median']:g} mm.",
        if_wrong=rivals["chance"][rivals["group"] == period].max(),
        by=[halves, odds_ratio, levelling.rivals],
        inputs=[rows(rivals, group=period)],
    )
    lc = study.parameter(period, "lc")
    yield Value(
        f"wild_river_lc{suffix}",
        lc["estimate"],
        lower=lc["lower"],
        upper=lc["upper"],
        neutral=0 if study.is_located(period) else lc["estimate"],  # an open interval tells nothing
        note=lc["note"] and f"It is {lc['note']}.",
        by=[Surface.climb, Surface.limit],
    )


def estimates(study: Summary) -> Iterator[Value]:
    """The rest of Table A.5."""
    for row in study.of("parameters", THESIS).to_dict("records"):
        name, year = row["parameter"], row["year"]
        if name != "lc" and (name, year) not in UNPRINTED:
            claim, times = (name, 1) if np.isnan(year) else (f"{name}_{year:.0f}", 100)
            estimate, lower, upper = (times * row[key] for key in ["estimate", "lower", "upper"])
            by = [Surface.limit] if name == "sigma" else [Counts.asymptotes, asymptote_limits]
            yield Value(
                f"wild_river_{claim}", estimate, lower=lower, upper=upper, by=[Surface.climb, *by]
            )


def years(study: Summary) -> Iterator[Value]:
    """Tables 1.4 and A.8."""
    for row in study.of("years", THESIS).to_dict("records"):
        year, n, k = int(row["year"]), int(row["tagged"]), int(row["survived"])
        inputs = [rows(study.tables["cells"], group=THESIS, year=year)]
        yield share(f"wild_river_sar_{year}", k, n, times=100, inputs=inputs)
        if year != UNDATED:
            r, by = row["date_correlation"], (date_correlation, correlation_limits)
            lower, upper = correlation_limits(r, n)
            yield Value(
                f"wild_river_date_{year}", r, lower=lower, upper=upper, by=by, inputs=inputs
            )


def values(study: Summary, tables: Tables) -> Iterator[Value]:
    """Every one."""
    for period in SUFFIXES:
        found = list(best_model(study, period, tables["contests"]))
        if period != FROM_2000:
            found += critical_size(study, period, tables)
        if period == THESIS:
            found += estimates(study)
        yield from traced(found, inputs=[rows(study.tables["cells"], group=period)])
    yield from years(study)
