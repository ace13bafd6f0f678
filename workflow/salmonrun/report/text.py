"""Numbers and lists as a reader wants them."""

import math
import re
from collections.abc import Iterable

from salmonrun.tables.numerals import parse

LARGE = 1e7
SMALL = -4  # a power of ten
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def _scientific(value: float, decimals: int) -> str:
    mantissa, exponent = f"{value:.{decimals}e}".split("e")
    return f"{mantissa}×10{str(int(exponent)).translate(SUPERSCRIPTS)}".replace("-", "−")


def number(value: float, decimals: int = 0) -> str:
    """With thousands separated and a true minus sign. A missing value is a dash."""
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) >= LARGE:
        return _scientific(value, 1)
    return f"{value:z,.{decimals}f}".replace("-", "−")


def significant(value: float, digits: int = 3) -> str:
    """To `digits` significant digits, but never rounding a whole number's own."""
    size = math.floor(math.log10(abs(value))) if value and math.isfinite(value) else digits
    if size < SMALL:
        return _scientific(value, digits - 1)
    return number(value, max(digits - 1 - size, 0))


def rounded(value: float, digits: int = 3) -> str:
    """An estimate to `digits` significant digits, whatever its size: 12,300 or 0.412."""
    if 10**digits <= value < math.inf:
        return f"{float(f'{value:.{digits}g}'):,.0f}"
    return significant(value, digits)


def decimals(values: Iterable[float], most: int = 6) -> int:
    """The fewest decimals that show every one of these values in full."""
    return max((len(f"{v:.{most}f}".rstrip("0").partition(".")[2]) for v in values), default=0)


def percent(share: float, decimals: int = 0) -> str:
    """A share as a percentage."""
    return "–" if math.isnan(share) else f"{share:.{decimals}%}"


def p_value(p: float) -> str:
    """A p-value, to three decimals."""
    return "<0.001" if p < 0.001 else number(p, 3)


def unbroken(text: str) -> str:
    """Keep a line from breaking after a comma, as inside s(x, 3) or a row of ranks."""
    return re.sub(r", (?=\d)", ",\N{NO-BREAK SPACE}", text)


def printed(published: str) -> str:
    """A printed value, with a true minus sign."""
    return re.sub(r"(?<![\w)])-(?=\d)", "−", unbroken(published))


def like(recomputed: str, published: str, *, more: bool = True) -> str:
    """A recomputed value with the printed one's decimals, or one `more` to show how it rounds."""
    if recomputed in {"inf", "-inf"}:
        return number(float(recomputed))
    if not recomputed or (value := parse(recomputed, "point")) is None:
        return unbroken(recomputed)
    if math.isnan(value) or not parse(published, "point"):
        return significant(value, 2) if value % 1 else number(value)
    decimals = len(published.partition(".")[2])
    return number(value, decimals + more if decimals or value % 1 else 0)


def some(items: Iterable[object], most: int = 6) -> str:
    """A listing that ends, if it is long, with how many more there are."""
    named = list(map(str, items))
    if any("," in name for name in named):
        named = [f"“{name}”" for name in named]
    return listing(
        named if len(named) <= most + 1 else [*named[:most], f"{len(named) - most:,} others"]
    )


def listing(items: Iterable[object], last: str = "and") -> str:
    """A, B and C."""
    *rest, final = [str(item) for item in items] or ["none"]
    return f"{', '.join(rest)} {last} {final}" if rest else final
