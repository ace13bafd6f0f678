"""Gaussian additive models whose splines have a stated number of degrees of freedom.

The basis and the penalty are pygam's, and the tests hold them to it. They are built here because
pygam is slow to load. The penalised least squares are solved here, because a search makes thousands
of fits, and because `LinearGAM.fit` keeps only n singular values, which gives a wrong fit once
there are more coefficients than observations.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from salmonrun.stats.arrays import Floats, standardise

N_SPLINES = 20  # pygam's default
KNOTS = np.arange(-3, N_SPLINES + 1) / (N_SPLINES - 3)  # the data run from 0 to 1
KNOTS[-1] += 1e-9  # as in pygam


def b_splines(x: Floats) -> Floats:
    """The cubic B-splines, by de Boor's recursion. Beyond 0 and 1 they go on as straight lines."""
    inside = x.clip(0, 1)[:, None]
    basis = 1.0 * ((KNOTS[:-1] <= inside) & (inside < KNOTS[1:]))
    for degree in [1, 2, 3]:
        scaled = basis / (KNOTS[degree:] - KNOTS[:-degree])
        rising, falling = scaled[:, :-1], scaled[:, 1:]
        basis = (inside - KNOTS[: -degree - 1]) * rising + (KNOTS[degree + 1 :] - inside) * falling
    return np.asarray(basis + 3 * (rising - falling) * (x[:, None] - inside))


@cache
def _unit_penalty_directions() -> Floats:
    """Combinations of B-splines on which pygam's penalty is the identity: all but the lines."""
    bends = np.diff(np.eye(N_SPLINES), 2)
    values, vectors = np.linalg.eigh(bends @ bends.T)
    return np.asarray(vectors[:, 2:] / np.sqrt(values[2:]))


class Predictor:
    """A variable that can enter a model as a line (df = 1) or as a cubic spline (df > 1)."""

    def __init__(self, x: Floats) -> None:
        self.x = x
        self._smoothness: dict[int, float] = {}

    def line(self, at: Floats) -> Floats:
        """The unpenalised column: the variable, standardised."""
        return standardise(at, by=self.x)[:, None]

    def curves(self, at: Floats) -> Floats:
        """The penalised columns, which bend the line."""
        basis = b_splines((at - self.x.min()) / (np.ptp(self.x) or 1))
        return np.asarray(basis @ _unit_penalty_directions())

    @cached_property
    def columns(self) -> Floats:
        """The line and the curves at the observations."""
        return np.hstack([self.line(self.x), self.curves(self.x)])

    @cached_property
    def _spectrum(self) -> Floats:
        """The squared singular values of the curves, beyond what a line can do."""
        lines, _ = np.linalg.qr(np.column_stack([np.ones_like(self.x), self.columns[:, 0]]))
        curves = self.columns[:, 1:]
        values = np.linalg.svd(curves - lines @ (lines.T @ curves), compute_uv=False) ** 2
        return np.asarray(values[values > 1e-8])

    def allows(self, df: int) -> bool:
        """Whether the variable takes enough different values to carry `df` degrees of freedom."""
        return bool(np.ptp(self.x) > 0) and (df == 1 or len(self._spectrum) >= df)

    def smoothness(self, df: int) -> float:
        """The λ at which this smoother's trace is df + 1, as for `s(x, df)` in S-PLUS and R."""
        if df not in self._smoothness:
            self._smoothness[df] = _smoothness(self._spectrum, df - 1)
        return self._smoothness[df]


def _smoothness(spectrum: Floats, trace: int) -> float:
    """The root of Σ d/(d + λ) = trace.

    One over that sum is concave in λ, and nearly straight. So Newton's method climbs to the root
    from zero, and never passes it.
    """
    smoothness, step = 0.0, np.inf
    while step > 1e-13 * smoothness:
        shares = spectrum / (spectrum + smoothness)
        total = shares.sum()
        step = total * (total / trace - 1) / (shares @ (shares / spectrum))
        smoothness += step
    return float(smoothness)


@dataclass(frozen=True)
class AdditiveFit:
    """y = α + Σ f_j(x_j) + ε, fitted."""

    terms: Sequence[tuple[Predictor, int]]
    coefficients: Sequence[Floats]
    residuals: Floats

    @property
    def deviance(self) -> float:
        """The residual sum of squares."""
        return float(self.residuals @ self.residuals)

    @property
    def df(self) -> int:
        """The nominal degrees of freedom of the fit, the intercept's included."""
        return 1 + sum(df for _, df in self.terms)

    @property
    def residual_df(self) -> int:
        """The observations less the nominal degrees of freedom."""
        return len(self.residuals) - self.df

    def component(self, j: int, at: Floats) -> Floats:
        """f_j, centred to average zero over the observations."""
        (predictor, _), beta = self.terms[j], self.coefficients[j]
        columns = np.hstack([predictor.line(at), predictor.curves(at)])
        return np.asarray((columns - predictor.columns.mean(axis=0))[:, : len(beta)] @ beta)


def fit_additive(y: Floats, terms: Sequence[tuple[Predictor, int]]) -> AdditiveFit:
    """Minimise the residual sum of squares plus each spline's λ times its roughness.

    `terms` pairs each predictor with its degrees of freedom.
    """
    blocks: list[Floats] = [np.ones((len(y), 1))]
    penalty = [0.0]
    for predictor, df in terms:
        bends = [predictor.smoothness(df)] * (N_SPLINES - 2) if df > 1 else []
        blocks.append(predictor.columns[:, : 1 + len(bends)])
        penalty += [0.0, *bends]
    design = np.hstack(blocks)
    beta = np.linalg.solve(design.T @ design + np.diag(penalty), design.T @ y)
    by_block = np.split(beta, np.cumsum([block.shape[1] for block in blocks])[:-1])
    return AdditiveFit(terms, by_block[1:], y - design @ beta)
