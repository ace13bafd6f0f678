"""Paired differences in error."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.stats import ttest_rel

from salmonrun.methods.forecast.comparison import paired_gain


def test_without_runs_it_is_the_paired_t_interval_of_the_shared_years():
    rival, errors = pd.Series([np.nan, 30, 12, 41, 9, 35]), pd.Series([99, 10, 14, 20, 11, 18])
    expected = ttest_rel(rival[1:], errors[1:]).confidence_interval(0.95)
    assert paired_gain(rival, errors, 0.95) == pytest.approx((10.8, *expected))


def test_differences_that_come_in_runs_widen_the_interval_to_near_its_level():
    series = lfilter([1], [1, -0.5], np.random.default_rng(0).normal(size=(2000, 60)))
    zero = pd.Series(np.zeros(60))
    found = [paired_gain(pd.Series(each), zero, 0.95) for each in series]
    assert np.mean(ttest_rel(series, 0 * series, axis=1).pvalue > 0.05) < 0.8
    assert 0.9 < np.mean([each.lower < 0 < each.upper for each in found]) < 0.98
