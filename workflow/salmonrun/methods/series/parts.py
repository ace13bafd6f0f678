"""The columns of a brood table or of yearly counts."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from salmonrun.tables.ages import Age, families, parse_ages
from salmonrun.tables.columns import BROOD_YEAR, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.page import Page

RETURN_YEARS = ("return_year", "run_year", "return_yr", "run_yr", "ret_yr", "calendar_year")
YEAR = replace(BROOD_YEAR, fallbacks=(*BROOD_YEAR.fallbacks, *RETURN_YEARS))
RUN = Role(
    "run",
    ("total_run", "run_size", "total_run_size", "run_total", "runsize"),
    fallbacks=("total", "sum"),
    required=False,
    counts_fish=True,
)
CATCH = Role(
    "catch",
    ("harvest",),
    fallbacks=("total_catch", "total_harvest"),
    required=False,
    counts_fish=True,
)
WILD = Role("wild_fraction", ("wild", "fracwild", "fraction_wild", "pnos"), required=False)
YEARLY = [RUN, CATCH, WILD]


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


def age_roles(ages: Mapping[str, tuple[Age, str]]) -> list[Role]:
    """A part for each age."""
    return [Role(part, counts_fish=True, may_be_percent=True, is_quiet=True) for part in ages]
