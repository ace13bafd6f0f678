"""Stage: read each stock's years, and settle which broods are fitted."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.broods import GENERATION, finished
from salmonrun.methods.goals.percentiles import MIN_YEARS
from salmonrun.methods.goals.settings import MIN_BROODS
from salmonrun.methods.preview import Preview
from salmonrun.methods.series.reading import open_series, read_series
from salmonrun.methods.series.usable import usable_broods
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import POPULATION, SPAWNERS, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table

CYCLE_YEARS, CYCLIC = 16, 0.6
ROLES = [
    SPAWNERS,
    replace(POPULATION, required=False),
    Role("capacity_prior", ("smax_prior",), required=False, counts_fish=True),
]


def run(
    source: Path,
    *,
    generation: int | None,
    capacity: float | None,
    hatchery_success: float,
    last_brood: int | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give every year with spawners, what is settled for each stock, and notes."""
    series = read_series(
        source,
        ROLES,
        choices,
        last_brood=last_brood,
        hatchery_success=hatchery_success,
        needs_recruits=False,
    )
    series.refine(lambda years, remarks: _marked(source, years, last_brood, remarks))
    stocks = []
    for name, years in series.stocks.items():
        mean_age = series.mean_ages.get(name)
        stocks.append(
            {
                "population": name,
                "generation": generation or (round(mean_age) if mean_age else GENERATION),
                "generation_from": "option" if generation else "ages" if mean_age else "default",
                "capacity_prior": years.attrs["capacity_prior"] or capacity or np.nan,
                "no_curve": years.attrs["no_curve"],
                "looks_unfinished": years.attrs["looks_unfinished"],
                "ends_in_zeros": years.attrs["ends_in_zeros"],
                "lacks_catch": name in series.uncaught,
                "is_cyclic": _is_cyclic(years["spawners"]),
            }
        )
    if capacity and len(stocks) > 1:
        series.warnings.append(
            "The one --capacity is the prior of every stock that has no capacity_prior of its own."
        )
    if hatchery_success and (series.table.frame.get("wild_fraction", pd.Series(1)) < 1).any():
        series.warnings.append(
            f"Spawners include hatchery fish, each as {hatchery_success:g} of a wild one, and so "
            "does the status. To judge the wild fish alone, give --hatchery-success 0."
        )
    kept = {name: years[["spawners", "recruits", "use"]] for name, years in series.stocks.items()}
    return {
        "years": pd.concat(kept, names=["population"]).reset_index(),
        "stocks": pd.DataFrame(stocks),
        "unusable": series.left_out(),
        "notes": notes_table(series.notes, series.warnings),
    }


def preview(source: Path, choices: Choices) -> Preview:
    """How a file would be read."""
    return Preview(open_series(source, ROLES, choices)[0])


def _is_cyclic(spawners: "pd.Series[float]") -> bool:
    """Whether the year's place in a cycle of four, or so of two, explains most of ln(spawners)."""
    counted = spawners[spawners > 0]
    logs, line = np.log(counted.to_numpy()), counted.index.to_numpy() % 4
    means = np.bincount(line, logs) / np.bincount(line).clip(1)
    return len(logs) >= CYCLE_YEARS and bool(means[line].var() > CYCLIC * logs.var())


def _own_prior(source: Path, years: pd.DataFrame) -> float | None:
    priors = years.get("capacity_prior", pd.Series())
    own = priors[priors > 0].drop_duplicates()
    if len(own) > 1:
        raise InputError(f"{source}: capacity_prior changes in {own.index[1]}. Give it one value.")
    return next(iter(own), None)


def _marked(
    source: Path, years: pd.DataFrame, last_brood: int | None, remarks: list[str]
) -> pd.DataFrame:
    """A year's `use` is `fit`, `predict` if its recruits are still to come, or else `count`."""
    recruits, doubts = finished(years["recruits"], last_brood)
    years = years.assign(recruits=recruits)
    last = recruits[recruits > 0].index.max()
    is_later = ~(years.index <= last)
    fitted, no_curve = years.index[:0], ""
    try:
        fitted = usable_broods(source, years[~is_later], MIN_BROODS, remarks).index
    except InputError as error:
        if years["spawners"].count() < MIN_YEARS:
            raise InputError(
                f"{error} The percentile method needs {MIN_YEARS} years of spawners."
            ) from None
        no_curve = str(error).replace(str(source), "It", 1).replace("It: ", "Its ")
    is_pending = is_later & (years["spawners"] > 0) & bool(len(fitted))
    use = np.select([years.index.isin(fitted), is_pending], ["fit", "predict"], "count")
    marked = years.assign(use=use, recruits=recruits.mask(is_later)).dropna(subset="spawners")
    remarks += doubts if last_brood else []
    marked.attrs = {
        "capacity_prior": _own_prior(source, years),
        "no_curve": no_curve,
        "ends_in_zeros": bool((recruits[is_pending] == 0).any()),
        "looks_unfinished": bool(doubts and not last_brood),
    }
    return marked
