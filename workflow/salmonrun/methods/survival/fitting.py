"""Stage: fit the predator susceptibility model and its competitors to each group."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.survival.asymptotes import asymptote_limits
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.profiles import LC, SIGMA, Surface
from salmonrun.stats.information import aic

PROFILE_POINTS = 13


def doubt(surface: Surface) -> str:
    """Why the critical length is not located, if it is not."""
    if not surface.has_ramp:
        return "no ramp fits clearly better than no effect of length"
    sides = np.array(["shortest", "longest"])[np.isinf(surface.limits[LC])]
    return f"it could lie beyond the {' or the '.join(sides)} fish" if sides.size else ""


def parameters(surface: Surface, years: list[Any]) -> Iterator[tuple[Any, ...]]:
    """Each parameter's name, year, estimate, limits and note."""
    point, why = surface.peak[0], doubt(surface)
    note = f"not located: {why}" if why else "" if surface.is_firm else "weakly located"
    yield "lc", pd.NA, point[LC], *surface.limits[LC], note
    is_open = np.isinf(surface.limits[SIGMA]).any()
    yield (
        "sigma",
        pd.NA,
        *np.exp([point[SIGMA], *surface.limits[SIGMA]]),
        "open interval" * bool(is_open),
    )
    k, limits = surface.at(point[None]).k[0], asymptote_limits(surface)
    for i, name in enumerate(["k0", "k1"]):
        for year, both, (lower, upper) in zip(years, k, limits[:, i], strict=True):
            bound = "zero" if both[i] == 0 else "k0 + k1 = 1" if both.sum() > 1 - 1e-9 else ""
            yield name, year, both[i], lower, upper, bound and f"on its bound: {bound}"


def fits(surface: Surface) -> list[dict[str, Any]]:
    """The three models, of which the ramp is the first."""
    counts = surface.counts
    found: list[tuple[str, float, int, dict[str, float]]]
    found = [("psm", surface.peak[1], 2 * len(counts.rates) + 2, {})]
    for name, yearly in {"glm1": True, "glm2": False}.items():
        fit = logistic(counts, yearly_slopes=yearly)
        slope = {} if yearly else {"slope": fit.slopes[0], "slope_se": fit.errors[0]}
        found.append((name, counts.log_likelihood(fit.survival).sum(), fit.parameters, slope))
    return [
        {"model": name, "aic": aic(height, size), "log_likelihood": height, "parameters": size}
        | slope
        for name, height, size, slope in found
    ]


def models(surface: Surface) -> pd.DataFrame:
    """The three, by AIC."""
    table = pd.DataFrame(fits(surface))
    table.insert(2, "delta", table["aic"] - table["aic"].min())
    return table


def profiles(surface: Surface) -> Iterator[tuple[str, float, float]]:
    """Each profile, as the root of twice the fall, a little beyond its interval."""
    for which, name in {LC: "lc", SIGMA: "sigma"}.items():
        centre = surface.peak[0][which]
        ends = np.clip(centre + 1.4 * (surface.limits[which] - centre), *surface.bounds[which])
        values = np.unique([np.linspace(end, centre, PROFILE_POINTS // 2 + 1) for end in ends])
        for value, fall in zip(values, surface.profiles(which, values), strict=True):
            z = np.sqrt(2 * max(fall, 0)) if value != centre else 0.0
            yield name, float(value if which == LC else np.exp(value)), z


def run(cells: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Give the parameters, the models and the profiles."""
    found: dict[str, list[pd.DataFrame]] = {"parameters": [], "models": [], "profiles": []}
    for group, rows in cells.groupby("group"):
        surface, years = Surface(Counts.of(rows)), sorted(rows["year"].unique())
        columns = ["parameter", "year", "estimate", "lower", "upper", "note"]
        tables = {
            "parameters": pd.DataFrame(parameters(surface, years), columns=columns).astype(
                {"year": "Int64"}
            ),
            "models": models(surface),
            "profiles": pd.DataFrame(profiles(surface), columns=["parameter", "value", "z"]),
        }
        for name, table in tables.items():
            found[name].append(table.assign(group=str(group)))
    return {name: pd.concat(tables) for name, tables in found.items()}
