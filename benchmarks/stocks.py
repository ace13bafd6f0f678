"""Harvested Ricker stocks whose true Smsy is known, to try the intervals of `goals` on."""

from dataclasses import dataclass

import numpy as np

from salmonrun.methods.goals.posterior import Broods, Prior, posterior
from salmonrun.methods.goals.yields import Curves
from salmonrun.stats.resampling import stream

CASES = ["independent", "autocorrelated", "drifting", "halving", "miscounted"]
AGES = np.array([0.2, 0.5, 0.3])  # the shares that return at 3, 4 and 5
CAPACITY, GENERATION, SETTLING = 10_000, 4, 15


def stock(case: str, n: int, rng: np.random.Generator) -> tuple[Broods, float]:
    """Broods, and the Smsy of the last generation's productivity.

    a is 3 to 8 and σ 0.4 to 0.8. The harvest rate is a half to the whole of Umsy, and varies by
    year. Errors have a lag-one correlation of 0.6, or ln a takes steps of SD 0.1, or a halves in
    the middle of the series, or both counts have errors of CV 0.2.
    """
    years = SETTLING + n
    log_a, sigma = np.full(years, np.log(rng.uniform(3, 8))), rng.uniform(0.4, 0.8)
    rate = rng.uniform(0.5, 1) * Curves(log_a[:1], np.ones(1)).points["umsy"][0]
    harvest = 1 / (1 + (1 / rate - 1) * rng.lognormal(0, 0.7, years))
    errors, rho = rng.normal(0, sigma, years), 0.6 * (case == "autocorrelated")
    for year in range(1, years):
        errors[year] = rho * errors[year - 1] + np.sqrt(1 - rho**2) * errors[year]
    log_a[SETTLING:] += (case == "drifting") * rng.normal(0, 0.1, n).cumsum()
    log_a[SETTLING + n // 2 :] -= (case == "halving") * np.log(2)

    spawners, recruits = np.full(years, CAPACITY / 2), np.zeros(years)
    for year in range(years):
        if year >= 5:
            spawners[year] = recruits[year - 5 : year - 2] @ AGES[::-1] * (1 - harvest[year])
        growth = log_a[year] - spawners[year] / CAPACITY + errors[year]
        recruits[year] = spawners[year] * np.exp(growth)
    noise = rng.lognormal(0, 0.2 * (case == "miscounted"), (2, n))
    counted = np.array([spawners, recruits])[:, SETTLING:] * noise
    true = Curves(log_a[-GENERATION:].mean(keepdims=True), np.array([CAPACITY], float))
    return Broods(np.arange(n), *counted), true.points["smsy"][0]


@dataclass(frozen=True)
class Record:
    """How the 95% intervals for Smsy did."""

    coverage: float
    bias: float  # the median of the estimate over the truth, less one
    width: float  # the median of the upper limit over the lower


def record(case: str, n: int, replicates: int) -> Record:
    """Fit many stocks of one kind. Those that drift below replacement have no Smsy to miss."""
    rng, rows = stream(1, case, n), []
    for _ in range(replicates):
        broods, true = stock(case, n, rng)
        fit = posterior(broods, Prior(), GENERATION, 1)
        smsy = Curves(fit.recent, fit.capacity).points["smsy"]
        rows.append([true, *np.quantile(smsy, [0.025, 0.5, 0.975])])
    true, lower, median, upper = np.array(rows).T
    return Record(
        np.mean((lower <= true) & (true <= upper)),
        np.median(median[true > 0] / true[true > 0]) - 1,
        1 / np.median(lower / upper.clip(1e-9)),
    )
