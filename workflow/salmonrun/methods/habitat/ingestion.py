"""Stage: read the broods and the attributes, and name what cannot be used."""

from dataclasses import replace
from pathlib import Path
from textwrap import shorten

import pandas as pd

from salmonrun.methods.broods import finished
from salmonrun.methods.habitat.attributes import read_attributes, read_new
from salmonrun.methods.habitat.settings import MIN_BROODS, MIN_STOCKS, Slice
from salmonrun.methods.preview import Preview
from salmonrun.methods.series.reading import Series, read_series
from salmonrun.methods.subsets.new_rows import lacking, unlike_units
from salmonrun.methods.subsets.terms import check_size, usable
from salmonrun.report.text import listing, some
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import POPULATION, SPAWNERS, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.notes import notes_table
from salmonrun.tables.years import spans

ROLES = [
    *[POPULATION, SPAWNERS],
    Role("region", required=False, holds="names"),
    Role("dams", ("n_dams", "dams_passed"), required=False),
    Role("transit_time", ("wtt", "water_transit_time"), required=False),
]
EXTRAS = [role.name for role in ROLES[2:]]
MAX_STOCKS = 1000
MAX_CELLS = 50_000_000  # rows times the effects of each year and region


def run(
    source: Path,
    habitat: Path,
    new: Path | None = None,
    *,
    predictors: list[str],
    fixed: list[str],
    categorical: list[str],
    summed: list[str],
    unscreened: list[str],
    candidates: list[list[str]],
    max_terms: int | None,
    without: Slice | None,
    last_brood: int | None,
    attributes_sheet: str | None,
    predict_sheet: str | None,
    choices: Choices,
) -> dict[str, pd.DataFrame]:
    """Give the usable broods, the attributes of the stocks that have them all, and notes."""
    own = replace(choices, columns={k: v for k, v in choices.columns.items() if k != "area"})
    series = read_series(source, ROLES, own, last_brood=last_brood)
    notes = [f"{source.name}: {note}" for note in series.notes]
    warnings = series.warnings + [f"{n} is left out. {why}" for n, why in series.left_out().values]
    every = _together(series)
    remarked: dict[str, list[str]] = {}
    for stock, rows in every.groupby("population"):
        recruits, remarks = finished(rows.set_index("brood_year")["recruits"], last_brood)
        every.loc[rows.index, "recruits"] = recruits.to_numpy()
        for remark in remarks:
            remarked.setdefault(remark, []).append(str(stock))
    notes += [f"{listing(stocks)}: {remark}" for remark, stocks in remarked.items()]
    broods = _usable_broods(every, notes)
    _check_broods(source, broods, without, notes + warnings)

    stock_column = {"population": series.table.headers["population"]}
    alike = replace(choices, columns=choices.columns | stock_column)
    read = read_attributes(habitat, categorical, summed, attributes_sheet, alike)
    notes += read.notes
    attributes = _matched(read.stocks, every["population"], habitat, source, notes)
    attributes = attributes[attributes.index.isin(broods["population"])]
    named = [*predictors, *(term for terms in candidates for term in terms)]
    if unknown := [name for name in [*named, *fixed, *unscreened] if name not in attributes]:
        raise InputError(
            f"{habitat} has no attribute {unknown[0]}. It has: {', '.join(attributes.columns)}. "
            "Check the spelling."
        )
    terms = [name for name in attributes.columns if not named or name in named + fixed]
    if len(attributes) >= MIN_STOCKS:
        attributes = attributes[usable(attributes, terms, notes)]
    for name in attributes.columns.intersection(terms):
        if len(without_it := attributes.index[attributes[name].isna()]):
            notes.append(f"No {name} for {listing(without_it)}: left out of stage two.")
    attributes = attributes.dropna(subset=attributes.columns.intersection(terms))
    if len(attributes) < MIN_STOCKS or attributes.empty:
        raise InputError(
            f"{habitat} gives usable attributes to {len(attributes) * (not attributes.empty)} of "
            f"the stocks in {source}, and stage two needs {MIN_STOCKS}. {_why(notes)} Spell the "
            "stocks alike in both files, and name well-filled attributes with --predictors."
        )
    most = max((len({*terms, *fixed}) for terms in candidates), default=max_terms)
    check_size(habitat, attributes, list(attributes.columns), fixed, most)
    new_basins = stored(attributes).head(0)
    if new:
        sheet = predict_sheet or (attributes_sheet if new == habitat else None)
        other = read_new(new, attributes, read.classes, summed, sheet, alike)
        basins = other.stocks
        notes += [note for note in other.notes if note not in notes]
        warnings += unlike_units(new, attributes.columns, other.units, read.units)
        warnings += lacking(new, basins, list(attributes.columns))
        if counted := [n for n in basins.index if n.casefold() in attributes.index.str.casefold()]:
            notes.append(f"{new.name}: predicted as if new, though fitted too: {some(counted)}.")
        new_basins = stored(basins)
    return {
        "broods": broods,
        "new_basins": new_basins,
        "attributes": stored(attributes),
        "notes": notes_table(notes, warnings),
    }


