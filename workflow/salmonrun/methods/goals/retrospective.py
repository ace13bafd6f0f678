"""Stage: how the goal would have moved as broods were added, and how well each was foreseen."""

from functools import partial

import numpy as np
import pandas as pd

from salmonrun.methods.goals.posterior import posterior
from salmonrun.methods.goals.settings import MIN_BROODS, Period
from salmonrun.methods.goals.stock import Columns, Stock, fitted_stocks, stacked, with_limits
from salmonrun.methods.goals.yields import Curves
from salmonrun.report.progress import each

REFITS = 12  # about three generations


def look_back(stock: Stock, period: Period, corrected: bool, seed: int) -> Columns:
    """Refit to the broods up to each of the last. `next_p` is the chance of so small a next one."""
    broods, rows = stock.broods, []
    n = len(broods.years)
    for count in range(max(MIN_BROODS, n - REFITS + 1), n + 1):
        following = slice(count, count + 1)
        known, ahead = broods.first(count), broods.years[following]
        fit = posterior(known, stock.prior, stock.generation, seed, ahead=ahead)
        curves = Curves(fit.log_a(period, mean_corrected=corrected), fit.capacity)
        spawners, recruits = broods.spawners[following, None], broods.recruits[following, None]
        is_below = fit.ahead - spawners / fit.capacity < np.log(recruits / spawners)
        rows.append(
            {"last_brood": known.years[-1], "n": count}
            | with_limits("smsy", curves.points["smsy"])
            | dict(zip(["goal_lower", "goal_upper"], curves.goal(), strict=True))
            | {"next_p": is_below.mean() if count < n else np.nan}
        )
    return {name: [row[name] for row in rows] for name in rows[0]}


def run(
    years: pd.DataFrame,
    stocks: pd.DataFrame,
    *,
    period: Period,
    mean_corrected: bool,
    capacity_sd: float,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give a row for each stock and last brood."""
    fitted = fitted_stocks(years, stocks, capacity_sd)
    work = partial(look_back, period=period, corrected=mean_corrected, seed=seed)
    found = each(work, fitted, "Looking back", "stock")
    return {"retrospective": stacked(fitted, found, "last_brood n smsy next_p")}
