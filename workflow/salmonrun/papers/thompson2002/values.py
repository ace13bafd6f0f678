"""Stage: the value of each of the paper's claims."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import LEVEL, Value, read_printed, table, traced
from salmonrun.methods.habitat.ricker import Ricker
from salmonrun.methods.habitat.stage_one import rank
from salmonrun.methods.habitat.stage_two import with_intervals
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.papers.thompson2002 import arithmetic, choices, equal_a
from salmonrun.papers.thompson2002.studies import FINDINGS, TRUE_TERMS, VARIANTS, candidates
from salmonrun.report.text import number
from salmonrun.stats.averaging import unconditional
from salmonrun.stats.grouped import grouped_least_squares
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables

REPLICATES = 2000
STAGE_ONE: list[Callable[..., Any]] = [Ricker.fit, grouped_least_squares, rank]
STAGE_TWO: list[Callable[..., Any]] = [Ricker.fit, Ranking.averages, unconditional, with_intervals]


def stage_one(study: Tables) -> Iterator[Value]:
    """The kind of a, and the order of the models that count dams."""
    models, broods = study["stage1_models"], study["broods"]
    yield choices.winner("common_a", models, broods)
    yield choices.winner("common_a_regional", models[models["number"] <= 2], broods)
    yield choices.order("ranking_mortality", models[models["number"] <= 4])


def f_tests(tests: pd.DataFrame) -> Iterator[Value]:
    """Whether the stocks' a differ by more than their errors."""
    for row in tests[tests["period"] == "paper"].to_dict("records"):
        note = f"F = {number(row['f'], 2)}, on {row['extra']} and {row['df']} degrees of freedom."
        cited = [rows(tests, period="paper", errors=row["errors"])]
        yield Value(f"equal_a_{row['errors']}", row["p"], note=note, inputs=cited)


def _row(table: pd.DataFrame, **equal: object) -> "pd.Series[float]":
    return table[(table[list(equal)] == list(equal.values())).all(axis="columns")].iloc[0]


def change(claim: str, term: "pd.Series[float]", scalar: float = 1, reading: str = "") -> Value:
    """An averaged coefficient and its interval, for so large a change in the attribute."""
    mean, lower, upper = scalar * term[["conditional", "lower", "upper"]]
    note = f"From {term['basins']:.0f} gauged basins."
    return Value(claim, mean, reading, lower=lower, upper=upper, note=note)


def effects(study: Tables, others: pd.DataFrame, table5: pd.DataFrame) -> Iterator[Value]:
    """Table 5's slopes and the abstract's changes, with each other choice as a reading."""
    n, scalars = len(study["rows"]), table5.set_index("term")["scalar"].iloc[1:].astype(float)
    terms = with_intervals(study["terms"], n).assign(basins=n)
    for term, scalar in scalars.to_dict().items():
        claims = {f"effect_{term}": 1.0}
        if term in FINDINGS:
            claims |= {f"sign_{term}": scalar, f"size_{term}": scalar}
        for claim, step in claims.items():
            own = change(claim, _row(terms, term=term), step)
            yield replace(own, inputs=[rows(study["terms"], term=term)])
            for variant, reading in VARIANTS.items():
                yield change(claim, _row(others, variant=variant, term=term), step, reading)


def best_model(study: Tables, printed: Tables, rng: np.random.Generator) -> Value:
    """The best of Table 4's models, and how often these basins would miss the printed one."""
    ranking = Ranking(Design.read(study["rows"], study["columns"]), "aicc", None, candidates())
    slopes = printed["table5"].set_index("term")["estimate"][TRUE_TERMS].astype(float)
    return replace(
        choices.best_row(study["models"], list(printed["table4"]["terms"])),
        if_right=choices.chance_implausible(ranking, slopes, REPLICATES, rng),
        by=[Ricker.fit, Ranking.__init__, choices.chance_implausible],
    )


def elevations(habitat: pd.DataFrame) -> Iterator[Value]:
    """Each region's mean. With no difference between regions, it would be that of the rest."""
    for region, heights in habitat.groupby("REGION")["WELEV"]:
        lower, upper = stats.t.interval(LEVEL, len(heights) - 1, heights.mean(), stats.sem(heights))
        yield Value(
            f"elevation_{region}",
            heights.mean(),
            lower=float(lower),
            upper=float(upper),
            neutral=habitat["WELEV"].drop(heights.index).mean(),
            note=f"From {len(heights)} whole gauged basins, where the paper has subwatersheds.",
            by=[elevations],
            inputs=[rows(habitat, REGION=region)],
        )


def varied(claim: str, variant: str, term: str, variants: Tables, table5: pd.DataFrame) -> Value:
    """The abstract's change in 1/b, under one of our other choices."""
    others, scalar = variants["effects"], float(table5.set_index("term")["scalar"][term])
    own = change(claim, _row(others, variant=variant, term=term), scalar)
    cited = [rows(variants["habitat"]), rows(others, variant=variant, term=term)]
    return replace(own, by=STAGE_TWO, inputs=cited)


def later(variants: Tables, table5: pd.DataFrame) -> Iterator[Value]:
    """The three conclusions, on the broods after the paper's."""
    broods = variants["later_broods"]
    common = choices.winner("later_common_a", variants["later_models"], broods)
    yield replace(common, by=STAGE_ONE, inputs=[rows(broods), rows(variants["later_models"])])
    signs = (varied(f"later_sign_{term}", "later", term, variants, table5) for term in FINDINGS)
    yield from traced(signs, inputs=[rows(broods)])


def public_values(
    study: Tables, variants: Tables, printed: Tables, rng: np.random.Generator
) -> Iterator[Value]:
    """What the study on public data bears on."""
    broods, habitat = rows(study["broods"]), rows(variants["habitat"])
    yield from traced(stage_one(study), STAGE_ONE, [broods, rows(study["stage1_models"])])
    yield from traced(f_tests(variants["equal_a"]), [equal_a.f_test, equal_a.whitened], [broods])
    slopes = effects(study, variants["effects"], printed["table5"])
    yield from traced(slopes, STAGE_TWO, [broods, habitat])
    second = varied("second_proxy", "least_protected", "MNG_FOR", variants, printed["table5"])
    yield from traced([second], inputs=[broods])
    best = best_model(study, printed, rng)
    yield replace(best, inputs=[broods, habitat, rows(study["models"])])
    yield from elevations(variants["habitat"])
    yield from later(variants, printed["table5"])


def run(
    printed: list[Path], study: Tables, variants: Tables, *, seed: int
) -> dict[str, pd.DataFrame]:
    """Give the values. `study` and `variants` are empty without public data."""
    tables = {path.stem: read_printed(path) for path in printed}
    public = public_values(study, variants, tables, stream(seed)) if study else []
    return {"recomputed": table([*arithmetic.values(tables), *public])}
