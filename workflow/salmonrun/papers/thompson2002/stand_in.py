"""Stage: simulate the paper's stocks and landscapes as if its best models were true."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from salmonrun.methods.habitat.attributes import area_weighted
from salmonrun.methods.habitat.ricker import SHARED_DAMS
from salmonrun.methods.habitat.settings import Passage
from salmonrun.papers.thompson2002.dams import Dams
from salmonrun.papers.thompson2002.studies import FIXED, TRUE_TERMS
from salmonrun.stats.arrays import Floats, standardise
from salmonrun.stats.resampling import stream

SUBWATERSHEDS = 8  # of each stock
LAND = ["FOR", "FW", "RANGE"]  # managed forest, wilderness, and the rest
LAND_MIX = 0.5  # Dirichlet's α, for which a class's percentage has Table 5's SD of about 33


def lognormal(mean: Floats | float, sd: float, size: int, rng: np.random.Generator) -> Floats:
    """Positive draws that have this mean and standard deviation."""
    variance = np.log1p((sd / mean) ** 2)
    return rng.lognormal(np.log(mean) - variance / 2, np.sqrt(variance), size)


@dataclass(frozen=True)
class Draw:
    """One simulated basin: what an analyst would have, and the truth."""

    broods: pd.DataFrame
    subwatersheds: pd.DataFrame
    attributes: pd.DataFrame
    capacity: "pd.Series[float]"  # each stock's 1/b


class StandIn:
    """Table 2's model 2 and Table 4's best model, with Table 5's slopes."""

    def __init__(self, world: Path, dams: Path, table5: pd.DataFrame) -> None:
        given = yaml.safe_load(world.read_bytes())
        self.printed, self.assumed = given["printed"], given["assumed"]
        self.table5 = table5.set_index("term")
        self.slopes = self.table5["estimate"][TRUE_TERMS].to_numpy()
        regions = self.printed["regions"]
        self.stocks = pd.DataFrame(
            [
                (f"Simulated {region} {i + 1}", region, mean, se * count**0.5)
                for region, (count, mean, se) in regions.items()
                for i in range(count)
            ],
            columns=["population", "region", "elevation", "elevation_sd"],
        )
        years = np.arange(self.printed["years"][0], self.printed["years"][1] + 1)
        limits = dict(zip(self.stocks["population"], self.assumed["lower_dams"], strict=False))
        river = Dams(dams)
        self.broods = self.stocks[["population", "region"]].merge(
            pd.DataFrame({"brood_year": years}), how="cross"
        )
        self.broods["dams"] = np.concatenate(
            [river.passed(s, r, years, limits.get(s)) for s, r in self.stocks.to_numpy()[:, :2]]
        )

    def landscape(self, rng: np.random.Generator) -> pd.DataFrame:
        """A row for each subwatershed. Temperature follows elevation, and so inflates it."""
        n, sd, means = len(self.stocks), self.table5["scalar"], self.assumed["means"]
        elevation = rng.normal(self.stocks["elevation"], self.stocks["elevation_sd"])
        by_chance = (n - 1) / (n - 12)  # the median inflation that eight other columns add
        loose = (by_chance / self.printed["elevation_inflation"]) ** 0.5
        warmth = loose * rng.normal(size=n) - np.sqrt(1 - loose**2) * standardise(elevation)
        stocks = {
            "population": self.stocks["population"].to_numpy(),
            "REGION": self.stocks["region"].to_numpy(),
            "WPPRECIP": rng.normal(means["WPPRECIP"], sd["WPPRECIP"], n),
            "WMTEMP": means["WMTEMP"] + sd["WMTEMP"] * warmth,
            "WELEV": elevation,
            "WERO": lognormal(means["WERO"], means["WERO"] / 2, n, rng),
            "WGEODENS": lognormal(means["WGEODENS"], sd["WGEODENS"], n, rng),
            "ST_LNGTH": lognormal(means["ST_LNGTH"], sd["ST_LNGTH"], n, rng) / SUBWATERSHEDS,
        }
        mixes = rng.dirichlet([LAND_MIX] * len(LAND), n).repeat(SUBWATERSHEDS, axis=0)
        rows = {name: values.repeat(SUBWATERSHEDS) for name, values in stocks.items()}
        land = np.array(LAND)[rng.multinomial(1, mixes).argmax(axis=1)]
        return pd.DataFrame(rows | {"MNG": land, "area": lognormal(7800, 2500, len(land), rng)})

    def draw(self, spawner_level: float, rng: np.random.Generator) -> Draw:
        """One basin, whose median spawners are `spawner_level` times each stock's 1/b."""
        assumed, broods, subwatersheds = self.assumed, self.broods, self.landscape(rng)
        attributes = area_weighted(subwatersheds, FIXED)
        effect = attributes[TRUE_TERMS].to_numpy() @ self.slopes
        expected = effect - effect.min() + assumed["least_capacity"]
        capacity = pd.Series(
            lognormal(expected, assumed["capacity_sd"], len(effect), rng), attributes.index
        )

        year, region = (pd.factorize(broods[name])[0] for name in ["brood_year", "region"])
        years, n = year.max() + 1, len(broods)
        mean, year_sd, region_sd = assumed["net_mortality"]
        net = rng.normal(mean, year_sd, years) + rng.normal(0, region_sd, (region.max() + 1, years))
        late = broods["brood_year"].to_numpy() >= Passage().net_mortality_from
        upriver, dams = late & (broods["region"].to_numpy() != "lower"), broods["dams"].to_numpy()
        mortality = np.where(
            upriver,
            assumed["dam_mortality"] * SHARED_DAMS + net[region, year],
            assumed["dam_mortality"] * dams,
        )
        climate = rng.normal(0, assumed["year_sd"], years)
        density = spawner_level * rng.lognormal(0, assumed["spawner_sd"], n)  # b·S
        log_rate = self.printed["a"] + (climate - climate.mean())[year] - density - mortality
        spawners = density * capacity[self.stocks["population"]].to_numpy().repeat(years)
        broods = broods.assign(
            spawners=spawners,
            recruits=spawners * np.exp(log_rate + rng.normal(0, assumed["sigma"], n)),
            transit_time=assumed["transit_days"] * dams * rng.lognormal(0, 0.25, years)[year],
        )
        return Draw(broods, subwatersheds, attributes, capacity)


def run(world: Path, dams: Path, table5: pd.DataFrame, *, seed: int) -> dict[str, pd.DataFrame]:
    """Give one draw, as the two files that a study takes."""
    stand_in = StandIn(world, dams, table5)
    draw = stand_in.draw(stand_in.assumed["spawner_levels"][0], stream(seed, "stand-in"))
    return {"broods": draw.broods, "habitat": draw.subwatersheds}
