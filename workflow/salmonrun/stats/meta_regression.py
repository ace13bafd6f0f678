"""Regression on responses that are estimates: z ~ N(Xβ, τ²I + W), with their covariance W known."""

from dataclasses import dataclass

import numpy as np

from salmonrun.stats.arrays import Floats

GRID, ZOOMS = 25, 4  # points and passes of the search for τ
NODES, REACH = 32, 8  # points of its posterior, and how many of its errors they span each way
SHARES = np.linspace(0, 1, GRID)


@dataclass(frozen=True)
class MetaFit:
    """The estimates are REML's. The likelihood, which compares models, is the full one."""

    coefficients: Floats
    variances: Floats
    tau: float
    log_likelihood: float


class MetaRegression:
    """Responses and their errors, rotated once so that every fit is a weighted least squares."""

    def __init__(self, z: Floats, covariance: Floats) -> None:
        errors, self.rotation = np.linalg.eigh(covariance)
        self.errors = errors.clip(1e-12 * errors.max())
        self.z = z @ self.rotation
        self.widest = 2 * z.std() * len(z) ** 0.5

    def _maximise(self, x: Floats, *, restricted: bool) -> tuple[float, float]:
        """The best τ for orthonormal columns, and its log likelihood.

        The diagonal of the Cholesky factor of [X z]ᵀV⁻¹[X z] gives both |XᵀV⁻¹X| and the misfit.
        """
        both = np.column_stack([x, self.z - x @ (self.z @ x)])
        products, size = (both[:, None] * both[..., None]).reshape(len(x), -1), both.shape[1]
        taus = self.widest * SHARES**3
        for _ in range(ZOOMS):
            weights = 1 / (taus[:, None] ** 2 + self.errors)
            sums = weights @ products
            sums[:, -1] += 1  # so that an exact fit has a factor too
            roots = np.linalg.cholesky(sums.reshape(GRID, size, size)).diagonal(axis1=1, axis2=2)
            heights = (np.log(weights / (2 * np.pi)).sum(axis=1) - roots[:, -1] ** 2 + 1) / 2
            if restricted:
                heights -= np.log(roots[:, :-1]).sum(axis=1)
            best = int(heights.argmax())
            tau, low, high = taus[best], taus[max(best - 1, 0)], taus[min(best + 1, GRID - 1)]
            taus = low + (high - low) * SHARES
        return float(tau), float(heights[best])

    def _restricted(self, x: Floats) -> tuple[float, Floats, Floats]:
        """REML's τ, and at it the coefficients and their covariance."""
        tau = self._maximise(x, restricted=True)[0]
        weighted = x.T / (tau**2 + self.errors)
        covariance = np.linalg.inv(weighted @ x)
        return tau, covariance @ (weighted @ self.z), covariance

    def fit(self, design: Floats) -> MetaFit:
        """Fit a design, which has its own intercept."""
        x, r = np.linalg.qr(self.rotation.T @ design)
        (tau, beta, covariance), back = self._restricted(x), np.linalg.inv(r)
        likelihood = self._maximise(x, restricted=False)[1]
        return MetaFit(back @ beta, np.diag(back @ covariance @ back.T), tau, likelihood)

    def predictive(self, design: Floats, at: Floats) -> tuple[Floats, Floats, Floats]:
        """A new true response at each row of `at` is a mixture of normals, one for each τ.

        Gives their means and variances by row, and their weights under flat priors on β and τ.
        """
        x, r = np.linalg.qr(self.rotation.T @ design)
        at, usual = at @ np.linalg.inv(r), np.median(self.errors)
        middle = np.log(self._maximise(x, restricted=True)[0] ** 2 + usual)
        reach = REACH * np.sqrt(2 / (len(x) - x.shape[1]))
        totals = np.linspace(max(middle - reach, np.log(usual)), middle + reach, NODES + 1)
        edges = np.sqrt((np.exp(totals) - usual).clip(0))
        edges = (
            np.union1d(edges, np.linspace(0, edges[1], 8)) if edges[0] < edges[1] / 100 else edges
        )
        taus = (edges[1:] + edges[:-1]) / 2
        precisions = 1 / (taus[:, None] ** 2 + self.errors)
        weighted = x.T * precisions[:, None]
        covariances = np.linalg.inv(weighted @ x)
        betas = (covariances @ (weighted @ self.z)[..., None])[..., 0]
        misfits = np.sum(precisions * (self.z - betas @ x.T) ** 2, axis=1)
        heights = (np.log(precisions).sum(axis=1) + np.linalg.slogdet(covariances)[1] - misfits) / 2
        weights = np.exp(heights - heights.max()) * np.diff(edges)
        variances = np.sum(at @ covariances * at, axis=2).T + taus**2
        return at @ betas.T, variances, weights / weights.sum()

    def shrunken(self, design: Floats) -> Floats:
        """The best linear prediction of each true response: its estimate, drawn toward the fit."""
        x = np.linalg.qr(self.rotation.T @ design).Q
        tau, beta, _ = self._restricted(x)
        fitted = x @ beta
        return np.asarray(
            self.rotation @ (fitted + (self.z - fitted) * tau**2 / (tau**2 + self.errors))
        )
