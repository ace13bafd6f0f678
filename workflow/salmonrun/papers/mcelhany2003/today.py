"""Stage: the public series under the model of `goals`, and its gain on a fixed Ricker."""

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.methods.broods import GENERATION
from salmonrun.methods.goals.posterior import Broods, Prior, posterior
from salmonrun.methods.goals.stock import with_limits

TRAINING, TESTED = 15, 10  # the fewest broods to forecast from, and the most that are forecast


def fixed_ricker(broods: Broods, spawners: float, observed: float) -> float:
    """The log density of the next ln(R/S), by least squares with its Student's t."""
    x = np.vander(np.append(broods.spawners, spawners) / broods.spawners.max(), 2)
    y, freedom = np.log(broods.recruits / broods.spawners), len(broods.years) - 2
    weights = x @ np.linalg.pinv(x[:-1])
    variance = np.sum((y - weights[:-1] @ y) ** 2) / freedom * (1 + weights[-1] @ weights[-1])
    return float(stats.t.logpdf(observed, freedom, weights[-1] @ y, np.sqrt(variance)))


def gains(broods: Broods, seed: int) -> list[float]:
    """For each of the last broods, how much better it is foreseen from those before it."""
    found, n = [], len(broods.years)
    for count in range(max(TRAINING, n - TESTED), n):
        known, spawners = broods.first(count), broods.spawners[count]
        observed = np.log(broods.recruits[count] / spawners)
        fit = posterior(known, Prior(), GENERATION, seed, ahead=broods.years[count : count + 1])
        draws = fit.ahead[0] - spawners / fit.capacity
        ours = stats.norm.logpdf(observed, draws.mean(), draws.std())
        found.append(float(ours) - fixed_ricker(known, spawners, observed))
    return found


def run(broods: pd.DataFrame, *, seed: int) -> dict[str, pd.DataFrame]:
    """Give each series' recent productivity, and its mean gain in log score."""
    rows = []
    for name, own in broods.groupby("population", sort=False):
        series = Broods(*(own[part].to_numpy() for part in ["brood_year", "spawners", "recruits"]))
        gained = gains(series, seed)
        rows.append(
            {"population": name, "n": len(own)}
            | with_limits("a", np.exp(posterior(series, Prior(), GENERATION, seed).recent))
            | {"forecasts": len(gained), "gain": np.mean(gained) if gained else np.nan}
        )
    return {"today": pd.DataFrame(rows)}
