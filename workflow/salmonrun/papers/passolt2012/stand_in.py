"""Stage: simulate chapter 1's data sets at full size."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
import yaml
from scipy import optimize, stats
from scipy.special import expit, logit

from salmonrun.methods.survival.likelihood import Counts, survival
from salmonrun.papers.passolt2012.studies import SETS
from salmonrun.stats.arrays import Floats
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables

LENGTHS = np.arange(65.0, 221)  # mm


@dataclass(frozen=True)
class World:
    """One data set's truth. Its arrays are by year and length; Grande Ronde's years are pooled."""

    years: list[Any]
    tagged: Floats
    shares: Floats
    survival: Floats
    ramp: tuple[float, float] | None

    @classmethod
    def of(cls, name: str, printed: Tables, assumed: dict[str, Any]) -> Self:
        """One set. A k0 that is not printed is the one that gives the year's printed survival."""
        years = samples(printed).query("set == @name").set_index("year")
        sd, tagged = assumed["length_sd"][name], years["tagged"].to_numpy(float)
        shares = length_shares(
            years["mean_length"], list(sd.values()) if isinstance(sd, dict) else sd
        )
        rates = years[["survival"]].to_numpy() / 100
        if name == "rapid_river":
            rise = assumed["rapid_river_slope"] * (LENGTHS - years[["mean_length"]].to_numpy())
            return cls(list(years.index), tagged, shares, expit(logit(rates) + rise), None)
        own = printed["estimates"].query("set == @name").set_index("parameter")
        ramp = float(own["estimate"]["lc"]), float(own["estimate"]["sigma"])
        if own["year"].isna().all():
            p = survival(LENGTHS, *ramp, own["estimate"]["k0"] / 100, own["estimate"]["k1"] / 100)
            pooled = np.average(shares, axis=0, weights=tagged)
            return cls([None], tagged.sum(keepdims=True), pooled[None], p[None], ramp)
        k0, k1 = (
            own.loc[[k]].set_index("year")[["estimate"]].reindex(years.index).to_numpy() / 100
            for k in ["k0", "k1"]
        )
        rise = survival(LENGTHS, *ramp, 0, k1)
        k0 = np.where(np.isnan(k0), rates - np.sum(shares * rise, axis=1, keepdims=True), k0)
        return cls(list(years.index), tagged, shares, k0 + rise, ramp)

    def draw(self, rng: np.random.Generator) -> Counts:
        """The fish of one history."""
        fish = rng.multinomial(self.tagged.astype(int), self.shares)
        survived, seen = rng.binomial(fish, self.survival), fish.any(axis=0)
        return Counts(LENGTHS[seen], 1.0 * survived[:, seen], 1.0 * (fish - survived)[:, seen])


def length_shares(means: Any, sds: Any) -> Floats:
    """Normal lengths in whole mm, none under 65."""
    density = stats.norm.pdf(LENGTHS, np.reshape(means, (-1, 1)), np.reshape(sds, (-1, 1)))
    return np.asarray(density / density.sum(axis=1, keepdims=True))


def samples(printed: Tables) -> pd.DataFrame:
    """Each set's years: the fish, their mean length, and their survival in percent."""
    grande_ronde = printed["table1_3"].assign(set="grande_ronde_" + printed["table1_3"]["rear"])
    granite = printed["table1_4"].merge(printed["table1_5"][["set", "mean_length"]])
    sawtooth = printed["table1_1"].head(2).assign(set="sawtooth")
    tables = [sawtooth, printed["table1_2"].assign(set="rapid_river"), grande_ronde, granite]
    return pd.concat(table.rename(columns={"sar": "survival"}) for table in tables)


def gain(world: World, year: int, rate: float, shift: int) -> pd.DataFrame:
    """A year's survival in percent, before and after every fish grows by `shift` mm.

    The year's own mean length is not printed, so it is set to give the printed `rate`.
    """
    shares, curve = (each[world.years.index(year)] for each in [world.shares, world.survival])

    def overall(extra: float) -> float:
        return float(100 * shares @ np.interp(LENGTHS + extra, LENGTHS, curve))

    offset = optimize.brentq(lambda extra: overall(extra) - rate, -30, 30)
    return pd.DataFrame({"before": [overall(offset)], "after": [overall(offset + shift)]})


def run(printed: Tables, assumptions: Path, *, seed: int) -> dict[str, pd.DataFrame]:
    """Give one draw of each set, and the gain from longer fish."""
    fish = []
    assumed = yaml.safe_load(assumptions.read_bytes())
    every = {name: World.of(name, printed, assumed) for name in SETS}
    for name, world in every.items():
        first = world.draw(stream(seed, name))
        for year, survived, died in zip(world.years, first.survived, first.died, strict=True):
            cells = {"length": first.lengths, "tagged": survived + died, "survived": survived}
            fish.append(
                pd.DataFrame({"set": SETS[name], "year": year or np.nan, **cells}).query(
                    "tagged > 0"
                )
            )
    rate = printed["table1_4"].set_index(["set", "year"])["sar"]["wild_barge", 2008]
    return {"fish": pd.concat(fish), "gain": gain(every["wild_barge"], 2008, rate, 5)}
