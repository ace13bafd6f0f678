"""The ages of a long table, as people and spreadsheets write them."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from salmonrun.methods.outlook.runs import ALL
from salmonrun.report.text import some
from salmonrun.tables.ages import parse_ages
from salmonrun.tables.years import spans

SUMS = ["all", "total", "all ages", "sum"]
DECIMAL = re.compile(r"\d[.,]\d+(e[+-]?0+)?", re.IGNORECASE)
DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+.*|\d+[-. ]+[A-Z][a-zä]{2}|[A-Z][a-zä]{2}[-.]\d+")


@dataclass(frozen=True)
class Labels:
    """Each row's age, in our spelling. A row that is left out has none."""

    ages: "pd.Series[str]"
    faults: dict[str, str]  # by stock
    notes: list[str]
    warnings: list[str]


def age_labels(source: Path, frame: pd.DataFrame) -> Labels:
    """From `stock`, `return_year`, `returns` and any `age`. Each stock has its own notation."""
    if "age" not in frame:
        return Labels(pd.Series(ALL, frame.index), {}, [], [])
    given, stock, has_fish = frame["age"].fillna(""), frame["stock"], frame["returns"] > 0
    found = {
        (name, label): age
        for name, own in given.groupby(stock).unique().items()
        for label, age in _read(list(own)).items()
    }
    ages = pd.Series([found.get(row) for row in zip(stock, given, strict=True)], frame.index, "str")
    is_sum = given.str.casefold().isin(SUMS)
    is_unaged = is_sum.groupby(stock).transform("all") | (given == "").groupby(stock).transform(
        "all"
    )
    ages[is_unaged] = ALL
    is_sum &= ~is_unaged

    unread = stock[ages.isna() & ~is_sum & has_fish].drop_duplicates()
    faults = {stock[row]: f"{source}, row {row}: {_fault(given[row])}" for row in unread.index}
    is_aged = (ages.notna() & has_fish).groupby([stock, frame["return_year"]]).transform("sum") > 0
    alone = frame[is_sum & has_fish & ~is_aged].dropna(subset="return_year")
    notes, warnings = [], []
    if repeats := is_sum.sum() - len(alone):
        notes.append(f"Left out, as totals of the other ages: {repeats:,} rows.")
    if len(alone):
        warnings.append(
            f"Years with a total but no ages are not used: {by_stock(alone)}. Share those runs "
            "among the ages, or give totals alone."
        )
    return Labels(ages, faults, notes, warnings)


def by_stock(rows: pd.DataFrame) -> str:
    """Each `stock` with its `return_year`s, as in Wood (1990–1992)."""
    years = rows.groupby("stock", sort=False)["return_year"]
    return some(f"{name} ({spans(own.astype(int)).replace(', ', '; ')})" for name, own in years)


def _read(labels: list[str]) -> dict[str, str]:
    """One stock's ages. As numbers, a total age of 4 may be 4.0, and the European 1.0 may be 1."""
    plain = [_plain(label) for label in labels]
    if all(label.endswith(".0") for label in plain if "." in label):
        plain = [label.removesuffix(".0") for label in plain]
    elif {label for label in plain if label.isdigit()} <= {"1", "2"}:
        plain = [f"{label}.0" if label.isdigit() else label for label in plain]
    return {label: str(age) for label, age in zip(labels, parse_ages(plain), strict=True) if age}


def _plain(label: str) -> str:
    """Without a number's formatting, as in 1.20, 1.2E+00 or 1.2000000477."""
    if DECIMAL.fullmatch(label := unicodedata.normalize("NFKC", label)):
        return str(round(float(label.replace(",", ".")), 5))
    return label


def _fault(label: str) -> str:
    if DATE.fullmatch(label):
        return (
            f"“{label}” is not an age. A spreadsheet may have made a date of it: format that "
            "column as text, and enter the ages again."
        )
    return f"{f'“{label}” is not an age' if label else 'it has no age'}. Write it as 1.2 or as 4."
