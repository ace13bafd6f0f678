"""The paper's one study: Queets River coho, from its Table 1."""

from typing import Annotated, ClassVar

import yaml
from pydantic import Field

from salmonrun.methods.forecast.settings import (
    MIN_TRAINING_YEARS,
    ForecastSettings,
    HindcastYears,
    Search,
)
from salmonrun.methods.study import Draws, PaperSettings, Replicates, Study
from salmonrun.project import DATA


class Wang2009(PaperSettings):
    """The paper's part of the configuration. Its variables and models are in `models.yaml`."""

    search: Search
    hindcast_years: Annotated[HindcastYears, Field(le=24 - MIN_TRAINING_YEARS)]
    replicates: Replicates
    shuffles: Draws = 1000

    public_files: ClassVar = [
        "bakun_upwelling.csv",
        "ersst_v5.nc",
        "ncep_sea_level_pressure.nc",
        "queets_daily_flow.rds",
        "queets_stream_temperature.rds",
        "washington_coho.csv",
    ]

    def studies(self) -> list[Study]:
        """The studies that the report needs."""
        folder = DATA / "wang2009"
        models = yaml.safe_load((folder / "models.yaml").read_bytes())
        settings = ForecastSettings(**models, **self.model_dump(exclude={"originals", "shuffles"}))
        source = self.originals or folder / "table1.csv"
        return [Study("wang2009/queets", "forecast", {"source": source}, settings)]
