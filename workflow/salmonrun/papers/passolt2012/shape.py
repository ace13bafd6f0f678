"""Stage: whether the public counts level off, and how a true ramp would fare on such counts."""

from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.logistic import logistic
from salmonrun.methods.survival.profiles import Surface
from salmonrun.papers.passolt2012.levelling import at_own_levels, bends, rivals
from salmonrun.papers.passolt2012.odds import halves
from salmonrun.papers.passolt2012.stand_in import LENGTHS, World
from salmonrun.stats.arrays import Floats
from salmonrun.stats.information import aic
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables


def printed_curves(world: World, counts: Counts, years: list[int]) -> Floats:
    """Survival by year and length. A later year has the mean printed curve, at its own level."""
    curves = np.array([np.interp(counts.lengths, LENGTHS, each) for each in world.survival])
    scaled = at_own_levels(np.average(curves, axis=0, weights=world.tagged), counts)
    printed = dict(zip(world.years, curves, strict=True))
    return np.array([printed.get(year, own) for year, own in zip(years, scaled, strict=True)])


def lag(counts: Counts, ramp: tuple[float, float]) -> float:
    """The ramp's AIC less the better logistic model's. Its fit climbs from the true `ramp`."""
    _, (height,) = Surface(counts).climb(np.array([[ramp[0], np.log(ramp[1])]]))
    fits = (logistic(counts, yearly_slopes=yearly) for yearly in [True, False])
    best = min(aic(counts.log_likelihood(fit.survival).sum(), fit.parameters) for fit in fits)
    return float(aic(height, 2 * len(counts.rates) + 2) - best)


def contests(
    counts: Counts, curves: Floats, ramp: tuple[float, float], draws: int, rng: np.random.Generator
) -> list[float]:
    """The ramp's `lag` in each draw, if these very fish returned as the `curves` say."""
    fish = counts.survived + counts.died
    returns = rng.binomial(fish.astype(int), curves, (draws, *fish.shape))
    return [lag(Counts(counts.lengths, 1.0 * each, fish - each), ramp) for each in returns]


def run(
    cells: pd.DataFrame, printed: Tables, assumptions: Path, *, draws: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Give each period's tests of levelling off, its mean printed curve, and its contests."""
    world = World.of("wild_river", printed, yaml.safe_load(assumptions.read_bytes()))
    found: dict[str, list[pd.DataFrame]] = defaultdict(list)
    for group, rows in cells.groupby("group"):
        counts = Counts.of(rows)
        curves = printed_curves(world, counts, sorted(rows["year"].unique()))
        mean = np.average(curves, axis=0, weights=rows.groupby("year")["tagged"].sum())
        lags = (
            contests(counts, curves, world.ramp, draws, stream(seed, group)) if world.ramp else []
        )
        tables = {
            "halves": halves(rows),
            "bends": bends(rows),
            "rivals": rivals(rows),
            "printed_curves": pd.DataFrame({"length": counts.lengths, "survival": mean}),
            "contests": pd.DataFrame({"lag": lags}),
        }
        for name, table in tables.items():
            found[name].append(table.assign(group=str(group)))
    return {name: pd.concat(tables) for name, tables in found.items()}
