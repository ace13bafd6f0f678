"""How the time of `outlook` grows with the number of stocks."""

from collections.abc import Iterator

from benchmarks.measure import Result, seconds
from salmonrun import api
from salmonrun.methods.outlook.example import simulated

YEARS, FEW, MANY = 60, 20, 400


def run() -> Iterator[Result]:
    """Read, fit and score stocks of three ages, with a 20-year hindcast of every model."""

    def each(stocks: int) -> float:
        returns, spawners = simulated(stocks, YEARS)
        return seconds(lambda: api.outlook(returns, spawners=spawners, report=False), 2) / stocks

    one, few, many = each(1), each(FEW), each(MANY)
    yield Result(f"one stock of {YEARS} years: {one:.2f} s. Target: 1 s", one < 1)
    yield Result(
        f"{few:.3f} s a stock for {FEW}, and {many:.3f} s for {MANY}. Target: no more than 1.2 "
        "times as much",
        many <= 1.2 * few,
    )
