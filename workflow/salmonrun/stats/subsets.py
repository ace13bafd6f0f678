"""Least squares for every subset of the terms, with the work shared between subsets.

The models are the leaves of a binary tree that takes or leaves one term at each level. A node holds
the QR factor of the columns still to be decided, less what the columns already taken explain.
Taking a column strikes out its row; leaving it costs a few Givens rotations. So a model costs a few
operations, whatever the number of rows, and XᵀX is never formed. All the nodes of a level are one
array, whose last axis runs over them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from math import comb
from typing import NamedTuple, Self

import numpy as np

from salmonrun.stats.arrays import Flags, Floats, Ints

COLLINEAR = 1e-7  # as in R's lm: the share of a column's length that the others must leave over


@dataclass(frozen=True)
class Subsets:
    """Every model, along the last axis. Results are NaN for one whose columns are collinear."""

    masks: Ints  # bit j is set if the model holds term j
    columns: Ints  # with the intercept
    rss: Floats  # by response
    coefficients: Floats  # by column and response: the intercept first, and zero if left out
    inflation: Floats  # by column: the diagonal of (XᵀX)⁻¹

    def holds(self, term: int) -> Flags:
        """Which models hold a term."""
        return np.asarray(self.masks & 1 << term, dtype=bool)


class Rule(NamedTuple):
    """The earlier terms that a term needs beside it, and those that it may not have, as masks."""

    needs: int = 0
    excludes: int = 0

    def allows(self, masks: Ints, most: int) -> Flags:
        """Which models can take the term."""
        room = np.bitwise_count(masks) < most
        return room & (masks & (self.needs | self.excludes) == self.needs) if any(self) else room


def count_subsets(free: int, most: int) -> int:
    """How many ways there are to take at most `most` of `free` terms."""
    return sum(comb(free, size) for size in range(min(most, free) + 1))


def count_allowed(rules: Sequence[Rule], fixed: int, most: int, limit: int) -> int:
    """How many models obey the rules, or some number over `limit`."""
    masks = np.array([(1 << fixed) - 1])
    for term in range(fixed, len(rules)):
        if len(masks) <= limit:
            masks = np.append(masks, masks[rules[term].allows(masks, most)] | 1 << term)
    return len(masks)


def all_subsets(
    x: Floats,
    y: Floats,
    widths: Sequence[int] | None = None,
    *,
    fixed: int = 0,
    most: int | None = None,
    estimates: bool = True,
    at: Floats | None = None,
    weights: Floats | None = None,
    rules: Sequence[Rule] = (),
) -> Subsets:
    """Regress each column of `y` on an intercept and every subset of the terms in `x`.

    `widths` counts each term's columns. Every model holds the first `fixed` terms, and at `most`
    so many terms in all, and obeys each term's rule. Squares are summed with the rows' `weights`.
    Without `estimates`, the coefficients and their inflation are left empty.
    Given rows `at` of a design, each model's predictions there take the place of its coefficients,
    and the inflation is left empty. For a few rows, that is much less work.
    """
    widths = widths or [1] * x.shape[1]
    most = len(widths) if most is None else most
    floors = np.split(COLLINEAR * np.linalg.norm(_centred(x, weights), axis=0), np.cumsum(widths))
    wanted = np.eye(x.shape[1] + 1)[: None if estimates else 0] if at is None else at
    nodes = _Nodes.root(x, y.reshape(len(y), -1), wanted, weights, inflated=at is None)
    for term, width in enumerate(widths):
        room = (rules[term] if rules else Rule()).allows(nodes.masks, most)
        taken = nodes if room.all() else nodes.where(room)
        for floor in floors[term]:
            taken = taken.take(term, floor)
        if term >= fixed:
            for _ in range(width):
                nodes = nodes.leave()
        nodes = nodes.join(taken) if term >= fixed else taken
    if (collinear := np.isnan(nodes.rss[0])).any():
        nodes.slopes[..., collinear] = nodes.inflation[..., collinear] = np.nan
    return Subsets(nodes.masks, nodes.columns, nodes.rss, nodes.slopes, nodes.inflation)


def _means(x: Floats, weights: Floats | None) -> Floats:
    return np.asarray(x.mean(axis=0) if weights is None else weights @ x / weights.sum())


def _centred(x: Floats, weights: Floats | None) -> Floats:
    """Less its means, and times the roots of any weights."""
    centred = x - _means(x, weights)
    return np.asarray(centred if weights is None else centred * np.sqrt(weights)[:, None])


@dataclass(frozen=True)
class _Nodes:
    """One level of the tree. The open columns are the predictors not yet decided, and then y."""

    masks: Ints
    columns: Ints
    factor: Floats  # upper triangular: open predictors × open columns
    rss: Floats  # the part of y's squares that the open predictors cannot explain
    slopes: Floats  # of each open column on those taken, less itself: wanted × open columns
    inflation: Floats

    @classmethod
    def root(
        cls, x: Floats, y: Floats, wanted: Floats, weights: Floats | None, *, inflated: bool
    ) -> Self:
        """The model of the intercept alone. Each `wanted` row weights the coefficients."""
        (n, p), both = x.shape, np.hstack([x, y])
        centred = _centred(both, weights)
        q, r = np.linalg.qr(centred[:, :p])
        explained = q.T @ centred[:, p:]
        factor = np.zeros((p, both.shape[1], 1))
        factor[: len(r), :, 0] = np.hstack([r, explained])
        rss = np.sum((centred[:, p:] - q @ explained) ** 2, axis=0)[:, None]
        slopes = np.outer(wanted[:, 0], _means(both, weights))[..., None]
        slopes[:, :p, 0] -= wanted[:, 1:]
        inflation = wanted[: None if inflated else 0, :1] ** 2 / (
            n if weights is None else weights.sum()
        )
        return cls(np.zeros(1, np.int64), np.ones(1, np.int32), factor, rss, slopes, inflation)

    def take(self, term: int, floor: float) -> Self:
        """Put the first open column into each model."""
        pivot = self.factor[0, 0]
        pivot = np.where(np.abs(pivot) > floor, pivot, np.nan)
        slopes, inflation = self.slopes[:, 1:], self.inflation
        if len(slopes):
            new, old = self.factor[0, 1:] / pivot, self.slopes[:, 0]
            change = old[:, None] * new
            slopes = np.subtract(slopes, change, out=change)
            inflation = inflation + (old / pivot) ** 2 if len(inflation) else inflation
        rss = np.where(np.isnan(pivot), np.nan, self.rss) if np.isnan(pivot).any() else self.rss
        masks, columns = self.masks | 1 << term, self.columns + 1
        return type(self)(masks, columns, self.factor[1:, 1:], rss, slopes, inflation)

    def leave(self) -> Self:
        """Drop the first open column, and rotate the factor back to a triangle."""
        old, upper = self.factor[:, 1:], self.factor[0, 1:]
        factor = np.zeros_like(old[1:])
        for i in range(len(factor)):
            lower = old[i + 1, i:]
            length = np.hypot(upper[0], lower[0])
            cos = np.divide(upper[0], length, out=np.ones_like(length), where=length > 0)
            sin = np.divide(lower[0], length, out=np.zeros_like(length), where=length > 0)
            np.add(cos * upper, sin * lower, out=factor[i, i:])
            upper = cos * lower[1:] - sin * upper[1:]
        rss = self.rss + upper**2
        slopes, inflation = self.slopes[:, 1:], self.inflation
        return type(self)(self.masks, self.columns, factor, rss, slopes, inflation)

    def where(self, chosen: Flags) -> Self:
        """Some of the nodes."""
        return type(self)(*(getattr(self, f.name)[..., chosen] for f in fields(self)))

    def join(self, other: Self) -> Self:
        """These nodes, and then the others. Masks stay in rising order."""
        pairs = ([getattr(self, f.name), getattr(other, f.name)] for f in fields(self))
        return type(self)(*(np.concatenate(pair, axis=-1) for pair in pairs))
