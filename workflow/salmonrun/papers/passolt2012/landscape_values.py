"""The values of chapter 2. Areas are the R package's, and summed areas are another reading."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import LEVEL, Value, traced
from salmonrun.claims.verdicts import OR
from salmonrun.methods.landscape.editing import Statistics, both_ways
from salmonrun.methods.landscape.forests import measure
from salmonrun.methods.landscape.regressions import chain, choose, predict
from salmonrun.methods.landscape.trying import attempt
from salmonrun.papers.passolt2012.efficiency import ALL_THREE, ORDINARY, summary
from salmonrun.papers.passolt2012.forests import alike, outside
from salmonrun.papers.passolt2012.intervals import correlation_limits, share
from salmonrun.papers.passolt2012.printed_regressions import MENDED, compare, printed_chains
from salmonrun.stats.resampling import confidence_set
from salmonrun.tables.store import Tables

READINGS = {"package_cv": "", "area_cv": "A merged unit has the area of all its tiles"}
UNIFORM_RUNS, REPEATED_RUNS = 500, 2000  # the thesis's
AS_PRINTED = "The printed regressions"


def _error(sd: float, theirs: int, ours: int) -> float:
    return float(sd * np.sqrt(1 / theirs + 1 / ours))


def repeated(runs: pd.DataFrame) -> Iterator[Value]:
    """Section 2.2.3 and Figure 2.8. An extreme's error is Gumbel's, for normal statistics."""
    count = len(runs)
    for column, reading in READINGS.items():
        sd, kurtosis = runs[column].std(), np.mean((runs[column] - runs[column].mean()) ** 4)
        of_sd = np.sqrt(kurtosis - sd**4) / (2 * sd)
        yield Value("uniform_cv", runs[column].mean(), reading, _error(sd, UNIFORM_RUNS, count))
        yield Value("uniform_cv_sd", sd, reading, _error(of_sd, UNIFORM_RUNS, count))
    error = runs["degree_mean"].std() * np.pi / np.sqrt(6 * np.log(REPEATED_RUNS))
    yield Value("figure2_8_least", runs["degree_mean"].min(), error=error)
    yield Value("figure2_8_most", runs["degree_mean"].max(), error=error)
    yield Value(
        "figure2_8_normal", runs[["package_cv", "degree_mean", "degree_sd"]].skew().abs().max()
    )
    exact = (runs["n"] == 100).mean()
    error = _error(np.sqrt(exact * (1 - exact)), REPEATED_RUNS, count)
    yield Value("figure2_8_exact", REPEATED_RUNS * exact, error=REPEATED_RUNS * error)
    yield Value("figure2_8_fewest", runs["n"].min())
    yield Value("figure2_8_largest", runs["n"].max())


def large(runs: pd.DataFrame) -> Iterator[Value]:
    """Figure 2.7, which is one landscape."""
    claims = dict.fromkeys(READINGS, "cv") | {"degree_mean": "mean", "degree_sd": "sd"}
    for column, claim in claims.items():
        error = _error(runs[column].std(), 1, len(runs))
        yield Value(f"figure2_7_{claim}", runs[column].mean(), READINGS.get(column, ""), error)


def holes(runs: pd.DataFrame) -> Iterator[Value]:
    """What the holes do: Figure 2.2."""
    slopes = [np.polyfit(r["holes"], r["degree_mean"], 1)[0] for _, r in runs.groupby("process")]
    yield Value("holes_lower_degree", max(slopes), inputs=[rows(runs)])
    uniform, inputs = runs.query("process == 'uniform'"), [rows(runs, process="uniform")]
    for claim, column in {"holes_leave_cv": "package_cv", "holes_leave_sd": "degree_sd"}.items():
        means, sds = uniform.groupby("holes")[column].agg(["mean", "std"]).T.to_numpy()
        note = f"It runs from {means.min():.3g} to {means.max():.3g}."
        yield Value(claim, np.ptp(means) / sds.mean(), note=note, inputs=inputs)


def processes(varied: pd.DataFrame) -> Iterator[Value]:
    """What the point processes do: Figure 2.3."""
    pairs = {str(name): (name, "share") for name in varied["family"].unique()}
    for name, (process, control) in (pairs | {"spread": ("cluster", "spread")}).items():
        own = varied[varied["family"] == process]
        r, inputs = own["package_cv"].corr(own[control]), [rows(varied, family=process)]
        lower, upper = correlation_limits(r, len(own))
        yield Value(f"{name}_moves_cv", r, lower=lower, upper=upper, inputs=inputs)


def ordinary(tries: pd.DataFrame, printed: pd.DataFrame) -> Iterator[Value]:
    """Figure 2.9: the tries that meet one ordinary bound, by our refit and as printed."""
    for claim, way in {"efficiency_ordinary": "thesis", "efficiency_printed": "printed"}.items():
        chosen = tries["case"].isin(ORDINARY) & (tries["method"] == way)
        found = [share(claim, int(tries["met"][chosen].sum()), int(chosen.sum()))]
        if way == "printed":
            found = list(traced(found, [printed_chains], [rows(printed)]))
        yield from traced(found, inputs=[rows(tries, chosen)])


def harder(table: pd.DataFrame, tries: pd.DataFrame) -> Iterator[Value]:
    """The rest of Figure 2.9."""
    shares = table.set_index(["method", "case"])["efficiency"]

    def cited(*cases: str, way: str = "thesis") -> list[str]:
        return [rows(tries, tries["case"].isin(cases), method=way)]

    pairs = {"cv": ("CV 140–160", "CV 40–60"), "mean": ("Mean 5.25–5.5", "Mean 4.5–5")}
    for name, (high, usual) in pairs.items():
        gap = shares["thesis", high] - shares["thesis", usual]
        yield Value(f"efficiency_high_{name}", gap, inputs=cited(high, usual))
    means = shares["thesis"].filter(like="Mean")
    yield Value("means_attainable", means.min(), inputs=cited(*means.index))
    for way, reading in {"thesis": "", "printed": AS_PRINTED}.items():
        several = shares[way, ALL_THREE]
        said = "10% to 20%" if 0.1 <= several <= 0.2 else f"{several:.0%}"
        yield Value("efficiency_several", said, reading, inputs=cited(ALL_THREE, way=way))


def appendix(printed: pd.DataFrame) -> Iterator[Value]:
    """What follows from Tables B.1 to B.10 alone."""
    first = printed["table"] == "B.1"
    yield Value("tableB_1_terms", first.sum(), inputs=[rows(printed, first)])
    others = printed[~first & printed["term"].str.contains("aspect")]
    yield Value("aspect_elsewhere", others["table"].nunique(), inputs=[rows(printed, ~first)])
    chosen = printed["table"].isin(["B.7", "B.8"])
    clusters = printed[chosen].astype({"power": float, "coefficient": float})
    cv = np.arange(57, 201)  # the thesis recommends up to 200
    spread = predict(chain(clusters), {"cv": cv, "mean": 5, "sd": 1.6, "n": 100, "aspect": 1})
    negative = cv[spread["raw_spread"] < 0]
    note = f"It is negative from a CV of {negative[0]}." if len(negative) else ""
    inputs = [rows(printed, chosen)]
    yield Value(
        "tableB_8_least", spread["raw_spread"].min(), note=note, by=[predict], inputs=inputs
    )


def predictions(tables: Tables, printed: pd.DataFrame) -> Iterator[Value]:
    """How well each of those tables predicts the control of new landscapes."""
    for row in tables["regressions"].to_dict("records"):
        table, reading = ("B.1", "Mended") if row["table"] == MENDED else (row["table"], "")
        yield Value(
            f"table{table.replace('.', '_')}",
            row["printed_r2"],
            reading,
            note=f"Our refit has {row['ours_r2']:.2f}.",
            by=[compare, predict],
            inputs=[rows(printed, table=table), rows(tables["tested"], family=row["family"])],
        )


def spans(forests: pd.DataFrame, targeted: pd.DataFrame, varied: pd.DataFrame) -> Iterator[Value]:
    """Figure 2.5: whether the generated range takes in every statistic of the real forests.

    Unless 95% of the repeats of the figure agree, either answer is plausible.
    """

    def answer(made: pd.DataFrame) -> str:
        return "not all" if outside(forests, made) else "all"

    repeats = [made for _, made in targeted.groupby("repeat")]
    answers, worst = [answer(made) for made in repeats], max(outside(forests, m) for m in repeats)
    plausible = confidence_set(answers, LEVEL)
    mixed = f"all, in {answers.count('all')} of {len(answers)} runs"
    yield Value(
        "covers_real_forests",
        mixed if len(plausible) > 1 else plausible[0],
        plausible=OR.join(plausible),
        note=f"No run missed more than {worst}.",
        inputs=[rows(forests), rows(targeted)],
    )
    inputs = [rows(forests), rows(varied)]
    yield Value("covers_real_forests", answer(alike(varied)), "Random controls", inputs=inputs)


def values(tables: Tables, printed: pd.DataFrame) -> Iterator[Value]:
    """Every one."""
    made, tries = (both_ways, Statistics.of), tables["tries"]
    yield from traced(repeated(tables["repeated"]), [*made, repeated], [rows(tables["repeated"])])
    yield from traced(large(tables["large"]), [*made, large], [rows(tables["large"])])
    yield from traced(holes(tables["holes"]), [*made, holes])
    yield from traced(processes(tables["varied"]), [*made, correlation_limits])
    yield from traced(ordinary(tries, printed), [attempt, choose])
    yield from traced(harder(tables["efficiency"], tries), [attempt, choose, summary])
    yield from appendix(printed)
    yield from predictions(tables, printed)
    if "forests" in tables:
        found = spans(tables["forests"], tables["targeted"], tables["varied"])
        yield from traced(found, [measure, attempt, outside])
