"""Finding a table's header, which may take several rows or leave out R's row names."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise, takewhile

from salmonrun.tables import numerals
from salmonrun.tables.ages import is_age
from salmonrun.tables.columns import Role, matches
from salmonrun.tables.footers import YEAR
from salmonrun.tables.texts import Rows, key, words

SEARCHED, MOST_ROWS = 50, 3
DERIVED = re.compile(r"[/%]|\b(per|ratio|rate|ln|log|cv|se|sd|percent|year)\b", re.IGNORECASE)
SERIALS = {"id", "no", "n", "row", "index", "number", "obs", "x"}


@dataclass(frozen=True)
class Header:
    """A name for each column, and the rows that they come from."""

    names: list[str]
    rows: list[int]
    has_row_names: bool = False  # which come first, under an empty name


def find_header(rows: Rows, roles: Sequence[Role], chosen: Mapping[str, str]) -> Header:
    """Start from the row that names the most parts or, failing that, has the most words."""
    start = dict(islice(rows.items(), 4 * SEARCHED))

    def merit(number: int) -> tuple[int, int]:
        cells = start[number]
        named = sum(bool(matches(cells, role, chosen)) for role in roles)
        return named, sum(bool(cell) and not numerals.is_number(cell.rstrip("%")) for cell in cells)

    def is_known(name: str) -> bool:
        wanted = [part.strip() for each in chosen.values() for part in [each, *each.split("+")]]
        is_part = any(matches([name], role, {}) for role in roles)
        return is_part or is_age(name) or key(name) in map(key, wanted)

    top = max(list(start)[:SEARCHED], key=merit)
    main, later = start[top], {n: row for n, row in start.items() if n > top}
    if _has_row_names(main, list(later.values())):
        return Header(["", *main], [top], has_row_names=True)
    counted = [i for r in roles if r.holds == "numbers" for i in matches(main, r, chosen)]
    below = takewhile(lambda n: _goes_on(n, later, counted), islice(later, MOST_ROWS - 1))
    stack = [top, *below]
    if _leads(start.get(top - 1, []), main, is_known):
        stack.insert(0, top - 1)
    if len(stack) == 1:
        return Header(main, stack)
    return Header(_names([start[n] for n in stack], stack.index(top), is_known), stack)


def _has_row_names(header: list[str], body: list[list[str]]) -> bool:
    """R's `write.table` numbers the rows, and gives that column no heading."""
    if len(body) < 2 or any(len(row) != len(header) + 1 for row in body):
        return False
    stubs = [row[0] for row in body]
    if len(set(stubs)) < len(stubs) or not any(row[-1] for row in body):
        return False
    if not all(stub.isdecimal() for stub in stubs):
        return not any(map(numerals.is_number, stubs)) and "year" in words(header[0])
    is_serial = all(int(a) < int(b) for a, b in pairwise(stubs)) and not YEAR.fullmatch(stubs[0])
    is_dated = all(YEAR.fullmatch(row[1]) for row in body) and not YEAR.fullmatch(stubs[0])
    return (is_serial or is_dated) and not SERIALS & set(words(header[0]))


def _goes_on(number: int, later: Rows, counted: Sequence[int]) -> bool:
    """Whether a row below the header holds more of it: words, units or ages, but no data."""
    row = later[number]
    numbers = [cell for cell in row if numerals.is_number(cell)]
    are_ages = len(set(numbers)) == len(numbers) > 1 and all(map(is_age, numbers))
    said = [i for i, cell in enumerate(row) if cell.casefold() not in numerals.MISSING]
    if numbers and not (
        are_ages and counted and not any(row[i] in numbers for i in counted[:1] if i < len(row))
    ):
        return False
    if counted and not are_ages and not set(said) & set(counted):
        return len(said) > 1 and all(is_age(row[i]) for i in said)
    others = [each for n, each in later.items() if n > number + MOST_ROWS]
    is_once = not any(row[i] == each[i] for each in others for i in said if i < len(each))
    has_data = any(
        numerals.is_number(each[i]) for each in later.values() for i in said if i < len(each)
    )
    return bool(said) and has_data and (is_once or are_ages)


def _leads(above: list[str], main: list[str], is_known: Callable[[str], bool]) -> bool:
    """Whether the row above the header is a part of it, and no title."""
    if any(map(numerals.is_number, above)):
        return False
    pairs = [
        (upper, lower)
        for upper, lower in zip(above, [*main, *[""] * len(above)], strict=False)
        if upper
    ]
    return any(
        (is_known(f"{upper} {lower}".strip()) and (lower or len(pairs) > 1))
        or (lower and main.count(lower) > 1 and len(pairs) > 1)
        or (
            lower
            and len(pairs) > 1
            and DERIVED.search(upper)
            and is_known(lower)
            and len(words(upper)) < 3
        )
        for upper, lower in pairs
    )


def _names(stack: list[list[str]], main: int, is_known: Callable[[str], bool]) -> list[str]:
    """Each column's rows joined, unless just one of them is a name that we know."""
    width = max(map(len, stack))
    columns: list[tuple[str, ...]] = list(
        zip(*(row + [""] * (width - len(row)) for row in stack), strict=True)
    )
    joined = [" ".join(filter(None, column)) for column in columns]

    def is_banner(i: int) -> bool:
        """A heading over several columns, such as Escapement over Wild and Hatchery."""
        following = columns[i + 1] if i + 1 < width else ("", "")
        return not following[0] and any(following[1:]) and not is_known(joined[i + 1])

    def name(i: int) -> str:
        pieces = [cell for cell in columns[i] if cell]
        known = [cell for cell in pieces if is_known(cell)]
        if ages := [cell for cell in known if is_age(cell)]:
            return ages[-1]
        if is_known(joined[i]):
            return joined[i]
        if not known:
            return columns[i][main] or joined[i]
        rest = " ".join(cell for cell in pieces if cell not in known)
        is_alone = len(known) == 1 and not DERIVED.search(
            re.sub(r"\(year\)", "", rest, flags=re.IGNORECASE)
        )
        return (
            known[0] if is_alone and not (known[0] == columns[i][0] and is_banner(i)) else joined[i]
        )

    names = [name(i) for i in range(width)]
    return [joined[i] if names.count(each) > 1 else each for i, each in enumerate(names)]
