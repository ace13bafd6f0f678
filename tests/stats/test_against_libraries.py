"""What is computed directly, for speed, equals the answer of the library that does it."""

import numpy as np
import pytest
from pygam.utils import b_spline_basis
from scipy import stats
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.diagnostic import het_breuschpagan

from salmonrun.stats.autocorrelation import _chance_negative
from salmonrun.stats.least_squares import LeastSquares
from salmonrun.stats.normality import shapiro_wilk
from salmonrun.stats.smoothing import N_SPLINES, b_splines
from salmonrun.stats.subsets import all_subsets


def regression(rows):
    rng = np.random.default_rng(rows)
    design = np.column_stack([np.ones(rows), rng.normal(3, [1, 10, 0.1], (rows, 3))])
    return design @ [1, 1, 0.1, 0] + rng.normal(size=rows), design


@pytest.mark.parametrize("rows", [6, 40])
def test_least_squares_equals_statsmodels(rows):
    y, design = regression(rows)
    ours, theirs = LeastSquares(y, design), OLS(y, design).fit()
    names = "params fittedvalues resid ssr scale df_model df_resid rsquared rsquared_adj bse"
    for name in [*names.split(), "tvalues", "pvalues"]:
        assert getattr(ours, name) == pytest.approx(getattr(theirs, name), rel=1e-9), name
    influence = theirs.get_influence()
    assert ours.leverage == pytest.approx(influence.hat_matrix_diag)
    assert ours.studentised == pytest.approx(influence.resid_studentized_internal)
    assert ours.cooks_distance == pytest.approx(influence.cooks_distance[0])
    assert ours.press == pytest.approx(influence.ess_press)
    assert ours.params + ours.critical_t(0.8) * ours.bse == pytest.approx(
        theirs.conf_int(0.2)[:, 1]
    )
    limits = theirs.get_prediction(2 * design).conf_int(obs=True, alpha=0.2)
    assert np.transpose(ours.prediction_interval(2 * design, 0.8)) == pytest.approx(limits)
    test = theirs.compare_f_test(OLS(y, design[:, :2]).fit())[:2]
    assert ours.compare_f_test(LeastSquares(y, design[:, :2])) == pytest.approx(test)
    assert ours.breusch_pagan() == pytest.approx(het_breuschpagan(theirs.resid, design)[1])


def test_a_repeated_column_shares_its_effect_and_costs_no_degree_of_freedom():
    y, design = regression(20)
    once, twice = LeastSquares(y, design), LeastSquares(y, design[:, [0, 1, 2, 3, 1]])
    assert twice.params[[1, 4]] == pytest.approx([once.params[1] / 2] * 2)
    assert (twice.df_resid, twice.ssr) == (16, pytest.approx(once.ssr))


@pytest.mark.parametrize("n", [3, 4, 5, 6, 11, 12, 30, 500, 5000])
def test_shapiro_wilk_equals_scipys(n):
    sample = np.random.default_rng(n).standard_t(8, n)
    assert shapiro_wilk(sample) == pytest.approx(stats.shapiro(sample).pvalue, rel=1e-9, abs=0)


def test_the_splines_are_pygams_inside_and_beyond_the_data():
    x = np.append(np.linspace(-0.5, 1.5, 101), [0, 1])
    theirs = b_spline_basis(x, [0, 1], N_SPLINES, sparse=False, periodic=False, verbose=False)
    assert b_splines(x) == pytest.approx(theirs, abs=1e-12)


@pytest.mark.parametrize(("above", "below"), [(1, 1), (2, 20), (30, 3), (150, 150)])
@pytest.mark.parametrize("ratio", [0.01, 0.7, 5])
def test_imhofs_integral_gives_the_f_distribution(above, below, ratio):
    weights = np.repeat([1, -ratio], [above, below])
    expected = stats.f.cdf(ratio * below / above, above, below)
    assert _chance_negative(weights) == pytest.approx(expected, abs=1e-12)


def test_each_subsets_predictions_are_those_of_its_own_fit():
    y, design = regression(30)
    found = all_subsets(design[2:, 1:], y[2:], at=design[:2])
    for mask, predicted in zip(found.masks, found.coefficients[:, 0].T, strict=True):
        held = design[:, [0, *(j + 1 for j in range(3) if mask >> j & 1)]]
        assert predicted == pytest.approx(held[:2] @ np.linalg.lstsq(held[2:], y[2:])[0])
