"""Tolerances, and whether a recomputed value agrees with a printed one.

A printed value is a number, a bound such as `<0` or `>0.05`, or text such as a ranking.
"""

import math
from decimal import Decimal, InvalidOperation

STANDARD_ERRORS = 3
COMMON = 0.05  # an outcome at least this likely is no surprise, as with a 95% interval
VERDICTS = ("reproduced", "supported", "inconclusive", "differs", "untestable")
HELD = ("reproduced", "supported")
BORDERLINE = " Borderline: another seed could give the other verdict."
OR = " | "  # between the answers that the data leave open
EVIDENCE = ("paper_data", "rerun", "arithmetic", "public_data", "none")


def last_digit(printed: str) -> float:
    """One unit of the last printed digit, or NaN if `printed` is not a number."""
    try:
        exponent = Decimal(printed).as_tuple().exponent
    except InvalidOperation:
        return math.nan
    return 10.0**exponent if isinstance(exponent, int) else math.nan


def tolerance(
    published: str, *, exact: bool = False, error: float = math.nan, carried: float = math.nan
) -> float:
    """One unit of the last printed digit, or what a simulation or rounded inputs add if more.

    An `exact` number, such as a count, has no tolerance. For a bound or text it is NaN.
    """
    if exact:
        return 0.0
    unit = last_digit(published)
    return max([unit, *(wider for wider in [STANDARD_ERRORS * error, carried] if wider > unit)])


def agrees(published: str, recomputed: str, within: float) -> bool:
    """Whether the recomputed value bears out the printed one."""
    if published.startswith("<"):
        return float(recomputed) < float(published[1:])
    if published.startswith(">"):
        return float(recomputed) > float(published[1:])
    if math.isnan(within):
        return recomputed == published
    return abs(float(recomputed) - float(published)) <= within * (1 + 1e-9)  # binary fractions


def is_open(published: str, recomputed: str, lower: float, upper: float, plausible: str) -> bool:
    """Whether a printed bound lies inside our interval, or other printed words are `plausible`."""
    if published.startswith(("<", ">")):
        return lower < float(published[1:]) < upper
    return recomputed != published and published in plausible.split(OR)


def is_common(verdict: str, if_right: float, if_wrong: float) -> bool:
    """Whether our outcome would often come about even if the verdict were mistaken."""
    return (if_wrong if verdict in HELD else if_right) >= COMMON


def support(published: str, recomputed: str, lower: float, upper: float, neutral: float) -> str:
    """The verdict on public data. A number is judged by our 95% interval.

    An interval that also holds the `neutral` value, that of no effect, cannot tell the two apart.
    """
    if math.isnan(last_digit(published)):
        return "supported" if agrees(published, recomputed, math.nan) else "differs"
    if math.isnan(lower):
        raise ValueError(f"{recomputed} needs an interval, to be judged against {published}")
    if not lower <= float(published) <= upper:
        return "differs"
    return "inconclusive" if lower <= neutral <= upper else "supported"


def borderline(published: str, recomputed: str, error: float) -> bool:
    """Whether a simulated value lies within one standard error of the edge of its tolerance."""
    if not STANDARD_ERRORS * error > last_digit(published):
        return False
    return abs(abs(float(recomputed) - float(published)) / error - STANDARD_ERRORS) < 1


def near_limit(published: str, lower: float, upper: float, error: float) -> bool:
    """Whether a printed number lies within two standard errors of a bootstrap interval's limit."""
    printed = published.lstrip("<>")
    if math.isnan(last_digit(printed)):
        return False
    return min(abs(float(printed) - lower), abs(float(printed) - upper)) < 2 * error


def chance_error(draws: float) -> float:
    """The standard error of a chance near `COMMON`, when it is a share of so many simulations."""
    return math.sqrt(COMMON * (1 - COMMON) / draws)
