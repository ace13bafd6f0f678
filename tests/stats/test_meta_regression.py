import numpy as np
import pytest

from salmonrun.stats.meta_regression import MetaRegression


def test_with_equal_errors_the_shrinkage_is_james_and_steins():
    z = np.random.default_rng(0).normal(5, 3, 40)
    model, ones = MetaRegression(z, 4 * np.eye(40)), np.ones((40, 1))
    assert model.fit(ones).tau ** 2 == pytest.approx(z.var(ddof=1) - 4, rel=1e-3)
    expected = z.mean() + (1 - 4 / z.var(ddof=1)) * (z - z.mean())
    assert model.shrunken(ones) == pytest.approx(expected, abs=1e-3)
