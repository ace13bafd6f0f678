"""Do the stocks differ in a? An F test of a common a against stock-specific ones."""

import numpy as np
import pandas as pd
from scipy import stats
from scipy.linalg import orth

from salmonrun.methods.habitat.ricker import Model, Ricker
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats


def autocorrelation(broods: pd.DataFrame, residuals: Floats) -> float:
    """The correlation of each stock's residual with that of its next brood, over all stocks."""
    now = broods[["population", "brood_year"]].assign(residual=residuals)
    pairs = now.merge(now.assign(brood_year=now["brood_year"] + 1), on=["population", "brood_year"])
    return float(pairs["residual_x"].corr(pairs["residual_y"]))


def whitened(broods: pd.DataFrame, columns: Floats, rho: float) -> Floats:
    """Prais and Winsten's transform, for errors that correlate ρ^k at k years within a stock."""
    years = broods[["population", "brood_year"]].reset_index(drop=True)
    years = years.sort_values(["population", "brood_year"])
    gaps = years.groupby("population")["brood_year"].diff()
    carried = (rho**gaps).fillna(0).to_numpy()[:, None]
    ordered = columns[years.index]
    return np.asarray((ordered - carried * np.roll(ordered, 1, axis=0)) / np.sqrt(1 - carried**2))


def f_test(ricker: Ricker, passage: str, rho: float = 0) -> dict[str, float]:
    """F and p, and the SD of a among stocks at which AICc would change its mind.

    That `tipping_sd` is the one whose expected F makes the two models' AICc equal.
    """
    broods, stocks = ricker.broods, np.eye(len(ricker.stocks.categories))[ricker.stocks.codes]
    n, spawners = len(broods), broods["spawners"].to_numpy(float)
    y = np.log(broods["recruits"].to_numpy(float) / spawners)[:, None]
    slopes = stocks * (spawners / spawners.mean())[:, None]
    x = np.column_stack([np.ones(n), slopes, *ricker.effects(passage).values()])
    y, x, stocks = (whitened(broods, each, rho) for each in [y, x, stocks])

    common, own = orth(x), orth(np.column_stack([x, stocks]))
    common_rss, own_rss = (np.sum((y - q @ (q.T @ y)) ** 2) for q in [common, own])
    extra, df = own.shape[1] - common.shape[1], n - own.shape[1]
    f = (common_rss - own_rss) / extra / (own_rss / df)

    small, large = (information.aicc(0, q.shape[1] + 1, n) for q in [common, own])
    tipping_f = np.expm1((large - small) / n) * df / extra
    unexplained = np.sum((stocks - common @ (common.T @ stocks)) ** 2)
    tipping_sd = np.sqrt((tipping_f - 1) * extra * own_rss / df / unexplained)
    return {
        "f": f,
        "extra": extra,
        "df": df,
        "p": stats.f.sf(f, extra, df),
        "tipping_sd": tipping_sd,
    }


def tests(ricker: Ricker, passage: str) -> pd.DataFrame:
    """The test with independent errors, as in the paper's models, and with autocorrelated ones."""
    residuals = ricker.fit(Model(True, passage)).least_squares.residuals
    errors = {"independent": 0, "autocorrelated": autocorrelation(ricker.broods, residuals)}
    return pd.DataFrame(
        {"errors": name, "rho": rho, **f_test(ricker, passage, rho)} for name, rho in errors.items()
    )
