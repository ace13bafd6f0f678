"""The fit of `goals` beside statsmodels', and how its intervals do on stocks of known truth."""

import warnings
from collections.abc import Iterator

import numpy as np
from statsmodels.tsa.statespace.structural import UnobservedComponents

from benchmarks.measure import Result, seconds
from benchmarks.stocks import CASES, GENERATION, record, stock
from salmonrun.methods.goals.fitting import assess
from salmonrun.methods.goals.posterior import Broods, Prior
from salmonrun.methods.goals.stock import Stock

STOCKS, BROODS, REPLICATES = 20, 40, 500
BIAS = {"halving": 0.25, "miscounted": 0.10}  # and 0.08 in the other cases


def by_statsmodels(broods: Broods) -> None:
    """The same model by maximum likelihood, which gives one curve and no posterior."""
    y, x = np.log(broods.recruits / broods.spawners), broods.spawners / broods.spawners.max()
    with warnings.catch_warnings(action="ignore"):
        model = UnobservedComponents(y, True, stochastic_level=True, autoregressive=1, exog=x)
        model.fit(disp=False)


def run() -> Iterator[Result]:
    """Time both, and then try the intervals."""
    rng = np.random.default_rng(1)
    series = [stock("drifting", BROODS, rng)[0] for _ in range(STOCKS)]
    stocks = [Stock("", b, b.years, b.spawners, b.years[:0], GENERATION, Prior()) for b in series]
    ours = seconds(lambda: [assess(each, "recent", False, None, 1) for each in stocks]) / STOCKS
    theirs = seconds(lambda: list(map(by_statsmodels, series)), 2) / STOCKS
    yield Result(
        f"a stock of {BROODS} broods, with its profiles: {ours:.3f} s, {theirs / ours:.1f} times "
        f"as fast as statsmodels' maximum likelihood ({theirs:.3f} s). Target: 0.05 s",
        ours <= 0.05,
    )
    found = {(case, n): record(case, n, REPLICATES) for case in CASES for n in (25, 40)}
    for (case, n), each in found.items():
        yield Result(
            f"{case}, {n} broods: coverage {each.coverage:.1%}, median bias {each.bias:+.1%}, "
            f"upper limit {each.width:.1f} times the lower",
            each.coverage >= 0.9 and abs(each.bias) <= BIAS.get(case, 0.08),
        )
    overall = float(np.mean([each.coverage for each in found.values()]))
    yield Result(f"coverage overall: {overall:.1%}. Target: 93% to 99%", 0.93 <= overall <= 0.99)
