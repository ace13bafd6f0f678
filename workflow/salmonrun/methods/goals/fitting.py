"""Stage: fit each stock, and give its reference points, goal, status and profiles."""

from functools import partial

import numpy as np
import pandas as pd

from salmonrun.methods.broods import recent_spawners
from salmonrun.methods.goals.posterior import KINDS, Posterior, posterior
from salmonrun.methods.goals.settings import Period
from salmonrun.methods.goals.stock import Columns, Stock, fitted_stocks, stacked, with_limits
from salmonrun.methods.goals.yields import Curves
from salmonrun.report.progress import each
from salmonrun.stats.arrays import Floats
from salmonrun.tables.years import step

PERIODS: tuple[Period, ...] = ("recent", "all")
SHARES = {90: 0.9, 80: 0.8, 70: 0.7}
STEPS, PATH_DRAWS = 100, 2048
COLUMNS = {  # those that a table has even if no stock could be fitted
    "goals": "n smsy smsy_lower smsy_upper umsy sgen goal_lower goal_upper recent_spawners status",
    "profiles": "spawners p_90_msy",
    "predictions": "brood_year recruits lower upper log_mean log_sd",
    "productivity": "brood_year a a_lower a_upper",
    "goal_review": "spawners p_90_msy",
}


def assess(
    stock: Stock, period: Period, corrected: bool, goal: tuple[float, float] | None, seed: int
) -> dict[str, Columns]:
    """One stock's rows of each table."""
    later = stock.years[stock.pending]
    fit = posterior(stock.broods, stock.prior, stock.generation, seed, ahead=later, with_path=True)
    both = {p: Curves(fit.log_a(p, mean_corrected=corrected), fit.capacity) for p in PERIODS}
    curves, recent = both[period], recent_spawners(stock.years, stock.spawners, stock.generation)
    lower, upper = curves.goal()
    row = {"n": len(stock.broods.years)}
    for name, draws in curves.points.items():
        row |= with_limits(name, draws)
    goals = {
        **row,
        **{"goal_lower": lower, "goal_upper": upper, "recent_spawners": recent},
        "status": curves.status(recent),
        **curves.chances_of_status(recent),
        **{f"status_{name}": own.status(recent) for name, own in both.items()},
        **{f"smsy_{name}": np.median(own.points["smsy"]) for name, own in both.items()},
        **with_limits("a", np.exp(curves.log_a)),
        "p_90_msy": curves.chance_of_yield(np.linspace(lower, upper, 20), 0.9).max(),
        "p_replaces": np.mean(curves.log_a > 0),
        **_model(stock, fit),
    }
    reach = max(stock.broods.spawners.max(), 1.5 * upper, 1.2 * goal[1] if goal else 0)
    bounds = np.array([goal[0], np.mean(goal), goal[1]] if goal else [])
    return {
        "goals": goals,
        "profiles": _profiles(curves, _grid(reach, upper)),
        "predictions": _predictions(stock, fit),
        "productivity": {
            "brood_year": stock.broods.years,
            **with_limits("a", np.exp(fit.path[:, :PATH_DRAWS])),
            "observed": stock.broods.recruits
            / stock.broods.spawners
            * np.exp(stock.broods.spawners / np.median(fit.capacity)),
        },
        "goal_review": _profiles(curves, bounds),
    }


def _grid(reach: float, goal: float) -> Floats:
    """Even steps. If the goal is far below the largest escapement, half of them are near it."""
    if not 0 < 6 * goal < reach:
        return np.linspace(0, reach, STEPS + 1)
    near = np.linspace(0, 3 * goal, STEPS // 2, endpoint=False)
    return np.append(near, np.linspace(3 * goal, reach, STEPS // 2 + 1))


def _model(stock: Stock, fit: Posterior) -> Columns:
    """`prior_share` is how far ln(capacity) would follow a small move of its prior."""
    return {
        **with_limits("capacity", fit.capacity),
        "capacity_prior": stock.prior.centre(stock.broods),
        "prior_share": np.log(fit.capacity).var() / stock.prior.log_sd**2,
        "sigma": np.median(fit.sigma),
        "autocorrelation": fit.correlation.mean(),
        **{f"p_{kind}": fit.weights[cells].sum() for kind, cells in KINDS.items()},
        "most_spawners": stock.broods.spawners.max(),
        "generation": stock.generation,
        "last_brood": stock.broods.years[-1],
        "last_year": stock.years[-1],
        "recent_counts": np.sum(stock.years > stock.years[-1] - stock.generation),
        "recent_expected": -(-stock.generation // step(stock.years)),
    }


def _profiles(curves: Curves, spawners: Floats) -> Columns:
    recruits = with_limits("recruits", curves.recruits(spawners))
    return {
        "spawners": spawners,
        **{f"p_{n}_msy": curves.chance_of_yield(spawners, share) for n, share in SHARES.items()},
        "p_overfished": curves.chance_of_overfishing(spawners, 0.9),
        "p_90_recruits": curves.chance_of_recruits(spawners, 0.9),
        **recruits,
        "yield": recruits["recruits"] - spawners,
    }


def _predictions(stock: Stock, fit: Posterior) -> Columns:
    spawners = stock.spawners[stock.pending, None]
    logs = np.log(spawners) + fit.ahead - spawners / fit.capacity
    return {
        "brood_year": stock.years[stock.pending],
        **with_limits("recruits", np.exp(logs), prefix=""),
        "log_mean": logs.mean(axis=1),
        "log_sd": logs.std(axis=1),
    }


def run(
    years: pd.DataFrame,
    stocks: pd.DataFrame,
    *,
    period: Period,
    mean_corrected: bool,
    goal: tuple[float, float] | None,
    capacity_sd: float,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the tables of every stock that has a curve."""
    fitted = fitted_stocks(years, stocks, capacity_sd)
    work = partial(assess, period=period, corrected=mean_corrected, goal=goal, seed=seed)
    found = each(work, fitted, "Fitting", "stock")
    return {
        name: stacked(fitted, (own[name] for own in found), columns)
        for name, columns in COLUMNS.items()
    }
