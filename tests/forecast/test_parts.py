"""The baselines' intervals and the plotted effects, against statsmodels."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats

from salmonrun.methods.forecast import averages, fitting, folds
from salmonrun.methods.forecast.forecaster import Forecaster
from salmonrun.methods.forecast.settings import Term
from support import stock

YEARS = stock(noise=0.1).eval("smolts = 30 * recruits + smolts / 9")
(FOLD,) = folds.hindcasts(YEARS, 1)
PAST = YEARS.head(-1)


def next_value(sample):
    fit = sm.OLS(np.asarray(sample), np.ones(len(sample))).fit()
    return fit.get_prediction([1]).conf_int(obs=True, alpha=0.1)[0]


def test_the_means_have_the_prediction_interval_of_an_intercept():
    survival = (PAST.recruits / PAST.smolts).tail(5)
    expected = YEARS.smolts.iloc[-1] * np.array([survival.mean(), *next_value(survival)])
    assert expected.min() > 0
    assert np.ravel(averages.marine_survival(FOLD)) == pytest.approx(expected)
    expected = [PAST.recruits.mean(), *np.exp(next_value(np.log(PAST.recruits)))]
    assert np.ravel(averages.long_term_mean(FOLD)) == pytest.approx(expected)


def test_the_last_return_has_the_interval_of_a_random_walk():
    steps = np.diff(np.log(PAST.recruits))
    spread = stats.t.ppf([0.5, 0.05, 0.95], len(steps)) * np.sqrt(np.mean(steps**2))
    expected = PAST.recruits.iloc[-1] * np.exp(spread)
    assert np.ravel(averages.last_return(FOLD)) == pytest.approx(expected)


def test_the_papers_interval_is_centred_on_the_forecast():
    fold = folds.hindcasts(stock(n=200, noise=0.8), 1)
    found = Forecaster({"3A": ["smolts"]}, {"3A": [Term("smolts")]}, 2000, 0)(fold)
    row = found.set_index("model").loc["3A"]
    assert np.sqrt(row.paper_lower * row.paper_upper) == pytest.approx(row.forecast, rel=0.03)


def test_a_partial_residual_is_the_response_less_the_other_terms():
    chosen = pd.DataFrame({"model": "3B", "variable": ["smolts", "sst"], "df": [1, 2]})
    years = stock()
    found = fitting.run(years, chosen)
    x = np.column_stack([years.smolts, years.sst, years.sst**2])
    fit = sm.OLS(np.log(years.recruits.to_numpy()), sm.add_constant(x - x.mean(axis=0))).fit()
    effect = (x - x.mean(axis=0))[:, 1:] @ fit.params[2:]
    ours = found["partials"].query("fit == 'parametric' and variable == 'sst'").dropna()
    assert list(ours.effect) == pytest.approx(effect, abs=1e-6)
    assert list(ours.partial_residual) == pytest.approx(effect + fit.resid, abs=1e-6)
    row = found["fits"].iloc[0]
    gap = abs(fit.ssr - row.gam_deviance) * row.gam_residual_df / row.gam_deviance
    assert row.deviance_p == pytest.approx(2 * stats.norm.sf(np.sqrt(gap)), rel=1e-4)
