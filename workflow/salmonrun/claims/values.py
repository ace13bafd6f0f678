"""What a paper's code computes for a claim. That code never sees the printed value."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.claims import tracing
from salmonrun.claims.verdicts import OR, last_digit
from salmonrun.stats.resampling import confidence_set, percentile_error, percentile_interval
from salmonrun.tables.store import marked

LEVEL = 0.95  # of the intervals by which public data are judged


@dataclass(frozen=True)
class Value:
    """A claim's result. One with a `reading` is shown beside the verdict, and earns none."""

    claim: str
    recomputed: float | str
    reading: str = ""
    error: float = math.nan  # Monte Carlo: of ours less the paper's, or of an interval's limits
    note: str = ""
    carried: float = math.nan  # how far one unit of each rounded input's last digit can move it
    lower: float = math.nan  # the 95% interval of a number
    upper: float = math.nan
    neutral: float = 0  # what the number would be with no effect, such as 1 for a ratio
    plausible: str = ""  # the answers in words that the data, or the seed, leave open
    marginal: str = ""  # answers that another seed could add to those, or take from them
    if_right: float = math.nan  # the chance of an outcome like ours, were the paper right
    if_wrong: float = math.nan  # and were it wrong
    chance_draws: float = math.nan  # the simulations behind those chances, if they are few
    by: Sequence[Callable[..., Any]] = ()  # the functions that do the statistics
    inputs: Sequence[str] = ()  # the rows that they were given, each cited by `inputs.rows`
    rule: str = field(default_factory=tracing.rule)
    function: str = field(default_factory=tracing.function)


def table(values: Iterable[Value]) -> pd.DataFrame:
    """The values as a table."""
    return pd.DataFrame(map(_row, values), dtype=object)


def _row(value: Value) -> dict[str, Any]:
    row = vars(value) | {"statistic": " ".join(dict.fromkeys(map(tracing.name, value.by)))}
    del row["by"]
    return row | {"inputs": " ".join(dict.fromkeys(filter(None, value.inputs)))}


def traced(
    values: Iterable[Value], by: Sequence[Callable[..., Any]] = (), inputs: Sequence[str] = ()
) -> Iterator[Value]:
    """The values, each with these functions and rows added to its own."""
    for value in values:
        yield replace(value, by=[*value.by, *by], inputs=[*value.inputs, *inputs])


def read_printed(path: Path) -> pd.DataFrame:
    """A table transcribed from a paper, as text, so that each number keeps its last digit."""
    return marked(pd.read_csv(path, dtype=str, keep_default_na=False), path)


def from_printed(
    claim: str, formula: Callable[..., Any], *inputs: str | Iterable[str], **rest: Any
) -> Value:
    """Apply a formula to printed numbers, or arrays of them, and carry their rounding through."""
    texts = [np.array(each if isinstance(each, str) else list(each)) for each in inputs]
    numbers = [text.astype(float) for text in texts]
    carried = 0.0
    for i, text in enumerate(texts):
        for at in np.ndindex(text.shape):
            step = np.zeros(text.shape)
            step[at] = last_digit(str(text[at]))
            up, down = ([*numbers[:i], numbers[i] + s, *numbers[i + 1 :]] for s in [step, -step])
            carried += abs(formula(*up) - formula(*down)) / 2
    return Value(claim, float(formula(*numbers)), carried=float(carried), **rest)


def bootstrapped(claim: str, value: float | str, draws: Sequence[Any], **rest: Any) -> Value:
    """A result on public data, with the numbers or the answers that 95% of its replicates give."""
    if isinstance(value, str):
        return Value(claim, value, plausible=OR.join(confidence_set(draws, LEVEL)), **rest)
    lower, upper = percentile_interval(np.array(draws), LEVEL)
    error = percentile_error(np.array(draws), LEVEL)
    return Value(claim, value, lower=float(lower), upper=float(upper), error=error, **rest)
