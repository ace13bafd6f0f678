"""The columns of a brood table or of yearly counts."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from salmonrun.tables.ages import Age, families, parse_ages
from salmonrun.tables.columns import BROOD_YEAR, Role, matches
from salmonrun.tables.errors import InputError
from salmonrun.tables.numerals import mostly_numbers
from salmonrun.tables.page import Page

MOST_CODES = 4  # a column with so few values is no count of fish
RETURN_YEARS = ("return_year", "run_year", "return_yr", "run_yr", "ret_yr", "calendar_year")
YEAR = replace(BROOD_YEAR, fallbacks=(*BROOD_YEAR.fallbacks, *RETURN_YEARS))
RUN = Role(
    "run",
    ("total_run", "run_size", "total_run_size", "run_total", "runsize"),
    fallbacks=("total", "sum"),
    required=False,
    counts_fish=True,
    is_quiet=True,
)
CATCH = Role(
    "catch",
    ("harvest",),
    fallbacks=("total_catch", "total_harvest"),
    required=False,
    counts_fish=True,
)
WILD = Role("wild_fraction", ("wild", "fracwild", "fraction_wild", "pnos"), required=False)
RATE = Role("harvest_rate", required=False, may_be_percent=True)
YEARLY = [RUN, CATCH, RATE, WILD]


def age_columns(page: Page) -> dict[str, tuple[Age, str]]:
    """The age and the heading of each part such as `age_4`, which `--column` can also name."""
    header = page.header.names
    family = next(iter(families(header)), {})
    chosen = {
        age: name
        for part, name in page.choices.columns.items()
        if part.startswith("age_") and (age := parse_ages([part])[0])
    }
    if twice := [age for age, n in Counter(family.values()).items() if n > 1 and age not in chosen]:
        raise InputError(f"{page.path} has two columns for age {twice[0]}. Rename or remove one.")
    taken = set(page.choices.columns.values())
    found = {age: header[i] for i, age in family.items() if header[i] not in taken} | chosen
    return {f"age_{age}": (age, found[age]) for age in sorted(found, key=lambda age: age.total)}


def yearly_roles(page: Page) -> list[Role]:
    """Those of yearly counts, but for a `run` that is a run's timing, such as Fall or a code."""
    rows = [row for number, row in page.grid.rows.items() if number > page.header.rows[-1]]
    cells = {row[i] for i in matches(page.header.names, RUN, {}) for row in rows if i < len(row)}
    is_count = mostly_numbers(cells) and len(cells) > MOST_CODES
    return YEARLY if is_count or "run" in page.choices.columns else YEARLY[1:]


def age_roles(ages: Mapping[str, tuple[Age, str]]) -> list[Role]:
    """A part for each age."""
    return [Role(part, counts_fish=True, may_be_percent=True, is_quiet=True) for part in ages]
