"""Where a claim's printed and recomputed values fall on a small axis of their own."""

import math
from dataclasses import dataclass
from typing import Any

from salmonrun.tables.numerals import parse

MARGIN = 6  # percent of the width, at each end


@dataclass(frozen=True)
class Strip:
    """Positions, in percent of the width. The paper allows `low` to `high`: a point, or a side."""

    low: float
    high: float
    ours: float
    lower: float
    upper: float
    zero: float


def strip(claim: dict[Any, Any]) -> Strip | None:
    """Lay out a numeric claim. The axis takes in zero, so that a small gap looks small."""
    sign = claim["published"][0]
    printed, ours = (
        parse(str(claim[name]).lstrip("<>"), "point") for name in ["published", "recomputed"]
    )
    if printed is None or ours is None or not math.isfinite(ours):
        return None
    lower, upper = (ours if math.isnan(end) else end for end in [claim["lower"], claim["upper"]])
    shown = [x for x in [0, printed, ours, lower, upper] if math.isfinite(x)]
    left, width = min(shown), max(shown) - min(shown) or 1

    def place(x: float) -> float:
        return round(min(max(MARGIN + (100 - 2 * MARGIN) * (x - left) / width, 0), 100), 1)

    low, high = -math.inf if sign == "<" else printed, math.inf if sign == ">" else printed
    return Strip(place(low), place(high), place(ours), place(lower), place(upper), place(0))
