"""The thesis's studies: its survival model on stand-ins, and on public counts."""

from pathlib import Path
from typing import Annotated, ClassVar

from pydantic import Field

from salmonrun.methods.study import Draws, PaperSettings, Replicates, Study
from salmonrun.methods.survival.settings import SurvivalSettings
from salmonrun.sources.catalogue import TAGS

SETS = {
    "sawtooth": "Sawtooth",
    "rapid_river": "Rapid River",
    "grande_ronde_wild": "Grande Ronde, wild",
    "grande_ronde_hatchery": "Grande Ronde, hatchery",
    "wild_barge": "Wild, barged",
    "wild_river": "Wild, in river",
    "hatchery_barge": "Hatchery, barged",
    "hatchery_river": "Hatchery, in river",
}
THESIS_YEARS = [1998, 1999, 2000, 2002, 2003, 2006, 2007, 2008, 2009]  # of its wild fish in river
THESIS, FROM_2000, LATER = "The thesis’s years", "Those from 2000", "2010–2019"
PERIODS = {THESIS: THESIS_YEARS, FROM_2000: THESIS_YEARS[2:], LATER: list(range(2010, 2020))}
FORESTS = {
    "TSA 24": ["tsa24_stands.shp"],
    "Ecotrust": ["ecotrust_stands.shp"],
    "West 73": ["west73_adjacency.txt", "west73_volumes.txt"],
}
RETURNERS, UPSTREAM = "lower_granite_returns.csv", "upstream_chinook_returns.csv"
LAST_DAY = 181  # 30 June


class Passolt2012(PaperSettings):
    """The thesis's part of the configuration."""

    draws: Draws  # of each stand-in of chapter 1, and of each simulation of its public counts

    landscapes: Replicates  # of each of chapter 2's simulations, and tries at each of its bounds
    calibration: Annotated[int, Field(ge=1000, le=1_000_000)]  # for `landscape_regressions`

    public_files: ClassVar = [
        *[TAGS, RETURNERS, UPSTREAM],
        *(name for files in FORESTS.values() for name in files),
    ]

    def studies(self) -> list[Study]:
        """The studies that the report can need."""
        return [
            Study(
                f"passolt2012/{basis}/study",
                "survival",
                {"source": Path("results/passolt2012", basis, "fish.csv")},
                SurvivalSettings(by=["set"], last_day=last_day),
            )
            for basis, last_day in {"stand_in": None, "public": LAST_DAY}.items()
        ]

    def on_originals(self) -> list[Study]:
        """The studies of the paper's own data, if the user has them."""
        if not self.originals:
            return []
        settings = SurvivalSettings(by=["set"])
        return [Study("passolt2012_originals", "survival", {"source": self.originals}, settings)]
