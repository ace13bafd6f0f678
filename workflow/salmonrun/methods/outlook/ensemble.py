"""Each age's forecast: dynamic regressions of ln(R + c), averaged by their records so far."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from salmonrun.methods.outlook.predictors import Predictor, logs, offsets
from salmonrun.methods.outlook.runs import Runs
from salmonrun.stats.arrays import Flags, Floats
from salmonrun.stats.kalman import Slope, Variances, one_step_ahead
from salmonrun.stats.running import discounted, mean_before

# A calm or a noisy series, whose level moves slowly or fast, and whose errors persist or do not.
_SIZE, _LEVEL, _SHARE = np.array(list(product([0.3, 1], [0.05, 0.5], [0.2, 0.7]))).T
VARIANCES = Variances(_SIZE * _LEVEL, _SIZE * _SHARE, _SIZE * (1 - _SHARE), persistence=0.5)
MEMORY = 0.9  # of a model's record
POWER = 4  # a model's weight goes by this power of its inverse mean squared error
OTHERS, OTHERS_MEMORY = Slope(0.1, 0.1), 0.5  # of the other stocks' errors
CHUNK = 500  # series that are filtered together
FIRST_ERROR = 1  # a squared error that every record starts with


@dataclass(frozen=True)
class Forecast:
    """Of ln(R + c), by year and series. The mean is missing where the model has nothing to say."""

    mean: Floats
    variance: Floats

    def where(self, is_kept: Flags) -> "Forecast":
        """Silent everywhere else."""
        return Forecast(np.where(is_kept, self.mean, np.nan), self.variance)

    def otherwise(self, other: "Forecast") -> "Forecast":
        """With another's forecasts where it is silent."""
        is_silent = np.isnan(self.mean)
        return Forecast(
            np.where(is_silent, other.mean, self.mean),
            np.where(is_silent, other.variance, self.variance),
        )


@dataclass(frozen=True)
class Ages:
    """Every model's forecasts, by name, and the c that they share."""

    offsets: Floats
    models: dict[str, Forecast]


def regression(y: Floats, chosen: Sequence[Predictor]) -> Forecast:
    """One set of predictors, with the settings of the variances weighed by discounted likelihood.

    A predictor that is missing is taken at its mean.
    """
    x = np.reshape([each.values for each in chosen], (len(chosen), *y.shape)).swapaxes(0, 1)
    is_informed = ~np.isnan(x).all(axis=1) if chosen else np.full(y.shape, fill_value=True)
    mean, variance = np.full((2, *y.shape), np.nan)
    useful = np.flatnonzero(is_informed.any(axis=0) & ~np.isnan(y).all(axis=0))
    has_data = discounted(y * 0 + 1) > 0
    for start in range(0, len(useful), CHUNK):
        at = useful[start : start + CHUNK]
        slopes = [each.slope for each in chosen]
        means, totals = one_step_ahead(y[:, at], np.nan_to_num(x[:, :, at]), slopes, VARIANCES)
        scores = -(np.log(totals) + (y[:, None, at] - means) ** 2 / totals) / 2
        record = discounted(np.where(has_data[:, None, at], scores, np.nan), MEMORY)
        weights = np.exp(record - record.max(axis=1, keepdims=True))
        mean[:, at] = np.average(means, axis=1, weights=weights)
        variance[:, at] = np.average(totals, axis=1, weights=weights)
    return Forecast(np.where(is_informed & has_data, mean, np.nan), variance)


def averaged(y: Floats, members: Sequence[Forecast]) -> Forecast:
    """Weigh the members that have a forecast. In other years, their record is the first one's."""
    filled = [each.otherwise(members[0]) for each in members]
    means = np.stack([each.mean for each in filled], axis=1)
    variances = np.stack([each.variance for each in filled], axis=1)
    is_silent = np.stack([np.isnan(each.mean) for each in members], axis=1)
    record = discounted((y[:, None] - means) ** 2, MEMORY) + FIRST_ERROR
    weights = (record.min(axis=1, keepdims=True) / record) ** POWER * ~is_silent + 1e-300
    return Forecast(
        np.average(means, axis=1, weights=weights),
        np.average(variances, axis=1, weights=weights),
    )


def others_error(runs: Runs, errors: Floats) -> Floats:
    """The other stocks' mean error, mostly last year's. Each weighs its ages by their shares."""
    weights = np.where(np.isnan(errors), 0, runs.shares)
    counted = runs.by_stock(weights)
    is_counted = counted > 0
    own = runs.by_stock(weights * np.nan_to_num(errors)) / np.where(is_counted, counted, 1)
    others = is_counted.sum(axis=1, keepdims=True) - is_counted
    mean = (own.sum(axis=1, keepdims=True) - own) / np.where(others > 0, others, np.nan)
    return mean_before(mean, OTHERS_MEMORY)[:, runs.stock]


def by_age(runs: Runs, known: Sequence[Predictor]) -> Ages:
    """Fit no predictor, each alone and all together; then those again with the others' error."""
    y = logs(runs.returns)
    sets = [[], *([each] for each in known), [*known]]
    alone = [regression(y, chosen) for chosen in sets]
    informed = sum(1 * ~np.isnan(each.values) for each in known)
    alone[-1] = alone[-1].where(np.asarray(informed) > 1)

    shared = Predictor("others", others_error(runs, y - averaged(y, alone).mean), OTHERS)
    helped = []
    for chosen, without in zip(sets, alone, strict=True):
        fit = regression(np.where(np.isnan(without.mean).all(axis=0), np.nan, y), [*chosen, shared])
        helped.append(fit.where(~np.isnan(without.mean) & ~np.isnan(shared.values)))

    models = {"ensemble": averaged(y, alone + helped), "moving_level": alone[0]}
    for kind in dict.fromkeys(each.kind for each in known):
        own = [fit for each, fit in zip(known, alone[1:], strict=False) if each.kind == kind]
        is_heard = np.any([~np.isnan(fit.mean) for fit in own], axis=0)
        filled = [fit.otherwise(alone[0]) for fit in own]
        models[kind] = averaged(y, filled).where(is_heard)
    return Ages(offsets(runs.returns), models)
