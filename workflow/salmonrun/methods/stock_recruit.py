"""The stock-recruitment curves of McElhany et al. (2003), Table G.1, and the life cycle they drive.

Recruits are a curve's value times exp(σZ). In every curve `a` is recruits per spawner at low
abundance and `b` is the largest recruitment, both without a lognormal bias correction.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from salmonrun.stats.arrays import Floats

MARINE_MEAN, MARINE_AMPLITUDE, MARINE_PERIOD = 0.05, 0.03, 40


@dataclass(frozen=True)
class Curve:
    """`recruits` takes S, a and b. `equilibrium` takes a, and gives S/b where R = S."""

    label: str
    parameters: str  # besides σ
    recruits: Callable[[Any, Any, Any], Any]
    equilibrium: Callable[[Any], Any] = np.ones_like
    marine: bool = False


def _ricker(s: Any, a: Any, b: Any) -> Any:
    return a * s * np.exp(-a / (np.e * b) * s)


def _ricker_equilibrium(a: Any) -> Any:
    return np.e * np.log(a) / a


CURVES = {
    "random_walk": Curve("Random walk", "", lambda s, _a, _b: s),
    "drift": Curve("Random walk with drift", "a", lambda s, a, _b: a * s),
    "constant": Curve("Constant recruitment", "b", lambda s, _a, b: b + 0 * s),
    "hockey_stick": Curve("Hockey-stick", "ab", lambda s, a, b: np.minimum(a * s, b)),
    "ricker": Curve("Ricker", "ab", _ricker, _ricker_equilibrium),
    "beverton_holt": Curve(
        "Beverton–Holt", "ab", lambda s, a, b: a * s / (1 + a / b * s), lambda a: 1 - 1 / a
    ),
    # Its a and b are those of adults at the mean marine survival. Over that mean, they are smolts'.
    "ricker_marine": Curve("Ricker, marine cycle", "ab", _ricker, _ricker_equilibrium, marine=True),
}
FITTED = [name for name, curve in CURVES.items() if not curve.marine]
DENSITY_DEPENDENT = [name for name in FITTED if CURVES[name].parameters == "ab"]


def marine_survival(years: Floats) -> Floats:
    """A sine wave that starts from its mean, rising, in year 0."""
    return MARINE_MEAN + MARINE_AMPLITUDE * np.sin(2 * np.pi * years / MARINE_PERIOD)


def deviations(
    variance: float, shape: tuple[int, int], rng: np.random.Generator, autocorrelation: float = 0
) -> Floats:
    """exp(σZ), by year and replicate. Whatever its lag-one correlation, σZ has this variance."""
    return np.asarray(np.exp(np.sqrt(variance) * normals(shape, rng, autocorrelation)))


def normals(shape: tuple[int, int], rng: np.random.Generator, autocorrelation: float) -> Floats:
    """Z, by year and replicate."""
    z = rng.standard_normal(shape)
    for year in range(1, len(z) if autocorrelation else 0):
        z[year] = autocorrelation * z[year - 1] + np.sqrt(1 - autocorrelation**2) * z[year]
    return z


def life_cycle(
    curve: Curve,
    a: float | Floats,
    b: float | Floats,
    start: float,
    errors: Floats,
    ages: Sequence[float],
    harvest: float = 0,
) -> Iterator[tuple[Floats, Floats]]:
    """Year by year, the spawners and their recruits, for fish that spawn once, at ages 1, 2, ….

    The first `len(ages)` rows of `errors` are for the years before year 0, which all had `start`
    spawners. They are left out of the result. A column of values of `a` gives a row for each.
    Later years write over the recruits, so copy any that are to be kept.
    """
    oldest, shares = len(ages), np.array(ages[::-1]) / sum(ages) * (1 - harvest)
    if curve.marine:
        years = np.arange(len(errors), dtype=float) - oldest
        errors = errors * (marine_survival(years.clip(0)) / MARINE_MEAN)[:, None]
    spawners = np.full(np.broadcast(a, errors[0]).shape, float(start))
    at_sea = np.empty((oldest, spawners.size))  # a brood takes the row of the one that is spent
    by_row = [np.roll(shares, turn) for turn in range(oldest)]
    for year, error in enumerate(errors):
        if year >= oldest:
            spawners = (by_row[year % oldest] @ at_sea).reshape(spawners.shape)
        recruits = at_sea[year % oldest].reshape(spawners.shape)
        np.multiply(curve.recruits(spawners, a, b), error, out=recruits)
        if year >= oldest:
            yield spawners, recruits


def simulate(
    curve: Curve,
    a: float,
    b: float,
    start: float,
    errors: Floats,
    ages: Sequence[float],
    harvest: float = 0,
) -> tuple[Floats, Floats]:
    """The spawners and the recruits of the `life_cycle`, each by year and replicate."""
    years = life_cycle(curve, a, b, start, errors, ages, harvest)
    spawners, recruits = np.stack([np.array(year) for year in years], axis=1)
    return spawners, recruits
