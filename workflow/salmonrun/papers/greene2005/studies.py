"""The paper's studies: each of its two return rates, on public records and on a stand-in."""

from pathlib import Path
from typing import ClassVar

from salmonrun.methods.study import Draws, PaperSettings, Replicates, Study
from salmonrun.methods.subsets.settings import Criterion, SubsetsSettings

RESPONSES = ["St", "Rt"]  # spawners, and recruits, per spawner
RATES = {"St": "Spawners per spawner", "Rt": "Recruits per spawner"}
TERMS = ["eggs", "FRI", "delta", "bay", "O1", "O2", "O3", "O4"]
FOUR_TERMS = ["eggs", "FRI", "bay", "O3"]
CALIBRATION_YEARS, FORECAST_YEARS = 17, 4
COMPARED = {  # the four predictors of the paper's Figure 5
    "best": "best model",
    "average": "average of all",
    "near_average": "average of the near",
    "given": "four terms",
}
SHUFFLES = 500  # that show what chance alone would give
BASES = {"public": "ln {}", "stand_in": "Simulated ln {}"}  # and what each calls a response


class Greene2005(PaperSettings):
    """The paper's part of the configuration."""

    criterion: Criterion
    replicates: Replicates
    draws: Draws  # of the stand-in

    public_files: ClassVar = [
        "bakun_upwelling.csv",
        "entrance_island_sst.csv",
        "ersst_v5.nc",
        "ncep_sea_level_pressure.nc",
        "neah_bay_sea_level.rlrdata",
        "puget_chinook_spawners.rda",
        "race_rocks_sst.csv",
        "sauk_annual_peaks.xlsx",
        "skagit_concrete_daily_flow.rds",
    ]

    def _study(self, name: str, file: str, response: str) -> Study:
        settings = SubsetsSettings(
            response=response,
            predictors=TERMS,
            given=FOUR_TERMS,
            label="brood_year",
            holdout=FORECAST_YEARS,
            criterion=self.criterion,
            replicates=self.replicates,
        )
        return Study(name, "subsets", {"source": Path("results/greene2005", file)}, settings)

    def studies(self) -> list[Study]:
        """The studies that the report can need."""
        return [
            self._study(f"greene2005/{basis}/{each}", f"{basis}/compared.csv", name.format(each))
            for basis, name in BASES.items()
            for each in RESPONSES
        ]

    def on_originals(self) -> list[Study]:
        """The studies of the paper's own data, if the user has them."""
        responses = RESPONSES if self.originals else []
        return [
            self._study(f"greene2005_originals_{r}", "originals/broods.csv", r) for r in responses
        ]
