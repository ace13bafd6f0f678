"""Numbers as people write them: 1,234.5 or 1.234,5, and the many ways to write "missing"."""

import math
import re
from collections.abc import Iterable
from typing import Literal

Decimal = Literal["point", "comma"]

NO_NAME = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "-", "--", "–", "—", "."}
MISSING = NO_NAME | {  # these can be names, but among numbers they say that there is none
    *("none", "nd", "n.d.", "n/d", "no data", "nodata", "n.a", "<na>", "---", "?"),
    *("unk", "unknown", "missing", "incomplete", "not available"),
}


def _pattern(point: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}(?:[{thousands} '’][0-9]{{3}})+"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{point}[0-9]*)?|{point}[0-9]+)(?:[eE][+-]?[0-9]+)?")


PATTERNS = {"point": _pattern(r"\.", ","), "comma": _pattern(",", ".")}


def parse(text: str, decimal: Decimal) -> float | None:
    """The number in `text`; NaN if it says that the value is missing; None if it is neither."""
    if len(text) < 300 and text.isascii() and text.isdigit():
        return float(text)
    if text.casefold() in MISSING:
        return math.nan
    text = text.replace("−", "-")
    if not PATTERNS[decimal].fullmatch(text):
        return None
    digits = re.sub("[, '’]" if decimal == "point" else "[. '’]", "", text)
    value = float(digits.replace(",", "."))
    return value if math.isfinite(value) else None


def is_number(text: str) -> bool:
    """Whether `text` is a number with either decimal mark."""
    values = parse(text, "point"), parse(text, "comma")
    return any(value is not None and not math.isnan(value) for value in values)


def shows(text: str) -> Decimal | Literal["either"] | None:
    """The decimal mark that `text` proves; "either" if the mark changes its value, as in 1,234."""
    if "." not in text and "," not in text:
        return None
    point, comma = parse(text, "point"), parse(text, "comma")
    if point is None or comma is None:
        return "point" if point is not None else "comma" if comma is not None else None
    return None if math.isnan(point) else "either"


def mostly_numbers(cells: Iterable[str]) -> bool:
    """Whether most of the cells that are not missing are numbers."""
    given = [cell for cell in cells if cell.casefold() not in MISSING]
    return 2 * sum(map(is_number, given)) > len(given)
