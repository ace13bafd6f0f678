"""Stage: read a stock's file, and decide which models its columns and years allow."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.broods import finished
from salmonrun.methods.forecast.labels import MODELS
from salmonrun.methods.forecast.models import COVARIATES_ALONE, EQUATIONS
from salmonrun.methods.forecast.settings import MIN_HINDCASTS, MIN_TRAINING_YEARS
from salmonrun.methods.preview import Preview
from salmonrun.methods.series.reading import open_series, read_series
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import SMOLTS, SPAWNERS, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.years import spans, step

MIN_YEARS = MIN_TRAINING_YEARS + MIN_HINDCASTS
MAX_YEARS = 300
ROLES = [replace(SPAWNERS, required=False), replace(SMOLTS, required=False)]
SEVERAL_AGES = (
    "These fish return at several ages, so a brood is not one year’s run, and these hindcasts use "
    "broods that would still have been at sea. For next year’s run, use “salmonrun outlook”."
)
EARLIER = ["spawners", "smolts"]
COUNTS = ["recruits", *EARLIER]


def run(
    source: Path,
    *,
    covariates: list[str],
    freshwater: list[str],
    last_brood: int | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the clean years, each model's candidate variables, and notes on what was left out."""
    roles = ROLES + [Role(name, signed=True) for name in covariates]
    table = read_series(source, roles, choices, last_brood=last_brood)
    years = table.stocks[source.stem].filter(COUNTS + covariates)

    if years.filter(EARLIER).isna().all(axis=None):
        years = years.drop(columns=EARLIER, errors="ignore")
    else:  # where the years have counts, a year alone is no row to forecast
        years = years.loc[: years.dropna(how="all").index.max()]
    years["recruits"], partial = finished(years["recruits"], last_brood)
    years, zeros = _without_zeros(years)
    known = years.dropna(subset="recruits")
    if not MIN_YEARS <= len(known) <= MAX_YEARS:
        raise InputError(
            f"{source} has {len(known)} brood years with recruits. A forecast needs at least "
            f"{MIN_YEARS} ({MIN_TRAINING_YEARS} to fit the models and {MIN_HINDCASTS} to test "
            f"them), and takes at most {MAX_YEARS}. Give a series of that length."
        )
    _check_variation(source, known, covariates)
    candidates, left_out = _candidates(years, covariates, freshwater)
    if candidates.empty and _has_earlier_stage(years):
        raise InputError(f"{source} has too few complete years. {left_out[0]} Fill in more years.")
    notes = table.notes + partial + zeros + _gaps(years) + left_out
    return {
        "years": years,
        "candidates": candidates,
        "notes": notes_table(notes, table.warnings + [SEVERAL_AGES] * (table.ages > 1)),
    }


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read."""
    table, _ = open_series(source, ROLES, choices)
    return Preview(table, remark="name any covariates with --covariates A,B" * bool(table.unused))


def _without_zeros(years: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """A count of zero has no logarithm and no percentage error, so it is taken as missing."""
    counts = years.columns.intersection(COUNTS)
    zero = years[counts] == 0
    notes = [
        f"Zero {name} in {spans(years.index[zero[name]])} are taken as not known, "
        "since the models use logarithms and ratios."
        for name in counts
        if zero[name].any()
    ]
    return years.assign(**{name: years[name].mask(zero[name]) for name in counts}), notes


def _gaps(years: pd.DataFrame) -> list[str]:
    notes = []
    if (every := step(years.index)) > 1:
        notes.append("Broods are two years apart, so a five-year mean is that of five broods.")
    if absent := set(range(years.index[0], years.index[-1], every)) - set(years.index):
        notes.append(f"The file has no row for {spans(absent)}.")
    last = years["recruits"].last_valid_index()
    for name in years:
        values = years[name].loc[:last] if name == "recruits" else years[name]
        if values.isna().any():
            notes.append(
                f"No {name} for {spans(values.index[values.isna()])}: {values.isna().sum()} of "
                f"{len(years)} rows are left out of the models that need that column."
            )
    return notes


def _check_variation(source: Path, known: pd.DataFrame, covariates: Sequence[str]) -> None:
    """Refuse a column that never changes, and a covariate that only restates another column."""
    for name in known:
        if known[name].nunique() == 1:
            raise InputError(f"{source}: {name} is the same in every year. Check that column.")
    correlation = known.corr(min_periods=MIN_YEARS).abs()
    for name in covariates:
        twins = correlation.index[np.isclose(correlation[name], 1, rtol=0, atol=1e-12)].drop(
            name, errors="ignore"
        )
        if len(twins):
            raise InputError(
                f"{source}: {name} is {twins[0]} in other units, so it adds nothing that a "
                "forecast could use. Leave it out of the covariates."
            )


def _has_earlier_stage(years: pd.DataFrame) -> bool:
    return any(name in years for name in EARLIER)


def _recruits_only(covariates: Sequence[str]) -> str:
    return (
        "No spawners or smolts were found, so the forecasts are those of the naive baselines"
        + (" and of a model of the covariates alone." if covariates else " alone.")
        + " If the file has such counts, give --column spawners=NAME or --column smolts=NAME."
        + ("" if covariates else " To fit a model without them, give --covariates.")
    )


def _candidates(
    years: pd.DataFrame, covariates: Sequence[str], freshwater: Sequence[str]
) -> tuple[pd.DataFrame, list[str]]:
    offered, notes, equations = [], [], EQUATIONS
    if not _has_earlier_stage(years):
        notes, equations = [_recruits_only(covariates)], {COVARIATES_ALONE.name: COVARIATES_ALONE}
    for name, equation in equations.items():
        variables = equation.candidates(covariates, freshwater)
        if equation.abundance and equation.abundance not in years:
            continue
        if equation.environmental and not set(variables) & set(covariates):
            continue
        if (n := len(equation.rows(years, variables))) >= MIN_YEARS:
            offered += [(name, variable) for variable in variables]
        else:
            needs = ", ".join(dict.fromkeys(["recruits", *equation.counts, *variables]))
            notes.append(
                f"{MODELS[name]} is left out: {n} years have {needs}; it needs {MIN_YEARS}."
            )
    return pd.DataFrame(offered, columns=["model", "variable"]), notes
