"""Which form a table has, and what to tell its owner of that."""

import re
from collections.abc import Iterator, Mapping, Sequence

from salmonrun.methods.series.forms import ByAge, Form, Yearly
from salmonrun.methods.series.layout import agree, are_shares, holds_ages, is_run, layout_of
from salmonrun.methods.series.parts import MOST_CODES, RETURN_YEARS
from salmonrun.report.text import listing
from salmonrun.tables.ages import is_age
from salmonrun.tables.errors import InputError
from salmonrun.tables.numerals import mostly_numbers
from salmonrun.tables.reading import Table
from salmonrun.tables.texts import key, words

OF_TOTALS = {"return", "returns", "total", "unaged", "run", "other", "unknown", "jacks", "jack"}
OF_CATCHES = {"catch", "harvest", "exploitation", "er", "hr", "u", "fishery", "commercial", "sport"}
OF_CATCHES |= {"subsistence", "troll", "gillnet", "seine", "hatchery", "phos", "wild", "natural"}
OF_OTHERS = {"spawners", "spawner", "escapement", "per", "year", "timing", "type", "date", "day"}
OF_FISH = {"total", "fish", "adult", "adults", "all", "ages", "age", "brood", "n", "no", "number"}


def form_of(table: Table, ages: Mapping[str, int], asked: Sequence[str]) -> Form:
    """The form that a table has, with what to say of it."""
    own = [part for part in asked if part in table.frame]
    if not ages:
        return Form(table, ages, own, warnings=_check_by_brood(table) if "recruits" in own else [])
    layout, why = layout_of(table, ages)
    total = next((part for part in ["recruits", "run"] if part in table.frame), None)
    form = (_brood_table if layout == "broods" else _yearly)(table, ages, own, total, why)
    if not form.is_plain:
        form.warnings += _ignored(form)
    return form


def _check_by_brood(table: Table) -> list[str]:
    """Without ages, the recruits must go by brood. Refuse them, or warn, if they may not."""
    path, frame, year = table.page.path, table.frame, table.headers["brood_year"]
    layout = table.page.choices.layout
    sort = "Add each year’s ages, as age_3, age_4 and so on"
    name = table.headers["recruits"]
    if layout == "years":
        raise InputError(
            f"{path} has no ages by which to sort each year’s run into broods. {sort}."
        )
    if layout or "spawners" not in frame:
        return []
    if key(year) in map(key, RETURN_YEARS) and "brood_year" not in table.page.choices.columns:
        doubt = f"its years are called “{year}”"
    elif is_run(frame, frame["recruits"]):
        doubt = "it is each row’s spawners and catch"
    else:
        return []
    said = f"“{name}” looks like each year’s run, and not a brood’s recruits, since {doubt}."
    if re.search("recruit|brood", f"{name} {year}".casefold()) and "called" not in doubt:
        return [f"{said} It is used as recruits all the same."]
    raise InputError(f"{path}: {said} {sort}. If it does go by brood, give --layout broods.")


def _brood_table(
    table: Table, ages: Mapping[str, int], own: list[str], total: str | None, why: str
) -> Form:
    by_age = table.frame[list(ages)]
    if total == "run" and not holds_ages(table.frame[total], by_age):
        total = None
    if not total and are_shares(by_age):
        raise InputError(
            f"{table.page.path} has each brood’s ages as shares, and no total. Name the recruits "
            "with --column recruits=NAME."
        )
    said = f"Read as a brood table, since {why}. Recruits are "
    if total == "recruits" and "total" not in table.headers[total].casefold():
        is_named = "brood" in table.headers["brood_year"].casefold() or why.startswith("the older")
        return Form(
            table, ages, own, total, [] if is_named else [f"{said}“{table.headers[total]}”."]
        )
    columns = listing(table.headers[part] for part in ages)
    source = f"“{table.headers[total]}”" if total else f"the sum of {columns}"
    return ByAge(table, ages, own, total, [f"{said}{source}."])


def _yearly(
    table: Table, ages: Mapping[str, int], own: list[str], total: str | None, why: str
) -> Form:
    path, frame = table.page.path, table.frame
    if "spawners" not in frame:
        raise InputError(f"{path} has yearly counts, but no spawners. Use --column spawners=NAME.")
    if "catch" in frame and (0 < frame["catch"].max() <= 1 or "%" in table.headers["catch"]):
        raise InputError(
            f"{path}: the catch looks like a rate. Give it in fish, or name it with "
            "--column harvest_rate=NAME."
        )
    doubts = []
    is_bare = bool(total) and key(table.headers[str(total)]) in {"total", "sum"}
    if total and is_bare and agree(frame[total], frame[list(ages)].sum(axis="columns")):
        total = None  # of the fish that were aged
    elif total and "catch" in frame and not is_run(frame, frame[total]):
        name, catch = table.headers[total], table.headers["catch"]
        total = None if is_bare and "run" not in table.page.choices.columns else total
        doubts.append(
            f"“{name}” is not the spawners plus “{catch}”. “{name if total else catch}” is used. "
            + (
                "To use the catch, remove the other."
                if total
                else "If it is the run, give --column run=NAME."
            )
        )
    form = Yearly(table, ages, own, total, warnings=doubts)
    how = (
        f"Recruits are rebuilt from yearly counts and {listing(table.headers[p] for p in ages)}, "
        f"since {why}."
    )
    if "wild_fraction" not in frame:
        how += " With no wild_fraction, every spawner is wild."
    if total:
        how += f" Each year’s run is “{table.headers[total]}”."
    elif form.sums_are_run:
        how += " Each year’s run is the sum of its ages."
    elif "harvest_rate" in frame:
        how += " Each year’s run is its spawners over one minus its harvest rate."
    elif "catch" not in frame:
        how += " With no catch, they are the fish that escaped the harvest."
    form.notes.append(how)
    return form


def _ignored(form: Form) -> Iterator[str]:
    """A warning on the columns that might hold what we have rebuilt without them."""
    table, is_yearly = form.table, isinstance(form, Yearly)
    header = table.page.header.names
    ages = [header.index(name) for part in form.ages if (name := table.headers[part]) in header]
    suggestive = (OF_TOTALS - {"total"}) | (OF_CATCHES if is_yearly else set())

    def may_count(i: int, name: str) -> bool:
        said = {*words(name), key(name)}
        if said & OF_OTHERS or "/" in name or is_age(name):
            return False
        is_among_ages = bool(ages) and (min(ages) < i < max(ages) or "age" in said)
        is_named = bool(said & suggestive) or ("total" in said and set(words(name)) <= OF_FISH)
        if not (is_named or is_among_ages):
            return False
        cells = {row[i] for row in table.body.values()}
        return mostly_numbers(cells) and (len(cells) > MOST_CODES or not said & {"total", "run"})

    found = [f"“{name}”" for i, name in table.unused.items() if may_count(i, name)]
    if found and is_yearly:
        yield (
            f"The recruits are rebuilt without {listing(found, 'or')}. If that is the run, the "
            "catch (in fish), the harvest_rate, the wild_fraction or an age such as age_2, say so "
            "with --column PART=NAME. A+B adds two columns."
        )
    elif found and not form.total:
        yield (
            f"The recruits are added up without {listing(found, 'or')}. If that is a brood’s "
            "total, give --column recruits=NAME. If it is more of its fish, name their age, as in "
            "--column age_2=NAME."
        )
