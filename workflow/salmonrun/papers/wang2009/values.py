"""Stage: the value of each of the paper's claims."""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, table, traced
from salmonrun.claims.verdicts import OR
from salmonrun.methods.forecast import averages
from salmonrun.methods.forecast.fitting import deviance_test
from salmonrun.methods.forecast.labels import VALIDATIONS
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.scoring import KEYS, rank, score
from salmonrun.methods.forecast.settings import Search
from salmonrun.papers.wang2009 import diagnostics, gains, rankings, shuffles
from salmonrun.papers.wang2009.coverages import PAPER_REPLICATES
from salmonrun.papers.wang2009.later_values import later_broods
from salmonrun.papers.wang2009.searches import CASES
from salmonrun.report.text import listing
from salmonrun.stats.autocorrelation import durbin_watson_bounds
from salmonrun.stats.resampling import residual_bootstrap, stream
from salmonrun.stats.smoothing import fit_additive
from salmonrun.stats.stepwise import stepwise
from salmonrun.tables.store import Tables

SMEARING = {"replicate": "", "original": "the original fit’s smearing", "none": "no smearing"}
RERUNS = f"runs of {PAPER_REPLICATES:,} replicates, under our three readings of the bootstrap"


def _forecaster(model: str) -> Callable[..., Any]:
    return averages.marine_survival if model == "1A" else Regression


def selections(searches: pd.DataFrame, years: pd.DataFrame, search: Search) -> Iterator[Value]:
    """What the search picks: as configured, and under each other reading."""
    for row in searches.to_dict("records"):
        configured = all(row[key] == value for key, value in search)
        is_whole = pd.isna(row["df"])
        yield Value(
            f"selected_{row['case']}",
            row["terms"] if is_whole else int(row["df"]),
            "" if configured else row["reading"],
            note="" if is_whole else f"The search picks {row['terms']}.",
            by=[stepwise, fit_additive],
            inputs=[
                rows(years, ~years["brood_year"].isin(CASES[row["case"]][1])),
                rows(searches, reading=row["reading"], case=row["case"]),
            ],
        )


def table2(fits: pd.DataFrame) -> Iterator[Value]:
    """Degrees of freedom and deviances, and the test between the two kinds of fit."""
    searched = fits[fits["model"] != "2A"]
    kinds: dict[str, Callable[..., Any]] = {"gam": fit_additive, "parametric": Regression}
    for row, kind, part in product(searched.to_dict("records"), kinds, ["residual_df", "deviance"]):
        column, model = f"{kind}_{part}", row["model"]
        cited = [rows(fits, model=model)]
        yield Value(f"{column}_{model}", row[column], by=[kinds[kind]], inputs=cited)
    worst = searched.sort_values("deviance_p").iloc[0]
    yield Value(
        "approximations_adequate",
        worst["deviance_p"],
        note=f"Model {worst['model']}.",
        by=[deviance_test],
        inputs=[rows(fits, fits["model"] != "2A")],
    )


def table3(tables: Tables, errors: pd.DataFrame, outcomes: rankings.Outcomes) -> Iterator[Value]:
    """MAPE, LAPE and coverage. Coverage comes from a bootstrap, so it has a Monte Carlo error."""
    predictions, places = tables["predictions"], tables["places"]
    for row, metric in product(errors.to_dict("records"), ["mape", "lape"]):
        yield Value(
            f"{row['validation']}_{metric}_{row['model']}",
            row[metric],
            by=[_forecaster(row["model"]), score],
            inputs=[rows(predictions, validation=row["validation"], model=row["model"])],
        )
    for row in tables["coverages"].to_dict("records"):
        claim, share = f"{row['validation']}_coverage_{row['model']}", row["paper_coverage"]
        reading, given = SMEARING[row["smearing"]], sorted(rankings.left_open(outcomes[claim]))
        counts = listing((round(float(each) * row["years"]) for each in given), "or")
        draw = averages.marine_survival_bootstrap if row["model"] == "1A" else residual_bootstrap
        yield Value(
            claim,
            share,
            reading,
            row["error"],
            f"{share * row['years']:.0f} of {row['years']} years. In {RERUNS}: {counts}.",
            plausible=OR.join(each for each in given if each != f"{share:.2f}" and not reading),
            marginal=rankings.marginal(outcomes[claim]),
            by=[draw, _forecaster(row["model"]), rankings.reruns],
            inputs=[rows(places, **{key: row[key] for key in ["smearing", *KEYS]})],
        )


