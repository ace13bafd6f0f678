"""The intervals of a share and of a correlation."""

from collections.abc import Sequence

import numpy as np
from scipy import stats

from salmonrun.claims.values import LEVEL, Value


def share(
    claim: str, k: int, n: int, *, times: float = 1, reading: str = "", inputs: Sequence[str] = ()
) -> Value:
    """The share that `k` is of `n`, with Clopper and Pearson's interval."""
    lower, upper = times * np.array(stats.binomtest(k, n).proportion_ci(LEVEL))
    return Value(
        claim,
        times * k / n,
        reading,
        note=f"{k:,} of {n:,}.",
        lower=lower,
        upper=upper,
        by=[share],
        inputs=inputs,
    )


def correlation_limits(r: float, n: int) -> tuple[float, float]:
    """Fisher's interval, for `n` pairs."""
    lower, upper = np.tanh(stats.norm.interval(LEVEL, np.arctanh(r), max(n - 3, 1) ** -0.5))
    return float(lower), float(upper)
