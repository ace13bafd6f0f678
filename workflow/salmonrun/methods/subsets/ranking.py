"""Every model of a design, ranked by an information criterion, and the ways to choose among them.

A model is an index into the arrays. A way to choose is a weight for each model.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.design import INTERCEPT, Column, Design
from salmonrun.methods.subsets.search import search
from salmonrun.methods.subsets.settings import CONSENSUS, NEAR, Criterion
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.averaging import average
from salmonrun.stats.families import FAMILIES

NO_TERMS = "(none)"
BATCH = 2**20  # rows times models, whose means are found together


class Ranking:
    """All the subsets of a design's terms that hold the fixed ones, up to `max_terms` in all.

    Given `candidates`, only those models are `offered`, and so only they have weight. Given rows
    `at`, the models give their predictions there, in place of their coefficients.
    """

    def __init__(
        self,
        design: Design,
        criterion: Criterion,
        max_terms: int | None = None,
        candidates: Collection[Collection[str]] = (),
        at: Floats | None = None,
    ) -> None:
        self.design, self.terms = design, design.terms
        masks = [self._mask(terms) for terms in candidates]
        most = max(mask.bit_count() for mask in masks) if masks else max_terms
        found = search(design, criterion, most, at)
        self.subsets, self.null = found.subsets, found.null
        self.too_large, self.separated = found.too_large, found.separated
        self.offered = np.isin(self.subsets.masks, masks) | (not masks)
        self.criteria = np.where(self.offered, found.criteria, np.inf)
        self.fitted = np.isfinite(self.criteria)
        self.best = int(self.criteria.argmin())
        with np.errstate(invalid="ignore", divide="ignore"):  # a fold may leave nothing to fit
            self.delta = self.criteria - self.criteria[self.best]
            self.weights = information.akaike_weights(self.criteria)
            self.r2 = 1 - self.subsets.rss[0] / self.null

    def _mask(self, terms: Collection[str]) -> int:
        held = {*terms, *self.design.fixed}
        return sum(1 << j for j, term in enumerate(self.terms) if term in held)

    @property
    def order(self) -> Ints:
        """The models that could be fitted, best first."""
        return np.argsort(self.criteria, kind="stable")[: self.fitted.sum()]

    def find(self, terms: Collection[str]) -> int | None:
        """The model of these terms and the fixed ones, if it could be fitted."""
        mask = self._mask(terms)
        model = min(int(self.subsets.masks.searchsorted(mask)), len(self.fitted) - 1)
        return model if self.subsets.masks[model] == mask and self.fitted[model] else None

    def terms_of(self, model: int) -> list[str]:
        """A model's terms."""
        return [term for j, term in enumerate(self.terms) if self.subsets.masks[model] >> j & 1]

    def names(self, models: Ints) -> list[str]:
        """Each model's terms, as `a + b`. They are looked up eight terms at a time, for speed."""
        masks, names = self.subsets.masks[models], np.full(len(models), "", object)
        for start in range(0, len(self.terms), 8):
            pieces = [""]
            for term in self.terms[start : start + 8]:
                pieces += [f"{piece} + {term}" for piece in pieces]
            names += np.array(pieces, object)[masks >> start & 255]
        return [name.removeprefix(" + ") or NO_TERMS for name in names]

    def importance(self) -> dict[str, float]:
        """Equation 6: for each term, the summed weight of the models that hold it."""
        return {t: float(self.weights @ self.subsets.holds(j)) for j, t in enumerate(self.terms)}

    def averages(self, weights: Floats, *, revised: bool = False) -> pd.DataFrame:
        """Each coefficient, averaged over the models with these weights."""
        used, subsets = np.flatnonzero(weights), self.subsets
        squares = subsets.rss[0, used] / (len(self.design.y) - subsets.columns[used])
        variance = squares if self.design.is_gaussian else self.design.dispersion
        rows = []
        for i, (term, level, _) in enumerate([Column(INTERCEPT), *self.design.columns]):
            held = subsets.holds(self.terms.index(term)) if i else self.fitted
            estimates, variances = subsets.coefficients[i, 0, used], subsets.inflation[i, used]
            averaged = average(
                estimates, variance * variances, weights[used], held[used], revised=revised
            )
            rows.append({"term": term, "level": level, **averaged._asdict()})
        return pd.DataFrame(rows)

    def forward(self) -> tuple[list[int], int]:
        """The path that always adds the best term, and where on it the criterion stops falling."""
        path = [0]
        while True:
            held = self.terms_of(path[-1])
            larger = [self.find([*held, term]) for term in self.terms if term not in held]
            if not (models := [model for model in larger if model is not None]):
                break
            path.append(models[self.criteria[models].argmin()])
        rises = np.append(self.criteria[path[1:]] >= self.criteria[path[:-1]], True)
        return path, path[rises.argmax()]

    def consensus(self) -> int:
        """The model of the terms with over half the weight, or as many of them as fit in one."""
        model, ranked = 0, sorted(self.importance().items(), key=lambda pair: -pair[1])
        for term, weight in ranked * 3:  # rounding can rank an interaction above its main effects
            if weight > CONSENSUS:
                model = self.find([*self.terms_of(model), term]) or model
        return model

    def picks(self, given: Collection[str] = ()) -> dict[str, int]:
        """The one model that each way of choosing picks."""
        picks = {"best": self.best, "forward": self.forward()[1], "consensus": self.consensus()}
        if given and (model := self.find(given)) is not None:
            picks["given"] = model
        return picks | {"baseline": 0}

    def choices(self, given: Collection[str] = ()) -> dict[str, Floats]:
        """The weights of each way to choose: all on one model, or spread over many."""
        models, near = np.arange(len(self.fitted)), self.weights * (self.delta <= NEAR)
        single = {name: 1.0 * (models == model) for name, model in self.picks(given).items()}
        return single | {"near_average": near / near.sum(), "average": self.weights}

    def mean(self, weights: Floats) -> Floats:
        """The weighted mean of the coefficients, among the models that have them."""
        values = self.subsets.coefficients[:, 0]
        if (collinear := np.isnan(self.subsets.rss[0])).any():
            values, weights = values[:, ~collinear], weights[~collinear]
        total = weights.sum()
        return np.asarray(values @ weights / total) if total > 0 else np.full(len(values), np.nan)

    def predict(self, design: Design, weights: Floats) -> Floats:
        """The weighted mean of the models' predictions, on the scale of the response."""
        if design.is_gaussian:
            return design.matrix @ self.mean(weights) + design.offset
        used = np.flatnonzero((weights > 0) & ~np.isnan(self.subsets.rss[0]))
        if not len(used):
            return np.full(len(design.y), np.nan)
        family, matrix, total = FAMILIES[design.family], design.matrix, np.zeros(len(design.y))
        for models in np.array_split(used, len(used) * len(matrix) // BATCH + 1):
            eta = matrix @ self.subsets.coefficients[:, 0, models] + design.offset[:, None]
            total += family.mean(eta) @ weights[models]
        return np.asarray(total / weights[used].sum())
