"""The table of fits, and a simulated stock, against statsmodels and closed forms."""

import numpy as np
import pytest
import statsmodels.formula.api as smf
from statsmodels.tsa.stattools import acf

from salmonrun.methods.recruitment import fitting, placement
from salmonrun.methods.stock_recruit import CURVES, simulate
from salmonrun.methods.viability.settings import Extinction
from support import stock


def test_the_rickers_row_is_least_squares_on_the_log_ratio():
    rng, broods = np.random.default_rng(0), stock(n=200).assign(population="p")
    broods["recruits"] = broods.spawners * rng.lognormal(1.5 - broods.spawners / 5000, 0.5)
    fits = fitting.run(broods, max_productivity=25, replicates=4000, seed=1)["fits"]
    row = fits.set_index("model").loc["ricker"]
    ols = smf.ols("np.log(recruits / spawners) ~ spawners", broods).fit(cov_type="HC0")
    a, sigma = np.exp(ols.params.iloc[0]), np.sqrt(ols.ssr / 200)
    assert [row.a, row.b, row.sigma] == pytest.approx([a, -a / ols.params.iloc[1] / np.e, sigma])
    assert row.autocorrelation == pytest.approx(acf(ols.resid, nlags=1)[1])
    assert np.log([row.a_lower, row.a_upper]) == pytest.approx(ols.conf_int().iloc[0], abs=0.015)
    limits = sigma * (1 + 1.96 * np.array([-1, 1]) / np.sqrt(2 * 200))
    assert [row.sigma_lower, row.sigma_upper] == pytest.approx(limits, abs=0.012)


def test_a_population_is_placed_at_the_spawners_that_just_replace_themselves():
    fit = {"population": "p", "model": "beverton_holt", "a": 4, "a_upper": 6, "b": 1000}
    fit |= {"sigma": 0.5, "delta": 0, "aicc": 0, "settled": True}
    assert placement.place(Extinction(), 1, [fit])[0]["equilibrium"] == pytest.approx(750)


def test_a_fished_beverton_holt_stock_settles_where_catch_takes_its_surplus():
    spawners, _ = simulate(CURVES["beverton_holt"], 4, 1000, 50, np.ones((200, 1)), [1, 3], 0.3)
    assert spawners[-1, 0] == pytest.approx(1000 * (0.7 - 1 / 4))
