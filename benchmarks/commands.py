"""Whole commands, from start to report, beside the floor of their imports or an earlier commit."""

import subprocess
import sys
from collections.abc import Iterator
from statistics import median

import numpy as np
import pandas as pd

from benchmarks.measure import Result, against, command, row, scratch, seconds
from benchmarks.subsets import sample
from salmonrun.methods.stock_recruit import CURVES

FLOOR = "import pandas, scipy.special, matplotlib.figure"
REPEATS, STOCKS = 3, 331
EXAMPLES = {
    "forecast": "example_forecast.csv --covariates sst,flow",
    "outlook": "example_outlook.csv --spawners example_spawners.csv",
    "subsets": "example_subsets.csv --response log_return --label brood_year",
    "habitat": "example_habitat.csv --attributes example_attributes.csv --fixed stream_km",
    "recruitment": "example_recruitment.csv",
    "goals": "example_goals.csv",
    "viability": "--models ricker --variances 0.4",
    "survival": "example_survival.csv",
    "landscape": "--reps 2 --n 40 60",
}


def examples(_: str) -> Iterator[Result]:
    """Each command on its example, and the median of them. Each time is the best of three."""
    floor = seconds(lambda: subprocess.run([sys.executable, "-c", FLOOR], check=True))

    def best(*arguments: str) -> float:
        with scratch():
            command("example", arguments[0])
            return min(command(*arguments, "--out", "out")[0] for _ in range(REPEATS))

    times = []
    for method, arguments in EXAMPLES.items():
        times.append(best(method, *arguments.split()))
        yield row(f"`{method}` on its example", times[-1], "The floor", floor, 3)
    yield row("The median of those", median(times), "The floor", floor, 2)
    yield row("`viability` with its defaults: 16 curves", best("viability"), "The floor", floor, 3)


def stocks(base: str) -> Iterator[Result]:
    """Many Beverton-Holt stocks, of 15 to 59 broods each."""
    rng, tables = np.random.default_rng(1), {}
    for number in range(STOCKS):
        spawners = rng.lognormal(6.5, 0.8, n := rng.integers(15, 60))
        expected = CURVES["beverton_holt"].recruits(spawners, rng.uniform(1.5, 8), 2000)
        counts = {"spawners": spawners, "recruits": expected * rng.lognormal(0, 0.6, n)}
        tables[f"stock{number}"] = pd.DataFrame(counts, 1960 + np.arange(n)).round() + 1
    with scratch():
        pd.concat(tables, names=["population", "brood_year"]).to_csv("stocks.csv")
        yield _both(f"`recruitment` on {STOCKS} stocks", base, 1 / 3, "recruitment", "stocks.csv")


def predictors(base: str) -> Iterator[Result]:
    """Searches of 65,536 and of a million models."""
    for count, target in [(16, 1 / 2), (20, 1 / 3)]:
        with scratch():
            sample(count).to_csv("data.csv", index=False)
            job = f"`subsets` on {count} predictors"
            yield _both(job, base, target, "subsets", "data.csv", "--response", "y")


def _both(job: str, base: str, target: float, *arguments: str) -> Result:
    with against(base):
        before, _ = command(*arguments, "--out", "before")
    return row(job, command(*arguments, "--out", "now")[0], base, before, target)
