"""Stage: the value of each claim that rests on public data."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd
import yaml

from salmonrun.claims.values import Value, table, traced
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.papers.greene2005 import (
    deciding_values,
    model_values,
    prediction_values,
    record_values,
    search_values,
    searched_fit,
)
from salmonrun.papers.greene2005.cases import Case, Part
from salmonrun.papers.greene2005.environment import EARLIER, OPEN, Reading
from salmonrun.papers.greene2005.readings import closest
from salmonrun.papers.greene2005.studies import CALIBRATION_YEARS, RESPONSES
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables

Models = Mapping[str, Sequence[str]]
QUOTED = [  # their values a year earlier are checks of ours, which the conclusions quote
    *["estimate_St_four_bay", "estimate_St_four_O3", "explained_St", "searched_St"],
    *["forecast_St", "forecast_Rt", "ocean_St", "ocean_Rt"],
]


def under(reading: str, values: Iterable[Value]) -> Iterator[Value]:
    """The values that have no reading of their own, as values of this one."""
    return (replace(value, reading=reading) for value in values if not value.reading)


def searched(case: Case, criterion: Criterion, seed: int) -> Iterator[Value]:
    """The abstract's 90%, which is the R² of the winner of the search for St."""
    if case.response == "St":
        early = case.design.rows(slice(CALIBRATION_YEARS))
        value = searched_fit.value("searched_St", early, criterion, stream(seed, "searched"))
        yield from traced([value], inputs=[case.broods.head(CALIBRATION_YEARS).cited])


def judged(
    case: Case, models: Models, criterion: Criterion, replicates: int, seed: int
) -> Iterator[Value]:
    """All that follows from one return rate's broods."""
    response, early = case.response, case.design.rows(slice(CALIBRATION_YEARS))
    yield from deciding_values.values(case, models["best"])
    yield from searched(case, criterion, seed)
    yield from model_values.models(case, models)
    yield from prediction_values.values(case, replicates, stream(seed, response))
    yield from traced(model_values.assumptions(response, case.design), inputs=[case.broods.cited])
    found = list(search_values.averages(response, Ranking(early, criterion)))
    found += search_values.search(
        response, early, criterion, replicates, stream(seed, response, "search")
    )
    for name, terms in models.items():
        claim, rng = f"stars_{response}_{name}", stream(seed, response, name)
        found.append(model_values.stars(claim, early.only(terms), replicates, rng))
    if response == "St":
        found += model_values.collinearity(early, stream(seed, "collinearity"))
    yield from traced(found, inputs=[case.broods.head(CALIBRATION_YEARS).cited])


def reread(
    case: Case, models: Models, criterion: Criterion, replicates: int, seed: int
) -> Iterator[Value]:
    """The same under another reading, without the replicates of the search."""
    ranking = Ranking(case.design.rows(slice(CALIBRATION_YEARS)), criterion)
    found = [
        *deciding_values.values(case, models["best"]),
        *searched(case, criterion, seed),
        *model_values.models(case, models),
        *prediction_values.values(case, replicates, stream(seed, case.response)),
        *search_values.averages(case.response, ranking),
        *search_values.picks(case.response, ranking, criterion),
    ]
    return under(case.reading, found)


def run(
    tables: Tables,
    models: Path,
    spawners: Tables,
    recruits: Tables,
    *,
    criterion: Criterion,
    replicates: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the values. `spawners` and `recruits` are the tables of the studies of St and Rt."""
    printed, broods = yaml.safe_load(models.read_bytes()), tables["reread"]
    others = list(dict.fromkeys(map(str, [*OPEN, closest(tables["grid"])])))[1:]
    values = [
        *record_values.table1(tables["seasons"], replicates, stream(seed, "table1")),
        *record_values.table3(Part.of(broods, reading=str(Reading()))),
        *record_values.shifts(tables["shifts"]),
        *record_values.survival(tables["smolts"], replicates, stream(seed, "survival")),
        *deciding_values.later(tables["later"]),
    ]
    for name in others:
        values += under(name, record_values.table3(Part.of(broods, reading=name)))
    for response, study in zip(RESPONSES, [spawners, recruits], strict=True):
        case = Case("", response, Part.of(tables["broods"]), Part.of(study["predictions"]))
        values += judged(case, printed[response], criterion, replicates, seed)
        for name in others:
            own = Part.of(broods, reading=name).where(broods[response].notna())
            predictions = Part.of(tables["forecasts"], reading=name, response=response)
            case = Case(name, response, own, predictions)
            values += reread(case, printed[response], criterion, replicates, seed)
    quoted = [each for each in values if each.reading == str(EARLIER) and each.claim in QUOTED]
    values += [replace(each, claim=f"earlier_{each.claim}", reading="") for each in quoted]
    return {"recomputed": table(values)}
