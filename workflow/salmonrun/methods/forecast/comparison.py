"""How much one forecast gains on another, over the years that both forecast."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from salmonrun.stats.accuracy import percentage_error


class Gain(NamedTuple):
    """Points of MAPE gained, and their interval."""

    gain: float
    lower: float
    upper: float


def yearly_errors(predictions: pd.DataFrame) -> pd.DataFrame:
    """Absolute percentage errors, with a row for each brood year and a column for each model."""
    forecast, observed = (predictions[name].to_numpy(float) for name in ["forecast", "observed"])
    errors = predictions.assign(error=np.abs(percentage_error(forecast, observed)))
    return errors.pivot_table("error", "brood_year", "model")


def paired_gain(rival: "pd.Series[float]", errors: "pd.Series[float]", level: float) -> Gain:
    """The mean of the rival's errors less these, with its paired t interval.

    Good and bad years come in runs. So where the differences have a positive lag-one correlation
    r, their n years count as n(1 - r)/(1 + r). In short series that allows for runs only in part.
    """
    gains = (rival - errors).dropna().to_numpy(float)
    n, centred = len(gains), gains - gains.mean()
    r = max(centred[1:] @ centred[:-1] / (centred @ centred), 0) if centred.any() else 0
    effective = max(n * (1 - r) / (1 + r), 2)
    margin = stdtrit(effective - 1, (1 + level) / 2) * np.sqrt(gains.var(ddof=1) / effective)
    return Gain(gains.mean(), gains.mean() - margin, gains.mean() + margin)
