"""Generalised linear models of many subsets of the columns, by Newton's method on all at once.

Models of one size are stacked, so an iteration is a few array operations for hundreds of them. Each
starts from the fit of the model without its last term, and then needs three or four iterations.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.families import Family
from salmonrun.stats.subsets import Subsets

ITERATIONS = 200  # counting those that only halve a step
SETTLED = 1e-10  # the fall in deviance that another step promises
RUNAWAY = 0.1  # a step that moves some η so far for no gain is on its way to infinity
BATCH = 2**17  # numbers in a stack of designs, which then stays in the processor's cache


@dataclass(frozen=True)
class Observations:
    """The responses of a family. A row counts `weights` times, and `offset` is added to its η."""

    family: Family
    y: Floats
    trials: Floats
    weights: Floats
    offset: Floats

    @cached_property
    def sizes(self) -> Floats:
        """Each row's weighted trials."""
        return self.weights * self.trials

    @cached_property
    def saturated(self) -> Floats:
        """Each row's largest yη - b(η)."""
        return self.family.saturated(self.y)

    def log_likelihood(self, deviance: Floats) -> Floats:
        """With every constant, as R gives it."""
        constant = self.weights @ self.family.constant(self.y, self.trials)
        return np.asarray(constant + self.sizes @ self.saturated - deviance / 2)


@dataclass(frozen=True)
class Fits:
    """By model. Where one is `separated`, its deviance is the limit that it nears."""

    coefficients: Floats
    covariance: Floats
    deviance: Floats
    separated: Flags


def newton(x: Floats, seen: Observations, start: Floats | None = None) -> Fits:
    """Fit a stack of designs, given by model, column and row. A step that does harm is halved."""
    models, columns, _ = x.shape
    beta = cold_start(x, seen) if start is None else start.copy()
    step, information = np.zeros_like(beta), np.tile(np.eye(columns), (models, 1, 1))
    deviance, separated = np.full(models, np.inf), np.zeros(models, bool)
    going = np.arange(models)
    for _ in range(ITERATIONS):
        eta = ((beta[going] + step[going])[:, None] @ x)[:, 0] + seen.offset
        b, mean, variance = seen.family.moments(eta)
        found = 2 * (b - seen.y * eta + seen.saturated) @ seen.sizes
        rounding = 1e-14 * (np.abs(b) @ seen.sizes)
        is_better = found <= deviance[going] + rounding + SETTLED
        score = x @ ((seen.y - mean) * seen.sizes)[..., None]
        curvature = _information(x, variance * seen.sizes)
        onward = np.linalg.solve(curvature, score)

        better = going[is_better]
        beta[better] += step[better]
        deviance[better], information[better] = found[is_better], curvature[is_better]
        step[going] = np.where(is_better[:, None], onward[..., 0], step[going] / 2)
        is_done = is_better & (np.sum(onward * score, axis=(1, 2)) < SETTLED * seen.weights.mean())
        if is_done.any():
            done = going[is_done]
            separated[done] = np.abs(step[done, None] @ x[is_done]).max(axis=(1, 2)) > RUNAWAY
            beta[done] += step[done] * ~separated[done, None]
            going, x = going[~is_done], x[~is_done]
            if not len(going):
                break
    separated[going] = True
    return Fits(beta, np.linalg.inv(information), deviance.clip(0), separated)


def cold_start(x: Floats, seen: Observations) -> Floats:
    """Weighted least squares on the link of the responses themselves."""
    eta = seen.family.start(seen.y, seen.trials)
    weights = seen.family.moments(eta)[2] * seen.sizes
    score = x @ (weights * (eta - seen.offset))[:, None]
    return np.asarray(np.linalg.solve(_information(x, weights[None]), score)[..., 0])


def _information(x: Floats, weights: Floats) -> Floats:
    """XᵀWX, with a rounding error more on its diagonal, so that it always has an inverse."""
    product = (x * weights[:, None]) @ x.swapaxes(1, 2)
    diagonal = np.einsum("mii->mi", product)
    diagonal += 1e-14 * diagonal + 1e-100
    return np.asarray(product)


def standardised(x: Floats) -> tuple[Floats, Floats]:
    """The intercept and the standardised columns, as rows; and what undoes that in coefficients."""
    mean, sd = x.mean(axis=0), np.where(np.ptp(x, axis=0) > 0, x.std(axis=0), 1)
    back = np.diag(np.append(1, 1 / sd))
    back[0, 1:] = -mean / sd
    return np.vstack([np.ones(len(x)), ((x - mean) / sd).T]), back


def fit_subsets(
    x: Floats, seen: Observations, widths: Sequence[int], listed: Subsets, can_fit: Flags
) -> tuple[Subsets, Flags]:
    """Refit the models that `all_subsets` listed, and say which are separated.

    `rss` becomes the deviance, and `inflation` the coefficients' variances.
    """
    (z, back), masks = standardised(x), listed.masks
    terms = np.repeat(np.arange(len(widths)), widths)
    held = np.column_stack([np.ones(len(masks), bool), masks[:, None] >> terms & 1 == 1])
    beta, variances = np.zeros((2, *held.shape))
    deviance, separated = np.full(len(masks), np.nan), np.zeros(len(masks), bool)
    parents = _without_last_term(masks)
    for size in np.unique(listed.columns[can_fit]):
        alike = np.flatnonzero(can_fit & (listed.columns == size))
        batches = -(-len(alike) * int(size) * len(x) // BATCH)
        for models in np.array_split(alike, min(batches, len(alike))):
            at, own = np.nonzero(held[models])[1].reshape(-1, size), parents[models]
            stack, start = z[at], beta[own[:, None], at]
            if (is_cold := separated[own] | np.isnan(deviance[own])).any():
                start[is_cold] = cold_start(stack[is_cold], seen)
            fits, undo = newton(stack, seen, start), back[at[..., None], at[:, None]]
            beta[models[:, None], at] = fits.coefficients
            variances[models[:, None], at] = np.sum(undo @ fits.covariance * undo, axis=2)
            deviance[models], separated[models] = fits.deviance, fits.separated
    beta[~can_fit] = variances[~can_fit] = np.nan
    estimates = (back @ beta.T)[:, None]
    return Subsets(masks, listed.columns, deviance[None], estimates, variances.T), separated


def _without_last_term(masks: Ints) -> Ints:
    """The position of that model among these, which rise. The first model is its own."""
    highest = np.ldexp(0.5, np.frexp(masks)[1]).astype(np.int64)
    return masks.searchsorted(masks - highest)
