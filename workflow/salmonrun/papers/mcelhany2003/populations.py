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
from salmonrun.report.text import number, percent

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


def is_constant(study: Summary) -> "pd.Series[bool]":
    """By population: whether constant recruitment is best."""
    return study.populations["model"] == "constant"


SIGNS = {  # each is claimed of most populations
    "productivity_unneeded": is_unneeded,
    "productivity_unbounded": is_unbounded,
    "constant_majority": is_constant,
}


def share(claim: str, chosen: "pd.Series[bool]", neutral: float = 0) -> Value:
    """The share of the populations, with its exact binomial interval."""
    lower, upper = stats.binomtest(int(chosen.sum()), len(chosen)).proportion_ci()
    note = f"{chosen.sum()} of {len(chosen)}."
    value = Value(claim, float(chosen.mean()), lower=lower, upper=upper, note=note)
    return replace(value, neutral=neutral, by=[share])


def majority(claim: str, chosen: "pd.Series[bool]", wrong: float = 0.5) -> Value:
    """A share that is said to exceed one half, with the chance of a count as far to its side.

    `wrong` is the largest share that we could expect were the claim false.
    """
    count, n, limits = int(chosen.sum()), len(chosen), share(claim, chosen)
    note = f"{count} of {n} (95% interval {percent(limits.lower)} to {percent(limits.upper)})."
    value = Value(claim, count / n, note=note, by=[majority])
    if count > n / 2:
        return replace(value, if_wrong=float(stats.binom.sf(count - 1, n, wrong)))
    return replace(value, if_right=float(stats.binom.cdf(count, n, 0.5)))


def from_fits(values: Iterable[Value], study: Summary) -> Iterator[Value]:
    """The values, traced to all of a study's broods and fits."""
    inputs = [rows(study.tables["broods"]), rows(study.tables["fits"])]
    return traced(values, [fitting.run, fitting.criteria, Optima], inputs)


def deciding(study: Summary) -> Iterator[Value]:
    """The tests of the two conclusions that rest on counts."""
    for claim, sign in SIGNS.items():
        yield from from_fits(traced([majority(claim, sign(study))], [sign]), study)


def tallies(study: Summary) -> Iterator[Value]:
    """The printed counts. With no signal, each model would be best one time in six."""
    best, fits, chance = study.populations, study.tables["fits"], 1 / len(FITTED)
    yield share("constant_share", is_constant(study), neutral=chance)
    yield share("ricker_share", best["model"] == "ricker", neutral=chance)
    yield share("contender_share", best["contender"], neutral=chance * len(DENSITY_DEPENDENT))
    limits = fits[fits["model"] == "beverton_holt"]
    yield majority("wide_public", limits["a_upper"] > 2 * limits["a_lower"])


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
    for value in deciding(study):
        if value.claim.startswith("productivity_"):
            yield replace(value, claim=f"every_{value.claim}")
    yield from from_fits([low_counts(study)], study)


def cut_short(study: Summary, least: float, broods: int, replicates: int, seed: int) -> Summary:
    """The series of `least` broods or more, fitted again to their last `broods` alone."""
    series = study.tables["broods"].groupby("population")
    last = series.filter(lambda own: len(own) >= least).groupby("population").tail(broods)
    tables = fitting.run(last, max_productivity=study.cap, replicates=replicates, seed=seed)
    return Summary(tables | {"broods": last}, study.cap)


def later(study: Summary, whole: Summary, short: Summary) -> Iterator[Value]:
    """The same tests on the later broods, which are so few that they may pass for that alone.

    `short` holds series of `whole`, cut to a like length. Those that lack a sign in full tell
    how often it would show were the paper wrong.
    """
    for claim, sign in SIGNS.items():
        shown = sign(short)
        misled = shown[~sign(whole)[shown.index]]
        value = majority(f"later_{claim}", sign(study), wrong=max(0.5, misled.mean()))
        note = (
            f"{value.note} Of {len(misled)} longer series that fail this test in full, "
            f"{misled.sum()} pass it on their last {short.populations['n'].max()} broods."
        )
        value = replace(value, note=note, inputs=[rows(whole.tables["broods"])])
        yield from from_fits(traced([value], [sign, cut_short]), study)
