"""Stage: the values of chapter 1, from the thesis's own fish."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.originals import parts
from salmonrun.claims.values import Value, read_printed, table, traced
from salmonrun.methods.survival import prediction
from salmonrun.methods.survival.fitting import models
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.profiles import Surface
from salmonrun.methods.survival.summary import Summary
from salmonrun.papers.passolt2012.barging import allowing_for_smolts
from salmonrun.papers.passolt2012.odds import halves, odds_ratio
from salmonrun.papers.passolt2012.studies import SETS
from salmonrun.papers.passolt2012.survival_values import ramp_lag, winner
from salmonrun.tables.store import Tables

WILD = ["wild_river", "wild_barge"]
CONTESTS = {  # the sets in which the thesis has the ramp win, and their claims
    "wild_river": "best_model",
    **{name: f"best_model_{name}" for name in ["wild_barge", "hatchery_barge", "sawtooth"]},
}


def values(study: Summary, name: str) -> Iterator[Value]:
    """One set's estimates, its lead in AIC, and its yearly rates."""
    for row in study.of("parameters", name).to_dict("records"):
        year = "" if pd.isna(row["year"]) else f"_{row['year']:.0f}"
        times = 100 if row["parameter"] in {"k0", "k1"} else 1
        claim = f"{name}_{row['parameter']}{year}"
        yield Value(claim, times * row["estimate"], by=[Surface.climb, Counts.asymptotes])
    lag = ramp_lag(study, name)
    yield Value(f"table1_5_{name}_aic", lag, by=[models])
    if name in CONTESTS:
        yield Value(CONTESTS[name], winner(lag), by=[models])
    for row in study.of("years", name).dropna(subset="year").to_dict("records"):
        year = f"{row['year']:.0f}"
        yield Value(
            f"{name}_sar_{year}", 100 * row["survived"] / row["tagged"], by=[prediction.run]
        )
        yield Value(
            f"{name}_date_{year}", row["date_correlation"], by=[prediction.date_correlation]
        )
    if name == "wild_river":
        slope = study.of("models", name)["slope"].dropna().item()
        yield Value("length_effect", slope, by=[logistic])
        change = halves(study.of("cells", name)).set_index("half")["ratio"]["change"]
        yield Value("gain_levels_off", change, by=[halves, odds_ratio])
    if name.startswith("grande_ronde"):
        ratio = odds_ratio(study.of("cells", name), "length")["ratio"]
        yield Value(f"{name}_length_effect", ratio, by=[odds_ratio])


def barging(study: Summary) -> Iterator[Value]:
    """Section 1.5.1, from the years that have wild fish both barged and in the river."""
    k1 = study.tables["parameters"].query("parameter == 'k1'").dropna(subset="year")
    both = k1.pivot(index="year", columns="group", values="estimate").reindex(columns=WILD).dropna()
    if both.empty:
        return
    cells, higher = study.tables["cells"], both["wild_barge"] > both["wild_river"]
    inputs = [rows(cells, cells["group"].isin(WILD))]
    yield Value(
        "barging_helps_large",
        "they do" if higher.mean() > 0.5 else "they do not",
        note=f"Barging raises k1 in {higher.sum()} of {len(higher)} years.",
        by=[Surface.climb, Counts.asymptotes],
        inputs=inputs,
    )
    yield Value(
        "barging_returners",
        allowing_for_smolts(*(study.of("cells", name) for name in WILD))["ratio"],
        note="This allows for the lengths of the smolts that were tagged.",
        by=[allowing_for_smolts, odds_ratio],
        inputs=inputs,
    )


def cells(estimates: pd.DataFrame, rates: pd.DataFrame) -> Iterator[tuple[str, ...]]:
    """The printed cells of Tables A.1 to A.7, and of Table 1.4."""
    for source, name, parameter, year, printed, *_ in estimates.to_numpy():
        claim = f"{name}_{parameter}_{year}".rstrip("_")
        whole = "grande_ronde" if name.startswith("grande") else name
        yield claim, f"Table {source}", f"{SETS[name]}: {parameter} {year}", printed, f"{whole}_fit"
    for name, year, printed in rates[["set", "year", "sar"]].to_numpy():
        statement = f"{SETS[name]}, {year}: the return rate"
        yield f"{name}_sar_{year}", "Table 1.4", statement, printed, "table1_4_others"


def run(study: Tables, printed: list[Path]) -> dict[str, pd.DataFrame]:
    """Give the values, and the claims of the tables' cells."""
    summary = Summary(study)
    found = list(barging(summary))
    for name in summary.groups:
        found += traced(values(summary, name), inputs=[rows(study["cells"], group=name)])
    return {"recomputed": table(found), "parts": parts(cells(*map(read_printed, printed)))}