def preview(source: Path, choices: Choices) -> Preview:
    """How the file of broods would be read."""
    series = read_series(source, ROLES, choices)
    notes = series.notes + [f"Warning: {warning}" for warning in series.warnings]
    _check_broods(source, _usable_broods(_together(series), notes), None, notes)
    remark = "attributes.csv is a second table, with a row for each stock"
    return Preview(series.table, {"attributes": "attributes.csv"}, remark, notes)


def _together(series: Series) -> pd.DataFrame:
    every = pd.concat(dict(sorted(series.stocks.items())), names=["population"]).reset_index()
    return every.filter(["brood_year", "population", "spawners", "recruits", *EXTRAS])


def stored(attributes: pd.DataFrame) -> pd.DataFrame:
    """A row for each stock and term, which keeps names apart from numbers on disk."""
    return (
        pd.concat(
            pd.DataFrame(
                {
                    "term": name,
                    "value" if pd.api.types.is_numeric_dtype(values) else "level": values,
                }
            )
            for name, values in attributes.items()
        )
        .reindex(columns=["term", "level", "value"])
        .rename_axis("population")
    )


def restored(table: pd.DataFrame) -> pd.DataFrame:
    """The inverse of `stored`."""
    terms = table.set_index("population").groupby("term", sort=False)
    return pd.DataFrame(
        {t: rows["value" if rows["level"].isna().all() else "level"] for t, rows in terms}
    )


def _usable_broods(broods: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    empty = [name for name in EXTRAS if name in broods and broods[name].isna().all()]
    notes += [f"{name} is left out: it is empty." for name in empty]
    broods = broods.drop(columns=empty)
    stocks = set(broods["population"])
    faults = {
        **{f"an empty {name}": broods[name].isna() for name in broods.columns},
        "zero spawners or recruits, which have no logarithm": (
            broods[["spawners", "recruits"]] == 0
        ).any(axis="columns"),
    }
    for fault, rows in faults.items():
        if rows.any():
            lost = broods[rows].groupby("population")["brood_year"]
            where = "; ".join(f"{name} {spans(years)}" for name, years in lost)
            notes.append(f"Left out for {fault} ({rows.sum()} of {len(rows)} rows): {where}.")
    broods = broods[~pd.DataFrame(faults).any(axis="columns")]
    spawners = broods.groupby("population")["spawners"]
    broods = broods[
        (spawners.transform("size") >= MIN_BROODS) & (spawners.transform("nunique") > 1)
    ]
    if short := sorted(stocks - set(broods["population"])):
        notes.append(
            f"Left out, with under {MIN_BROODS} broods or unvarying spawners: {listing(short)}."
        )
    return broods


def _why(notes: list[str]) -> str:
    """What has been left out so far, briefly enough for one message."""
    return " ".join(
        shorten(note, 200) for note in notes if "left out" in note.lower() or "Only in" in note
    )


def _check_broods(
    source: Path, broods: pd.DataFrame, without: Slice | None, notes: list[str]
) -> None:
    stocks = broods["population"].nunique()
    if not MIN_STOCKS <= stocks <= MAX_STOCKS:
        raise InputError(
            f"{source} has {stocks} stocks with at least {MIN_BROODS} usable broods. The method "
            f"needs {MIN_STOCKS}, and takes at most {MAX_STOCKS:,}. {_why(notes)}"
        )
    regions = broods["region"].nunique() if "region" in broods else 0
    if len(broods) * broods["brood_year"].nunique() * (1 + regions) > MAX_CELLS:
        raise InputError(
            f"{source} has too many years and regions for its rows. Merge some regions."
        )
    if without and not without.holds(broods).any():
        raise InputError(f"{source} has no usable brood of {without}. Check --without.")


def _matched(
    attributes: pd.DataFrame,
    stocks: "pd.Series[str]",
    habitat: Path,
    source: Path,
    notes: list[str],
) -> pd.DataFrame:
    """Match the two files' names, whatever their case, and note those found in only one."""
    spelling = {name.casefold(): name for name in stocks}
    renamed = attributes.rename(
        lambda name: name if name in set(stocks) else spelling.get(name.casefold(), name)
    )
    attributes = renamed if renamed.index.is_unique else attributes
    if alone := sorted(set(stocks) - set(attributes.index)):
        notes.append(f"Only in {source.name}, so in stage one alone: {listing(alone)}.")
    if alone := sorted(set(attributes.index) - set(stocks)):
        notes.append(f"Only in {habitat.name}, so left out: {listing(alone)}.")
    return attributes.sort_index()
