"""Whether the test of levelling off hangs on where the slope changes, or passes without a ramp."""

import numpy as np
import pandas as pd
from scipy import optimize, stats

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.papers.passolt2012.odds import bend, median_length
from salmonrun.stats.arrays import Floats

SPACING = 5  # mm between the other lengths at which the slope may change


def bends(cells: pd.DataFrame) -> pd.DataFrame:
    """The `bend` at regular steps between the shortest fish and the longest."""
    lengths = np.arange(cells["length"].min(), cells["length"].max(), SPACING)[1:]
    return pd.DataFrame({"length": length} | bend(cells, length) for length in lengths)


def at_own_levels(shape: Floats, counts: Counts) -> Floats:
    """Survival by year and length: one shape, scaled to give each year's returns."""
    return np.outer(counts.survived.sum(axis=1) / ((counts.survived + counts.died) @ shape), shape)


def straight_line(counts: Counts) -> Floats:
    """The likeliest survival that is a straight line in length, scaled to each year."""

    def line(tilt: float) -> Floats:
        ends = counts.lengths[[0, -1]]
        return at_own_levels(np.interp(counts.lengths, ends, [1 - tilt, tilt]), counts)

    best = optimize.minimize_scalar(
        lambda tilt: -counts.log_likelihood(line(tilt)).sum(), bounds=(0, 1)
    )
    return line(best.x)


def rivals(cells: pd.DataFrame) -> pd.DataFrame:
    """The bend to expect from each fitted curve with no critical length, and the chance of ours.

    A straight line in survival bends a little in log odds, so it is the hardest to rule out.
    """
    counts, median = Counts.of(cells), median_length(cells)
    curves = {
        "Logistic, one slope": logistic(counts, yearly_slopes=False).survival,
        "Logistic, yearly slopes": logistic(counts, yearly_slopes=True).survival,
        "Straight line": straight_line(counts),
    }
    at = tuple(np.unique(cells[name], return_inverse=True)[1] for name in ["year", "length"])
    table = pd.DataFrame(
        {"curve": name} | bend(cells.assign(survived=cells["tagged"] * curve[at]), median)
        for name, curve in curves.items()
    )
    z = np.log(bend(cells, median)["ratio"] / table["ratio"]) / table["error"]
    return table.assign(chance=stats.norm.cdf(z))
