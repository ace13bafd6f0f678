"""Which of a table's columns plays which part."""

import re
import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from salmonrun.tables.errors import InputError
from salmonrun.tables.texts import key

Positions = dict[str, list[int]]  # the columns of each part: one, or several to join
NO_COUNT = re.compile(r"\d$|\d[+_]|/|(\b|_)per(\b|_)|year|goal|(\b|_)(cv|se|sd|ln|log)(\b|_)")
OUTCOMES = dict.fromkeys(["yes", "y", "true", "t", "alive", "present"], "1")
OUTCOMES |= dict.fromkeys(["no", "n", "false", "f", "dead", "absent"], "0")
UNIT = re.compile(
    r" ?[(\[](fish|n|#|no\.?|numbers?( of fish)?|year|(in )?thousands|x? ?1?[,']?000'?s?)[)\]]$",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Role:
    """A part that a column can play, and the other names that it goes by."""

    name: str
    aliases: tuple[str, ...] = ()
    required: bool = True
    signed: bool = False  # whether a value can be negative
    hint: str = ""  # a pattern that suggests the part in a column's name, without settling it
    holds: Literal["numbers", "names", "either"] = "numbers"
    words: Mapping[str, str] = field(default_factory=dict)  # that stand for numbers, in lower case
    remedy: str = "Mend it, or leave it empty."  # for a cell that is not a number
    fallbacks: tuple[str, ...] = ()  # names that count only if no column has an alias
    counts_fish: bool = False
    is_year: bool = False
    may_be_percent: bool = False
    carries: bool = False  # whether a name written once holds for the rows below it
    is_quiet: bool = False  # the method itself says which column it is

    @property
    def may_have_marks(self) -> bool:
        """Whether a footnote's mark may follow a number, as in 1992* or 4,310 b."""
        return self.counts_fish or self.is_year


BROOD_YEAR = Role(
    "brood_year",
    ("by", "brood", "brood_yr", "year", "yr"),
    fallbacks=("byear", "byr", "spawn_year", "spawning_year"),
    hint="year|yr",
    is_year=True,
)
RECRUITS = Role(
    "recruits",
    ("recruit", "recruitment", "rec", "return", "returns", "ret", "r"),
    fallbacks=(
        *(
            "total_recruits",
            "total_recruitment",
            "recruits_total",
            "total_rec",
            "rec_total",
            "recs",
        ),
        *("total_return", "total_returns", "return_total", "brood_return", "brood_returns"),
    ),
    hint="recruit",
    counts_fish=True,
)
SPAWNERS = Role(
    "spawners",
    ("spawner", "spawn", "escapement", "esc", "s"),
    fallbacks=(
        "spawning_escapement",
        "parent_escapement",
        "brood_escapement",
        "spn",
        "spwn",
        "total_escapement",
        "total_spawners",
        "escapement_total",
        "spawners_total",
    ),
    hint="spawn|escap",
    counts_fish=True,
)
POPULATION = Role(
    "population", ("stock", "pop", "stock_name", "population_name"), holds="names", carries=True
)
SMOLTS = Role("smolts", ("smolt", "smolt_production"), hint="smolt", counts_fish=True)


def _called(header: Sequence[str], name: str) -> list[int]:
    exact = [i for i, cell in enumerate(header) if cell == name]
    return exact or [i for i, cell in enumerate(header) if key(cell) == key(name)]


def matches(header: Sequence[str], role: Role, chosen: Mapping[str, str]) -> list[int]:
    """The columns that have the name chosen for the part; else its own name; else an alias."""
    if role.name in chosen:
        return _called(header, chosen[role.name]) or _joined(header, chosen[role.name])
    if found := _called(header, role.name):
        return found
    taken = {key(name) for each in chosen.values() for name in [each, *each.split("+")]}
    for names, cells in [
        (role.aliases, header),
        (role.fallbacks, header),
        ((role.name, *role.aliases, *role.fallbacks), [UNIT.sub("", cell) for cell in header]),
    ]:
        known = set(map(key, names))
        found = [i for i, c in enumerate(cells) if key(c) in known and key(header[i]) not in taken]
        if found:
            return found if names is role.aliases or not _has_rival(header, role, found) else []
    return []


def _has_rival(header: Sequence[str], role: Role, found: Sequence[int]) -> bool:
    """Whether another column counts such fish too, as natural_spawners does by total_spawners."""
    others = [cell for i, cell in enumerate(header) if i not in found]
    return role.counts_fish and bool(lookalikes(others, role))


def _joined(header: Sequence[str], name: str) -> list[int]:
    """The columns of A+B, if each is there once."""
    found = [_called(header, part.strip()) if part.strip() else [] for part in name.split("+")]
    return [each[0] for each in found] if all(len(each) == 1 for each in found) else []


def assign(
    path: Path, header: Sequence[str], roles: Sequence[Role], chosen: Mapping[str, str]
) -> Positions:
    """The columns for each part that the table has. Never guesses between two."""
    parts = [role.name for role in roles]
    if unknown := [name for name in chosen if name not in parts]:
        raise InputError(f"--column {unknown[0]}: no such part. Use one of {', '.join(parts)}.")

    positions: Positions = {}
    for role in roles:
        found = matches(header, role, chosen)
        remedy = f"--column {role.name}=NAME"
        if len(found) > 1 and (role.name not in chosen or _called(header, chosen[role.name])):
            names = [header[i] for i in found]
            choice = role.aliases and len(set(names)) > 1
            how = f"Choose with {remedy}" if choice else "Rename or remove one"
            raise InputError(f"{path}: {' and '.join(names)} could each be {role.name}. {how}.")
        if found:
            if rivals := [(name, i) for name, at in positions.items() for i in at if i in found]:
                raise InputError(
                    f"{path}: column {header[rivals[0][1]]} cannot be both {rivals[0][0]} and "
                    f"{role.name}. Name another column for one of them."
                )
            positions[role.name] = found
        elif role.required or role.name in chosen:
            if role.name not in chosen and (similar := lookalikes(header, role)):
                raise InputError(
                    f"{path} has no column {role.name}. It could be {' or '.join(similar)}. "
                    f"Choose with {remedy}."
                )
            raise InputError(
                f"{path} has no column {chosen.get(role.name, role.name)}. Its columns are: "
                f"{', '.join(filter(None, header))[:400]}. Check the spelling"
                + (f", or use {remedy}." if role.aliases else ".")
            )
    return positions


def passed_over(header: Sequence[str], role: Role, *, is_found: bool) -> list[str]:
    """A word on each unused column that could play a part."""
    remedy = f"give --column {role.name}=NAME."
    if is_found:
        known = set(map(key, role.aliases + role.fallbacks))
        return [
            f"Column “{cell}” is not used as {role.name}. To use it, {remedy}"
            for cell in header
            if key(cell) in known
        ]
    similar = lookalikes(header, role)
    if len(similar) == 1:
        remedy = f"give --column {role.name}={shlex.quote(similar[0])}."
    which = f"one of {', '.join(similar)}" if len(similar) > 1 else "".join(similar)
    return [f"No column was taken as {role.name}. If it is {which}, {remedy}"] * bool(similar)


def remaining(path: Path, header: Sequence[str], taken: Positions) -> Positions:
    """The position of each named column that plays no part yet."""
    used = {i for at in taken.values() for i in at}
    rest = [(cell, [i]) for i, cell in enumerate(header) if cell and i not in used]
    names = [*taken, *(name for name, _ in rest)]
    counts = Counter(names)
    if twice := [name for name in names if counts[name] > 1]:
        raise InputError(f"{path} has two columns called {twice[0]}. Rename or remove one.")
    return dict(rest)


def lookalikes(header: Sequence[str], role: Role) -> list[str]:
    """The columns whose names suggest the part."""
    found = [cell for cell in header if role.hint and re.search(role.hint, cell.casefold())]
    return [cell for cell in found if not (role.counts_fish and NO_COUNT.search(cell.casefold()))]
