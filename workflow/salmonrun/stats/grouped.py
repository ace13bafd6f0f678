"""Least squares in which each group has its own line, and all groups share some other columns.

The groups' own columns are swept out first (Frisch, Waugh and Lovell), so the cost grows with the
rows, and not with the square of the groups.
"""

from dataclasses import dataclass

import numpy as np

from salmonrun.stats.arrays import Flags, Floats, Ints
from salmonrun.stats.subsets import COLLINEAR


@dataclass(frozen=True)
class GroupedFit:
    """A shared column that earlier ones explain is not `kept`, and its coefficient is zero."""

    intercepts: Floats
    slopes: Floats  # NaN where the shared columns could stand in for one
    slope_covariance: Floats
    shared: Floats
    kept: Flags
    residuals: Floats
    rank: int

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
    spread = (slopes[:, :-1][:, kept] @ inverse).T
    return GroupedFit(
        intercepts=gamma[0] + means[:, -1] - means[:, :-1] @ gamma - x_means * left[:, -1],
        slopes=np.where(confounded.any(axis=1), np.nan, left[:, -1]),
        slope_covariance=(np.diag(1 / squares) + spread.T @ spread)
        * (residuals @ residuals / max(n - rank, 1)),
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
