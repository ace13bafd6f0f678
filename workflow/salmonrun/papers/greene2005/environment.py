"""Stage: the predictors, rebuilt from public records as the paper's methods describe them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from salmonrun.papers.greene2005 import fish
from salmonrun.stats.components import Components
from salmonrun.stats.floods import recurrence_interval

BROODS = range(1971, 1998)  # the 27 that Table 3's sample sizes imply, for the components
LAST_BROOD = 2013  # the last whose fish the spawner record has all counted
STUDY_YEARS = range(1974, 1996)
# Months from the brood year's January. Juveniles reach salt water in the year after it.
SEASONS = {"delta": range(14, 19), "bay": range(18, 23), "ocean": range(22, 34)}
VARIABLES = ["sst", "slp", "upwelling", "sea_level"]
TEMPERATURES = {"ersst": "ERSST", "race_rocks": "Race Rocks", "entrance_island": "Entrance Island"}


@dataclass(frozen=True)
class Reading:
    """One way to turn the records into predictors. The defaults read the paper as written."""

    shift: int = 0  # years added to every marine series
    temperature: str = "ersst"  # in the delta and the bay
    flood_season: str = "incubation"
    flood_curve: str = "long"  # fitted to the whole record, or to the `study` years

    def __str__(self) -> str:
        """How it departs from the paper as written."""
        years = f"{abs(self.shift)} year{'s' * (abs(self.shift) > 1)}"
        departures = {
            f"marine series {years} {'earlier' if self.shift < 0 else 'later'}": self.shift,
            f"{TEMPERATURES[self.temperature]} temperatures": self.temperature != "ersst",
            "floods of any season": self.flood_season != "incubation",
            "flood curve from 22 years": self.flood_curve != "long",
        }
        return ", ".join(text for text, departs in departures.items() if departs) or "as written"


EARLIER = Reading(-1)  # equations 4 and 5, with t as the calendar year
# What the paper leaves open, or we lack: the year, and the thermometer. The first is as written.
OPEN = [Reading(shift, name) for name in TEMPERATURES for shift in [0, EARLIER.shift]]


@dataclass(frozen=True)
class Environment:
    """The records, under one reading."""

    sea: pd.DataFrame
    floods: pd.DataFrame
    reading: Reading = Reading()

    @cached_property
    def seasons(self) -> dict[str, pd.DataFrame]:
        """For each habitat, the mean anomalies of the months that each brood first spent there."""
        shore = [self.reading.temperature, "shore_slp", "shore_upwelling", "sea_level"]
        found = {}
        for habitat, months in SEASONS.items():
            names = ["ocean_sst", "ocean_slp", "ocean_upwelling"] if habitat == "ocean" else shore
            brood, into = np.divmod(12 * self.sea["year"] + self.sea["month"] - months[0], 12)
            means = self.sea[names][into < len(months)].groupby(brood - self.reading.shift).mean()
            found[habitat] = means.set_axis(VARIABLES[: len(names)], axis="columns")
        return found

    def components(self, habitat: str) -> Components:
        """A habitat's components. A variable with no month in a season counts as normal."""
        return components(self.seasons[habitat].fillna(0).loc[list(BROODS)].to_numpy())

    def factor(self, habitat: str) -> "pd.Series[float]":
        """A habitat's scores on its first component, by brood year."""
        means = self.seasons[habitat].fillna(0)
        return pd.Series(self.components(habitat).scores(means.to_numpy())[:, 0], means.index)

    def predictors(self) -> pd.DataFrame:
        """The log of the flood recurrence interval, and the factors, by brood year."""
        years = pd.RangeIndex(BROODS[0], LAST_BROOD + 1, name="brood_year")
        flows = self.floods.set_index("brood_year")[self.reading.flood_season]
        record = flows if self.reading.flood_curve == "long" else flows[list(STUDY_YEARS)]
        interval = recurrence_interval(flows[years].to_numpy(), record.to_numpy())
        table = {"FRI": np.log(interval)} | {h: self.factor(h)[years] for h in ["delta", "bay"]}
        ocean = self.factor("ocean")
        table |= {f"O{k + 1}": ocean[years + k].to_numpy() for k in range(4)}
        return pd.DataFrame(table, years)


def components(means: np.ndarray) -> Components:
    """Table 1's two factors, with upwelling positive on the first and temperature on the second."""
    return Components.of(means, [VARIABLES.index("upwelling"), VARIABLES.index("sst")])


def run(table2: pd.DataFrame, sea: pd.DataFrame, floods: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Give the predictors as written, and the tables that the studies take."""
    environment = Environment(sea, floods)
    predictors = environment.predictors()
    seasons = {habitat: means.loc[list(BROODS)] for habitat, means in environment.seasons.items()}
    return {
        "seasons": pd.concat(seasons, names=["habitat", "brood_year"]).reset_index(),
        "predictors": predictors,
        **fish.study_tables(fish.logs(table2).join(predictors), "public"),
    }