def table4(tables: Tables, errors: pd.DataFrame, outcomes: rankings.Outcomes) -> Iterator[Value]:
    """The ranks, and what the paper draws from their sums."""
    scores, cited = tables["scores"], tables["scores"]["model"].isin(errors["model"])
    for smearing, coverages in tables["coverages"].groupby("smearing"):
        reading = SMEARING[str(smearing)]
        found = rankings.answers(errors.merge(coverages, on=KEYS).assign(run=0)).iloc[0]
        for claim, answer in zip(found.index, found, strict=True):
            others = [] if reading else sorted(rankings.left_open(outcomes[claim]) - {answer})
            validations = [each for each in VALIDATIONS if claim.startswith(each)] or VALIDATIONS
            yield Value(
                claim,
                answer,
                reading,
                note=f"Our answer varies among {RERUNS}." if others else "",
                plausible=OR.join(others),
                marginal=rankings.marginal(outcomes[claim]),
                by=[score, rank, rankings.answers, rankings.left_open],
                inputs=[rows(scores, cited & scores["validation"].isin(list(validations)))],
            )
    hindcasts = errors[errors["validation"] == "hindcast"].set_index("model")["mape"]
    yield Value(
        "hindcast_lowest_mape",
        str(hindcasts.idxmin()),
        by=[Regression, averages.marine_survival, score],
        inputs=[rows(scores, cited, validation="hindcast")],
    )


def environment(scores: pd.DataFrame, unrelated: pd.DataFrame) -> Iterator[Value]:
    """The gain in MAPE, and how often shuffled variables gain as much by the same search."""
    gain = gains.environment_gain(scores)
    by_chance = gains.by_chance(scores, unrelated, "shuffled")
    six = scores["model"].isin(gains.PLAIN + gains.ENVIRONMENTAL)
    yield Value(
        "environment_gain",
        gain,
        note=f"We set it against {len(by_chance)} shuffles of the variables among the years.",
        if_wrong=shuffles.chance_of(gain, by_chance),
        by=[Regression, gains.environment_gain, shuffles.unrelated, shuffles.chance_of],
        inputs=[
            rows(scores, six & scores["validation"].isin(list(VALIDATIONS))),
            rows(unrelated, order="shuffled"),
        ],
    )


def arithmetic(printed: pd.DataFrame) -> Iterator[Value]:
    """The rank-sums that follow from Table 3 as printed."""
    for validation, ranks in rank(printed).groupby("validation"):
        totals, cited = rankings.written(ranks["total"]), [rows(printed, validation=validation)]
        yield Value(f"{validation}_totals_follow", totals, by=[rank], inputs=cited)


def in_words(tables: Tables) -> Iterator[Value]:
    """The results that the paper gives without a number."""
    every, flows = tables["autocorrelation"], tables["winter_flow"]
    for data, tests in every.groupby("data"):
        for column, reading in [("by_bounds", ""), ("by_exact", "the exact Durbin–Watson test")]:
            found = tests["model"][tests[column]]
            note = (
                f"{len(found)} of {len(tests)} fits, from model {listing(sorted(set(found)))}. "
                f"The paper names no level, and we test one-sided at {diagnostics.ALPHA:.0%}."
            )
            yield Value(
                f"autocorrelation_{data}",
                len(found),
                reading,
                note=note if len(found) else "",
                by=[diagnostics.autocorrelation, durbin_watson_bounds],
                inputs=[rows(every, data=data)],
            )
    for row in flows.to_dict("records"):
        yield Value(
            f"winter_flow_{row['model']}",
            row["p_value"],
            "" if row["df"] == 1 else "a parabola",
            by=[diagnostics.winter_flow],
            inputs=[rows(flows, model=row["model"], df=row["df"])],
        )
    for row in tables["associations"].to_dict("records"):
        yield Value(
            row["claim"],
            row["estimate"],
            lower=row["lower"],
            upper=row["upper"],
            by=[diagnostics.associations],
        )


def run(
    tables: Tables, printed: pd.DataFrame, *, search: Search, seed: int
) -> dict[str, pd.DataFrame]:
    """Give every value. `printed` is Table 3, which only the arithmetic check sees."""
    years, scores = tables.get("table1", tables["years"]), tables["scores"]
    errors = scores.dropna(subset="paper_coverage")[[*KEYS, "mape", "lape"]]
    errors = errors[errors["validation"].isin(VALIDATIONS)]
    outcomes = rankings.outcomes(tables["places"], errors, stream(seed, "reruns"))
    on_all_years = [
        *table2(tables["fits"]),
        *table3(tables, errors, outcomes),
        *table4(tables, errors, outcomes),
        *environment(scores, tables["unrelated"]),
        *in_words(tables),
        *(later_broods(tables) if "later" in tables else []),
    ]
    values = [
        *selections(tables["searches"], years, search),
        *traced(on_all_years, inputs=[rows(years)]),
        *arithmetic(printed),
    ]
    return {"recomputed": table(values)}
