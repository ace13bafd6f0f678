"""95% intervals for statistics that a bootstrap serves badly in so few broods."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize, special, stats

from salmonrun.claims.values import LEVEL
from salmonrun.stats.arrays import Floats

TAIL = (1 - LEVEL) / 2


class Estimate(NamedTuple):
    """A number and its limits."""

    value: float
    lower: float
    upper: float


def noncentrality_limits(r2: float, n: int, terms: int) -> tuple[float, float]:
    """The λ at which a regression's F ratio falls in each tail of the noncentral F.

    λ / (λ + n) is then a limit for the R² of the population (Steiger and Fouladi's method).
    """
    df = n - terms - 1
    f = r2 / terms / ((1 - r2) / df)

    def limit(p: float) -> float:
        if special.fdtr(terms, df, f) <= p:
            return 0.0
        most = 10 * terms * (f + 10)  # far beyond the upper limit
        return float(optimize.brentq(lambda x: special.ncfdtr(terms, df, x, f) - p, 0, most))

    return limit(1 - TAIL), limit(TAIL)


def median_r2(noncentrality: float, n: int, terms: int) -> float:
    """The median R² of a fit of this size. Like a printed one, it overstates the population's."""
    df = n - terms - 1
    f = special.ncfdtri(terms, df, noncentrality, 0.5)
    return float(terms * f / (terms * f + df))


def jackknife(statistic: Callable[[Floats], float], years: Floats) -> Estimate:
    """A statistic of the rows, within Student's t times its jackknife standard error."""
    n, value = len(years), statistic(years)
    without = [statistic(np.delete(years, i, axis=0)) for i in range(n)]
    reach = float(stats.t.ppf(1 - TAIL, n - 1) * np.sqrt((n - 1) * np.var(without)))
    return Estimate(value, value - reach, value + reach)


def error_saved(errors: Floats) -> float:
    """The root mean squared error of the second column, a baseline's, less that of the first."""
    model, baseline = np.sqrt(np.mean(errors**2, axis=0))
    return float(baseline - model)


def error_ratio(errors: Floats) -> Estimate:
    """The first column's error as a multiple of the second's, with the limits of `error_saved`."""
    baseline = float(np.sqrt(np.mean(errors[:, 1] ** 2)))
    value, upper, lower = (1 - saved / baseline for saved in jackknife(error_saved, errors))
    return Estimate(value, max(lower, 0), upper)


def share_added(x: Floats, y: Floats) -> Estimate:
    """The R² that the last column of `x` adds, which is b² Σu² / Σ(y - ȳ)².

    u is that column less what the others explain. The limits are those of its slope, b.
    """
    others, df = x[:, :-1], len(x) - x.shape[1]
    u = x[:, -1] - others @ np.linalg.lstsq(others, x[:, -1])[0]
    slopes, rss, *_ = np.linalg.lstsq(x, y)
    slope, reach = abs(slopes[-1]), stats.t.ppf(1 - TAIL, df) * np.sqrt(rss[0] / df / (u @ u))
    ends = slope, max(slope - reach, 0), slope + reach
    return Estimate(*(float(b**2 * (u @ u) / (len(y) * y.var())) for b in ends))
