"""How often the 95% prediction intervals of `subsets` and `habitat` hold a known truth."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.measure import Result
from salmonrun.methods.habitat import prediction as of_basins
from salmonrun.methods.habitat.ricker import Ricker
from salmonrun.methods.habitat.screening import regressors
from salmonrun.methods.habitat.settings import Peak
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.prediction import predict
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.stats.arrays import Floats
from salmonrun.stats.families import FAMILIES
from salmonrun.stats.resampling import stream

STUDIES, NEW = 400, 10  # simulated data sets, and new rows of each
SLOPES = np.array([0.6, 0.3, 0.15, 0, 0, 0])
BROODS = 25


def held(table: pd.DataFrame, truth: Floats) -> float:
    """The share of the intervals that hold their truth."""
    return float(np.mean((table["lower"] <= truth) & (truth <= table["upper"])))


def regression(
    rng: np.random.Generator, family: str, rows: int, trials: int = 1, dispersion: float = 1
) -> float:
    """Six correlated predictors, of which one is strong and two are easy to miss."""
    n = rows + NEW
    x = (rng.normal(size=(n, len(SLOPES))) + rng.normal(size=(n, 1)) / 2) / 1.25**0.5
    eta, sizes = x @ SLOPES + 3.5 * (family == "poisson"), np.full(n, float(trials))
    if family == "gaussian":
        y = truth = eta + rng.normal(size=n)
    else:
        y = FAMILIES[family].draw(mean := FAMILIES[family].mean(eta), sizes, dispersion, rng)
        truth = mean if family == "binomial" and trials == 1 else y
    table = pd.DataFrame(x).add_prefix("x")
    design = Design.of(table.assign(y=y), "y", list(table.columns))
    design = replace(design, family=family, extras={"trials": sizes}, dispersion=dispersion)
    ranking = Ranking(design.rows(slice(rows)), "aicc")
    return held(predict(ranking, design.rows(slice(rows, None)), 1), truth[rows:])


def basins(
    rng: np.random.Generator, stocks: int, scatter: float, response: Peak = "peak_spawners"
) -> float:
    """1/b follows two of four attributes, with this SD about a mean of 3,000."""
    names = pd.Index([f"{i:03}" for i in range(stocks + NEW)])
    attributes = pd.DataFrame(rng.uniform(-1, 1, (len(names), 4)), names).add_prefix("x")
    expected = 3000 + attributes.to_numpy() @ [1200, 500, 0, 0]
    peak = rng.gamma((expected / scatter) ** 2, scatter**2 / expected)
    a = rng.normal(1.5, 0.15 * (response == "peak_recruits"), len(names))
    density = rng.lognormal(-0.4, 0.6, (stocks, BROODS))  # b·S
    years = rng.normal(0, 0.4, BROODS)
    rates = a[:stocks, None] + years - years.mean() - density + rng.normal(0, 0.6, density.shape)
    spawners = (density * peak[:stocks, None]).ravel()
    broods = pd.DataFrame(
        {
            "population": names[:stocks].repeat(BROODS),
            "brood_year": np.tile(np.arange(BROODS), stocks),
            "spawners": spawners,
            "recruits": spawners * np.exp(rates.ravel()),
        }
    )
    ricker = Ricker(broods)
    fit = min(map(ricker.fit, ricker.models), key=lambda fit: fit.aicc)
    design, kept = regressors(ricker.estimates(fit), attributes, [], response)
    at, new = (
        names.get_indexer(kept),
        replace(design, y=np.zeros(NEW), x=attributes.to_numpy()[stocks:]),
    )
    mixture = of_basins.predictive(
        Ranking(design, "aicc"), fit.covariance(response)[np.ix_(at, at)], new
    )
    truth = peak * np.exp(a - 1) if response == "peak_recruits" else peak
    level = fit.level_error * (response == "peak_recruits")
    return held(of_basins.summarised(mixture, design, new, level), truth[stocks:])


TRUTHS: dict[str, Callable[[np.random.Generator], float]] = {
    "Gaussian, 20 rows": partial(regression, family="gaussian", rows=20),
    "Gaussian, 60 rows": partial(regression, family="gaussian", rows=60),
    "Binomial, 200 single trials": partial(regression, family="binomial", rows=200),
    "Binomial, 40 rows of 50 trials": partial(regression, family="binomial", rows=40, trials=50),
    "Poisson, 40 rows": partial(regression, family="poisson", rows=40),
    "Poisson, 40 rows, dispersion 3": partial(regression, family="poisson", rows=40, dispersion=3),
    "12 stocks, scatter 700": partial(basins, stocks=12, scatter=700),
    "25 stocks, scatter 700": partial(basins, stocks=25, scatter=700),
    "25 stocks, scatter 300": partial(basins, stocks=25, scatter=300),
    "25 stocks, scatter 700, peak recruits": partial(
        basins, stocks=25, scatter=700, response="peak_recruits"
    ),
}


def coverage(truth: str, studies: int = STUDIES) -> float:
    """Over so many simulated data sets."""
    return float(np.mean([TRUTHS[truth](stream(1, truth, i)) for i in range(studies)]))


def run() -> Iterator[Result]:
    """Each truth's coverage."""
    for truth in TRUTHS:
        share = coverage(truth)
        yield Result(f"{truth}: {share:.1%} covered. Target: 92-98%", 0.92 <= share <= 0.98)
