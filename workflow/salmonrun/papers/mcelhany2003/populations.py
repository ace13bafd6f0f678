"""What the text says of its populations as a whole, from the fits of a recruitment study."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, traced
from salmonrun.methods.recruitment import fitting
from salmonrun.methods.recruitment.optima import Optima
from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.stock_recruit import DENSITY_DEPENDENT, FITTED
from salmonrun.report.text import number

NO_PRODUCTIVITY = ["constant", "random_walk"]  # the models that do not estimate it


def is_unneeded(study: Summary) -> "pd.Series[bool]":
    """By population: whether a model that estimates no productivity is within 2 of the best."""
    return (study.deltas[NO_PRODUCTIVITY] < NEAR).any(axis="columns")


def is_unbounded(study: Summary) -> "pd.Series[bool]":
    """By population: whether a curve within 2 of the best curve has a's interval at the cap."""
    fits = study.tables["fits"]
    curves = fits[fits["model"].isin(DENSITY_DEPENDENT)]
    near = curves[curves["aicc"] - curves.groupby("population")["aicc"].transform("min") < NEAR]
    return near.groupby("population", sort=False)["a_upper"].max() >= study.cap


def share(claim: str, chosen: "pd.Series[bool]", reading: str = "", neutral: float = 0) -> Value:
    """The share of the populations, with its exact binomial interval."""
    lower, upper = stats.binomtest(int(chosen.sum()), len(chosen)).proportion_ci()
    note = f"{chosen.sum()} of {len(chosen)}."
    value = Value(claim, float(chosen.mean()), reading, lower=lower, upper=upper, note=note)
    return replace(value, neutral=neutral, by=[share])


def majority(claim: str, chosen: "pd.Series[bool]") -> Value:
    """A count of these very populations. It tells if an even split would seldom go so far."""
    count, even = int(chosen.sum()), stats.binom(len(chosen), 0.5)
    value = Value(claim, float(chosen.mean()), note=f"{count} of {len(chosen)}.", by=[majority])
    if chosen.mean() > 0.5:
        return replace(value, if_wrong=float(even.sf(count - 1)))
    return replace(value, if_right=float(even.cdf(count)))


def from_fits(values: Iterable[Value], study: Summary) -> Iterator[Value]:
    """The values, traced to all of a study's broods and fits."""
    inputs = [rows(study.tables["broods"]), rows(study.tables["fits"])]
    return traced(values, [fitting.criteria, Optima], inputs)


def deciding(study: Summary, prefix: str = "") -> Iterator[Value]:
    """The tests of the two conclusions that rest on counts."""
    unneeded = share(f"{prefix}productivity_unneeded", is_unneeded(study))
    unbounded = share(f"{prefix}productivity_unbounded", is_unbounded(study))
    values = [
        *traced([unneeded], [is_unneeded]),
        *traced([unbounded], [is_unbounded, fitting.run, fitting.with_interval]),
        majority(f"{prefix}constant_majority", study.populations["model"] == "constant"),
    ]
    return from_fits(values, study)


def tallies(study: Summary) -> Iterator[Value]:
    """The printed counts. With no signal, each model would be best one time in six."""
    best, fits, chance = study.populations, study.tables["fits"], 1 / len(FITTED)
    yield share("constant_share", best["model"] == "constant", neutral=chance)
    yield share("ricker_share", best["model"] == "ricker", neutral=chance)
    yield share("contender_share", best["contender"], neutral=chance * len(DENSITY_DEPENDENT))
    limits = fits[fits["model"] == "beverton_holt"]
    yield share("wide_public", limits["a_upper"] > 2 * limits["a_lower"])


def length(study: Summary) -> Iterator[Value]:
    """Whether longer series do better, by two measures."""
    best = study.populations
    measures = {"": best["contender"], "productivity is identified": best["doubt"] == ""}
    for reading, outcome in measures.items():
        if outcome.nunique() == 1 or best["n"].nunique() == 1:
            yield Value("length_no_help", 1, reading, note="There is no variation to correlate.")
            continue
        trend = stats.pearsonr(best["n"], outcome.astype(float), alternative="greater")
        note = f"The correlation is {number(trend.statistic, 2)}."
        yield Value("length_no_help", float(trend.pvalue), reading, note=note, by=[length])


def values(study: Summary) -> Iterator[Value]:
    """Every one that is about the paper's own populations and years."""
    yield from deciding(study)
    yield from from_fits([*tallies(study), *length(study)], study)


def low_counts(study: Summary) -> Value:
    """The correlation between how far spawners fell and the weight of models with a productivity.

    The fall is ln(median spawners / fewest spawners).
    """
    spawners = study.tables["broods"].groupby("population")["spawners"]
    fall, fits = np.log(spawners.median() / spawners.min()), study.tables["fits"]
    weight = fits[~fits["model"].isin(NO_PRODUCTIVITY)].groupby("population")["weight"].sum()
    trend = stats.pearsonr(fall, weight)
    lower, upper = trend.confidence_interval()
    return Value("low_counts_help", trend.statistic, lower=lower, upper=upper, by=[low_counts])


def elsewhere(study: Summary) -> Iterator[Value]:
    """The stated conclusion and its stated cause, on every public series in full."""
    unneeded = share("every_productivity_unneeded", is_unneeded(study))
    unbounded = share("every_productivity_unbounded", is_unbounded(study))
    values = [*traced([unneeded], [is_unneeded]), *traced([unbounded], [is_unbounded])]
    return from_fits([*values, low_counts(study)], study)
