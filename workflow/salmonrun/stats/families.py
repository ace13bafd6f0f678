"""The binomial and Poisson families, with their canonical links.

`y` is a proportion of `trials`, or a count with one trial. η is the linear predictor.
"""

from abc import ABC, abstractmethod

import numpy as np
from scipy.special import betainc, expit, gammaln, logit, pdtr, xlogy

from salmonrun.stats.arrays import Floats

LARGEST = 30.0  # in a fit, a Poisson η is held below this, which is beyond any count
FARTHEST = 230.0  # and in a prediction below this, so that its error can be squared


class Family(ABC):
    """A trial's log likelihood is yη - b(η), and a constant."""

    @abstractmethod
    def moments(self, eta: Floats) -> tuple[Floats, Floats, Floats]:
        """b(η), and its two derivatives: the mean and the variance."""

    @abstractmethod
    def start(self, y: Floats, trials: Floats) -> Floats:
        """A finite η near each observation, as R's `glm` starts from."""

    @abstractmethod
    def saturated(self, y: Floats) -> Floats:
        """The largest yη - b(η)."""

    @abstractmethod
    def constant(self, y: Floats, trials: Floats) -> Floats:
        """The part of each row's log likelihood that no model changes."""

    @abstractmethod
    def at_most(self, count: Floats, mean: Floats, trials: Floats) -> Floats:
        """The distribution function."""

    @abstractmethod
    def draw(
        self, mean: Floats, trials: Floats, dispersion: float, rng: np.random.Generator
    ) -> Floats:
        """New values of y, whose variance is `dispersion` times the family's."""

    @abstractmethod
    def mean(self, eta: Floats) -> Floats:
        """The inverse link."""


class Binomial(Family):
    """With the logit link. Overdispersed, it is beta-binomial."""

    def moments(self, eta: Floats) -> tuple[Floats, Floats, Floats]:
        """One exponential gives all three, and cannot overflow."""
        odds = np.exp(-np.abs(eta))
        likelier = 1 / (1 + odds)
        other = odds * likelier
        mean = np.where(eta > 0, likelier, other)
        return np.maximum(eta, 0) - np.log(likelier), mean, other * likelier

    def mean(self, eta: Floats) -> Floats:
        """The inverse logit."""
        return np.asarray(expit(eta))

    def start(self, y: Floats, trials: Floats) -> Floats:
        """With half a success and half a failure more."""
        return np.asarray(logit((trials * y + 0.5) / (trials + 1)))

    def saturated(self, y: Floats) -> Floats:
        """Minus the entropy."""
        return np.asarray(xlogy(y, y) + xlogy(1 - y, 1 - y))

    def constant(self, y: Floats, trials: Floats) -> Floats:
        """The log of the binomial coefficient."""
        return np.asarray(
            gammaln(trials + 1) - gammaln(trials * y + 1) - gammaln(trials * (1 - y) + 1)
        )

    def at_most(self, count: Floats, mean: Floats, trials: Floats) -> Floats:
        """Of so many successes."""
        within = betainc(trials - count, count + 1, 1 - mean)
        return np.select([count < 0, count >= trials], [0, 1], within)

    def draw(
        self, mean: Floats, trials: Floats, dispersion: float, rng: np.random.Generator
    ) -> Floats:
        """A row's trials correlate (dispersion - 1)/(trials - 1), or as nearly as they can."""
        if dispersion > 1:
            size = np.maximum((trials - 1) / (dispersion - 1) - 1, 0.01)
            mean = rng.beta(size * mean + 1e-12, size * (1 - mean) + 1e-12)
        return np.asarray(rng.binomial(trials.astype(int), mean) / trials)


class Poisson(Family):
    """With the log link. Overdispersed, it is negative binomial."""

    def moments(self, eta: Floats) -> tuple[Floats, Floats, Floats]:
        """All three are exp(η). Past the largest, b goes on rising, so a step there is refused."""
        mean = np.exp(np.minimum(eta, LARGEST))
        return mean * (1 + np.maximum(eta - LARGEST, 0)), mean, mean

    def mean(self, eta: Floats) -> Floats:
        """exp(η)."""
        return np.asarray(np.exp(np.minimum(eta, FARTHEST)))

    def start(self, y: Floats, trials: Floats) -> Floats:  # noqa: ARG002
        """With a tenth of a count more."""
        return np.asarray(np.log(y + 0.1))

    def saturated(self, y: Floats) -> Floats:
        """At η = ln y."""
        return np.asarray(xlogy(y, y) - y)

    def constant(self, y: Floats, trials: Floats) -> Floats:  # noqa: ARG002
        """-ln y!."""
        return np.asarray(-gammaln(y + 1))

    def at_most(self, count: Floats, mean: Floats, trials: Floats) -> Floats:  # noqa: ARG002
        """Of so large a count."""
        return np.where(count < 0, 0, pdtr(count, mean))

    def draw(
        self,
        mean: Floats,
        trials: Floats,  # noqa: ARG002
        dispersion: float,
        rng: np.random.Generator,
    ) -> Floats:
        """A gamma mixture, if overdispersed. Beyond any count, Poisson noise is left out."""
        if dispersion > 1:
            mean = rng.gamma(mean / (dispersion - 1), dispersion - 1)
        largest = np.exp(LARGEST)
        return np.where(mean > largest, mean, rng.poisson(np.minimum(mean, largest)))


FAMILIES: dict[str, Family] = {"binomial": Binomial(), "poisson": Poisson()}
