"""Summaries of what came before each time. Time is the first axis, and NaN is unknown."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from salmonrun.stats.arrays import Floats


def lagged(values: Floats, lag: int) -> Floats:
    """Each time's value from so many steps before."""
    return np.concatenate([np.full((lag, *values.shape[1:]), np.nan), values])[: len(values)]


def discounted(values: Floats, keep: float = 1) -> Floats:
    """The sum of the earlier values. Each known one shrinks those before it by `keep`."""
    sums, known = np.zeros(values.shape), ~np.isnan(values)
    for t in range(1, len(values)):
        sums[t] = np.where(known[t - 1], keep * sums[t - 1] + values[t - 1], sums[t - 1])
    return sums


def mean_before(values: Floats, keep: float = 1) -> Floats:
    """Their mean, with the same weights."""
    counts = discounted(values * 0 + 1, keep)
    return discounted(values, keep) / np.where(counts > 0, counts, np.nan)


def mean_so_far(values: Floats, keep: float = 1) -> Floats:
    """The same with each time's own value."""
    return mean_before(np.concatenate([values, values[:1]]), keep)[1:]


def of_last(values: Floats, count: int, summary: Callable[..., Any]) -> Floats:
    """A summary, such as `np.nanmean`, of the last so many known values before each time."""
    is_known = ~np.isnan(values)
    packed = np.take_along_axis(values, np.argsort(~is_known, axis=0, kind="stable"), axis=0)
    padded = np.concatenate([np.full((count, *values.shape[1:]), np.nan), packed])
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # of an empty window
        found = summary(sliding_window_view(padded, count, axis=0), axis=-1)
    return np.take_along_axis(found, is_known.cumsum(axis=0) - is_known, axis=0)
