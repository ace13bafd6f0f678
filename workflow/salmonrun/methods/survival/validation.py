"""Stage: predict which fish survive in each year from the other years, and draw a free smooth.

No model can know a new year's overall survival. So each gives a shape, as log odds by length, and
only its level is fitted to the year left out. The score is the gain in that year's log likelihood
over no effect of length.
"""

import contextlib
import io
import warnings

import numpy as np
import pandas as pd
import pygam
from scipy import optimize
from scipy.special import expit, logit

from salmonrun.methods.survival.likelihood import Counts, survival
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.profiles import Surface
from salmonrun.stats.arrays import Floats

MIN_YEARS = 3
SPLINES, PENALTY = 10, 1.0  # of the smooth, which has about six degrees of freedom


def smooth(counts: Counts) -> Floats:
    """Survival by year and length, from a penalised spline of length and an effect of each year."""
    years, lengths = counts.died.shape
    x = np.column_stack([np.tile(counts.lengths, years), np.arange(years).repeat(lengths)])
    terms = pygam.s(0, n_splines=SPLINES, lam=PENALTY)
    terms = terms + pygam.f(1, lam=1e-3) if years > 1 else terms
    weights = np.concatenate([counts.survived.ravel(), counts.died.ravel()])
    fates, seen = np.repeat([1, 0], len(x)), weights > 0
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
        gam = pygam.LogisticGAM(terms).fit(np.vstack([x, x])[seen], fates[seen], weights[seen])
        return np.asarray(gam.predict_mu(x).reshape(years, lengths))


def shapes(counts: Counts) -> dict[str, Floats]:
    """Each model's log odds by length, for the mean of these years, weighted by their fish."""
    surface = Surface(counts)
    (lc, log_sigma), _ = surface.peak
    k = surface.at(surface.peak[0][None]).k[0]
    curves = {
        "psm": survival(counts.lengths, lc, np.exp(log_sigma), k[:, :1], k[:, 1:]),
        "glm1": logistic(counts, yearly_slopes=True).survival,
        "glm2": logistic(counts, yearly_slopes=False).survival,
        "smooth": smooth(counts),
    }
    fish = (counts.survived + counts.died).sum(axis=1)
    return {
        name: logit(np.average(p, axis=0, weights=fish).clip(1e-9, 1 - 1e-9))
        for name, p in curves.items()
    }


def gain(year: Counts, shape: Floats) -> float:
    """What a shape adds to one year's log likelihood, at its best level."""
    if year.rates[0] in {0, 1}:
        return 0.0
    fish = (year.survived + year.died)[0]
    level = optimize.brentq(lambda c: fish @ expit(shape + c) - year.survived.sum(), -60, 60)
    return float((year.log_likelihood(expit(shape + level)) - year.log_likelihood(year.rates))[0])


def run(cells: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Give each year's gains, and the smooth and GLM 2, averaged over the fish of each length."""
    gains, curves, smooths = [], [], []
    for group, rows in cells.groupby("group"):
        counts, years = Counts.of(rows), sorted(rows["year"].unique())
        fish = counts.survived + counts.died
        fits = {"smooth": smooth(counts), "glm2": logistic(counts, yearly_slopes=False).survival}
        means = {name: np.average(p, axis=0, weights=fish.sum(axis=1)) for name, p in fits.items()}
        curves.append(pd.DataFrame({"group": group, "length": counts.lengths, **means}))
        smooths.append(
            {"group": group, "log_likelihood": counts.log_likelihood(fits["smooth"]).sum()}
        )
        for i, year in enumerate(years if len(years) >= MIN_YEARS else []):
            others = Counts(
                counts.lengths, *(np.delete(n, i, axis=0) for n in [counts.survived, counts.died])
            )
            left_out = Counts(counts.lengths, counts.survived[[i]], counts.died[[i]])
            if others.survived.any() and others.died.any():
                gains += [
                    (group, year, name, gain(left_out, shape))
                    for name, shape in shapes(others).items()
                ]
    return {
        "gains": pd.DataFrame(gains, columns=["group", "year", "model", "gain"]),
        "curves": pd.concat(curves),
        "smooths": pd.DataFrame(smooths),
    }
