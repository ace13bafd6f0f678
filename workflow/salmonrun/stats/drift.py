"""A line whose level may wander, with autocorrelated errors, by generalised least squares.

    y(t) = level(t) + slope · x(t) + e(t)

e is a stationary AR(1) with lag-one correlation ρ and innovations of variance σ². The level is a
random walk whose steps have the variance (qσ)², and it starts anywhere. Given ρ, q and the slope,
the start and σ² integrate out. Every array's first axis is the pairs of ρ and q.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr

from salmonrun.stats.arrays import Floats


@dataclass(frozen=True)
class Drift:
    """All that the data say, for any slope."""

    freedom: int  # the observations, less one for the start
    log_volume: Floats  # ln|V| + ln(1'V⁻¹1), where σ²V is the covariance of the observations
    squares: Floats  # of the whitened residuals: y'y, x'y and x'x
    of_y: Floats  # for each target, its best linear predictor applied to y,
    of_x: Floats  # and to x
    variances: Floats  # of each target about its predictor, over σ²

    def residual_squares(self, slopes: Floats) -> Floats:
        """The generalised sum of squares at each slope."""
        yy, xy, xx = self.squares.T[:, :, None]
        return np.asarray(yy - 2 * slopes * xy + slopes**2 * xx)

    def log_likelihood(self, slopes: Floats, variance: float) -> Floats:
        """The diffuse log-likelihood at a known σ²."""
        fixed = self.freedom * np.log(2 * np.pi * variance) + self.log_volume[:, None]
        return np.asarray(-(fixed + self.residual_squares(slopes) / variance) / 2)

    def log_evidence(self, slopes: Floats, freedom: float, scale: float) -> Floats:
        """The same up to a constant, with σ² integrated over a scaled inverse chi-squared prior."""
        squares = freedom * scale**2 + self.residual_squares(slopes)
        return np.asarray(
            -(self.log_volume[:, None] + (freedom + self.freedom) * np.log(squares)) / 2
        )


def trend_p(times: Floats, y: Floats, x: Floats) -> float:
    """A quick sign of drift: the two-sided p-value of time, by least squares beside x."""
    design = np.column_stack([np.ones(len(y)), x / x.max(), times - times.mean()])
    solver, freedom = np.linalg.pinv(design), len(y) - 3
    variance = np.sum((y - design @ (solver @ y)) ** 2) / freedom * (solver[2] @ solver[2])
    return float(2 * stdtr(freedom, -abs(solver[2] @ y) / np.sqrt(variance + 1e-24)))


def drift(
    times: Floats, y: Floats, x: Floats, settings: Floats, averages: Floats, ahead: Floats
) -> Drift:
    """Fit at each row (ρ, q) of `settings`. `times` are whole steps, and may have gaps.

    The targets are the weighted means of the level in the rows of `averages`, and then the level
    plus the error at each time `ahead`.
    """
    n, every = len(times), np.append(times, ahead) - times[0]
    rho, q = settings.T[:, :, None, None]
    lags = np.abs(every[:, None] - every).astype(int)
    errors = (rho[:, 0] ** np.arange(lags.max() + 1) / (1 - rho[:, 0] ** 2))[:, lags]
    walk = np.minimum.outer(every, every)
    both = errors + q**2 * walk
    shared = walk[:n, :n] @ averages.T
    covariances = np.concatenate([q**2 * shared, both[:, :n, n:]], axis=2)
    own = np.hstack(
        [q[:, 0] ** 2 * np.sum(averages.T * shared, axis=0), np.einsum("sii->si", both)[:, n:]]
    )

    data = np.broadcast_to(np.column_stack([np.ones(n), y, x]), (len(settings), n, 3))
    columns = np.concatenate([data, covariances], axis=2)
    solved = np.linalg.solve(both[:, :n, :n], columns)
    products = data.transpose(0, 2, 1) @ solved  # 1, y and x against every column, under V⁻¹
    ones, means = products[:, 0, :1], products[:, 1:, 0] / products[:, 0, :1]
    centred = products[:, 1:] - means[:, :, None] * products[:, :1]
    explained = np.einsum("snt,snt->st", covariances, solved[:, :, 3:])
    return Drift(
        freedom=n - 1,
        log_volume=np.linalg.slogdet(both[:, :n, :n])[1] + np.log(ones[:, 0]),
        squares=centred[:, [0, 0, 1], [1, 2, 2]],
        of_y=means[:, :1] + centred[:, 0, 3:],
        of_x=means[:, 1:] + centred[:, 1, 3:],
        variances=own - explained + (1 - products[:, 0, 3:]) ** 2 / ones,
    )
