"""Least squares in which each group has its own line, and all groups share some other columns.

The groups' own columns are swept out first (Frisch, Waugh and Lovell), so the cost grows with the
rows, and not with the square of the groups.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.subsets import COLLINEAR


@dataclass(frozen=True)
class LineErrors:
    """Each group's line has errors of its own, at its mean x, and others that the groups share."""

    x_means: Floats
    of_means: Floats  # variances
    of_slopes: Floats
    in_means: Floats  # by independent shared error and group
    in_slopes: Floats

    def loadings(self) -> tuple[Floats, Floats]:
        """Of the intercepts and of the slopes, by independent error of unit variance and group."""
        nothing = np.zeros((len(self.x_means),) * 2)
        slopes = np.vstack([self.in_slopes, nothing, np.diag(self.of_slopes**0.5)])
        means = np.vstack([self.in_means, np.diag(self.of_means**0.5), nothing])
        return means - self.x_means * slopes, slopes


@dataclass(frozen=True)
class GroupedFit:
    """A shared column that earlier ones explain is not `kept`, and its coefficient is zero."""

    intercepts: Floats
    slopes: Floats  # NaN where the shared columns could stand in for one
    errors: LineErrors
    shared: Floats
    kept: Flags
    residuals: Floats
    rank: int

    @cached_property
    def slope_covariance(self) -> Floats:
        """Among the groups."""
        shared = self.errors.in_slopes
        return np.asarray(np.diag(self.errors.of_slopes) + shared.T @ shared)

    @property
    def rss(self) -> float:
        """The residual sum of squares."""
        return float(self.residuals @ self.residuals)


def grouped_least_squares(
    y: Floats, x: Floats, groups: Ints, shared: Floats, *, own_intercepts: bool
) -> GroupedFit:
    """Fit y = a[group] + b[group]·x + shared·γ, or the same with one a. Groups count from zero."""
    n, sizes, order = len(y), np.bincount(groups), groups.argsort(kind="stable")

    def sums(values: Floats) -> Floats:
        return np.add.reduceat(values[order], sizes.cumsum() - sizes)

    both = np.column_stack([np.ones(n), shared, y])
    floors = COLLINEAR * np.linalg.norm(both[:, :-1], axis=0)
    share = own_intercepts / sizes
    x_means, means = share * sums(x), share[:, None] * sums(both)
    x = x - x_means[groups]
    squares = sums(x**2)
    slopes = sums(x[:, None] * both) / squares[:, None]
    swept = both - means[groups] - x[:, None] * slopes[groups]

    factor = np.asarray(np.linalg.qr(swept, mode="r"))
    kept = independent(factor[:, :-1], floors)
    q, r = np.linalg.qr(factor[:, :-1][:, kept])
    inverse = np.linalg.inv(r)
    on_kept = inverse @ (q.T @ factor)  # every column's regression on those kept
    gamma = np.zeros(len(kept))
    gamma[kept] = on_kept[:, -1]
    left = slopes - slopes[:, :-1][:, kept] @ on_kept
    confounded = np.abs(left[:, :-1] * squares[:, None] ** 0.5) > 10 * floors
    residuals = swept[:, -1] - swept[:, :-1] @ gamma
    rank = int(kept.sum()) + len(squares) * (1 + own_intercepts)
    variance = residuals @ residuals / max(n - rank, 1)
    less_intercept = means[:, :-1] - np.eye(len(kept))[0]
    in_means, in_slopes = (
        (each[:, kept] @ inverse).T * variance**0.5 for each in [less_intercept, slopes[:, :-1]]
    )
    return GroupedFit(
        intercepts=gamma[0] + means[:, -1] - means[:, :-1] @ gamma - x_means * left[:, -1],
        slopes=np.where(confounded.any(axis=1), np.nan, left[:, -1]),
        errors=LineErrors(x_means, variance * share, variance / squares, in_means, in_slopes),
        shared=gamma[1:],
        kept=kept[1:],
        residuals=residuals,
        rank=rank,
    )


def independent(factor: Floats, floors: Floats) -> Flags:
    """Whether each column of a triangle, less what those before it explain, is over its floor.

    The diagonal says so as far as the first that is not. What lies beyond it is factored again.
    """
    kept, start = np.zeros(len(floors), bool), 0
    while factor.size:
        lengths = np.abs(factor.diagonal())
        count = int(np.append(lengths > floors[start : start + len(lengths)], False).argmin())
        kept[start : start + count] = True
        start, rest = start + count + 1, factor[count:, count + 1 :]
        factor = np.asarray(np.linalg.qr(rest, mode="r"))
    return kept
