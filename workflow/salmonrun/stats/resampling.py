"""Random streams, the residual bootstrap and the Monte Carlo error of its intervals."""

import zlib
from collections import Counter
from collections.abc import Sequence

import numpy as np

from salmonrun.stats.arrays import Floats


def stream(seed: int, *labels: object) -> np.random.Generator:
    """A generator that depends on the seed and the labels alone, not on what was drawn before."""
    key = [zlib.crc32(str(label).encode()) for label in labels]
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


def residual_bootstrap(
    design: Floats, y: Floats, replicates: int, rng: np.random.Generator
) -> tuple[Floats, Floats]:
    """Refit least squares to the fitted values plus resampled residuals.

    Returns the coefficients and the residuals of the refits, a row for each replicate.
    """
    solver = np.linalg.pinv(design)
    fitted = design @ (solver @ y)
    responses = fitted + rng.choice(y - fitted, size=(replicates, len(y)))
    coefficients = responses @ solver.T
    return coefficients, responses - coefficients @ design.T


def resampled_responses(
    design: Floats, y: Floats, replicates: int, rng: np.random.Generator
) -> Floats:
    """Fitted values plus resampled residuals, a column for each replicate.

    The residuals are inflated to the errors' variance, which matters when terms are many.
    """
    n, k = design.shape
    fitted = design @ np.linalg.lstsq(design, y)[0]
    errors = (y - fitted) * np.sqrt(n / (n - k))
    return np.asarray(fitted[:, None] + rng.choice(errors, size=(n, replicates)))


def percentile_interval(draws: Floats, level: float) -> tuple[Floats, Floats]:
    """The central interval that holds `level` of the rows of `draws`."""
    lower, upper = np.quantile(draws, [(1 - level) / 2, (1 + level) / 2], axis=0)
    return lower, upper


def percentile_error(draws: Floats, level: float) -> float:
    """The Monte Carlo standard error of a percentile interval's less certain limit."""
    tail = (1 - level) / 2
    step = np.sqrt(tail * (1 - tail) / len(draws))
    ends = np.quantile(draws, np.add.outer([tail, 1 - tail], [-step, step]))
    return float(np.diff(ends).max() / 2)


def confidence_set(answers: Sequence[str], level: float) -> list[str]:
    """The commonest answers, down to the one that brings their share to `level`, and its equals."""
    ranked = Counter(answers).most_common()
    counts = np.array([count for _, count in ranked])
    fewest = counts[np.searchsorted(counts.cumsum(), level * len(answers))]
    return [answer for answer, count in ranked if count >= fewest]


def smearing_factor(residuals: Floats) -> Floats:
    """Duan's (1983) Σ exp(ε)/n, along the last axis. It turns exp(mean log) into a mean."""
    return np.asarray(np.exp(residuals).mean(axis=-1))


def coverage_error(ranks: Floats, replicates: int, level: float) -> float:
    """The Monte Carlo standard error of the share of outcomes inside their percentile intervals.

    `ranks` is the share of each bootstrap distribution that lies below its outcome. An outcome is
    covered when the number of replicates below it, which is binomial, is in neither tail.
    """
    from scipy.special import bdtr as binomial_cdf  # noqa: PLC0415 (most callers need no scipy)

    tail = round(replicates * (1 - level) / 2)
    low, high = (binomial_cdf(count, replicates, ranks) for count in (tail, replicates - tail))
    covered = high - low
    return float(np.sqrt(np.sum(covered * (1 - covered))) / len(ranks))
