"""The paper's studies: its whole method on a stand-in, and what public data allow of it."""

import csv
from pathlib import Path
from typing import ClassVar, Self

from pydantic import FilePath, model_validator

from salmonrun.methods.habitat.settings import HabitatSettings, Slice
from salmonrun.methods.study import Draws, PaperSettings, Study
from salmonrun.project import DATA

STOCKS = 25
CHUNKS = 4  # jobs, among which the draws of the stand-in are shared
FIXED = ["ST_LNGTH"]
TRUE_TERMS = ["MNG_FOR", "MNG_FW", "ST_LNGTH"]  # the stand-in's: Table 4's best model
EROSION = "WERO"  # the one attribute that the study on public data goes without
FINDINGS = {"MNG_FOR": "managed forest", "WMTEMP": "air temperature"}  # the abstract's effects
VARIANTS = {  # of that study, each with one choice changed
    "least_protected": "Second forest proxy",
    "erosion": "Soil erosion added",
    "snake": "Snake basins alone",
    "printed_model": "Paper’s Ricker model",
    "joint": "Weighted by precision",
}


def candidates() -> list[list[str]]:
    """Table 4's models. The global one has elevation, until the screening drops it."""
    with (DATA / "thompson2002/table4.csv").open(encoding="utf-8") as file:
        models = [row["terms"].split(" + ") for row in csv.DictReader(file)]
    max(models, key=len).append("WELEV")
    return models


class Thompson2002(PaperSettings):
    """The paper's part of the configuration."""

    draws: Draws  # of the stand-in, at each level of spawners
    original_attributes: FilePath | None = None

    public_files: ClassVar = [
        "dalles_daily_flow.txt",
        "gages2_climate.txt",
        "gages2_land_cover.txt",
        "gages2_protected.txt",
        "gages2_roads.txt",
        "gages2_soils.txt",
        "gages2_topo.txt",
        "intrinsic_potential.txt",
        "sps_2016_master.csv",
        "water_transit_time.csv",
    ]

    @model_validator(mode="after")
    def _has_both(self) -> Self:
        if bool(self.originals) != bool(self.original_attributes):
            raise ValueError("thompson2002: give both originals and original_attributes")
        return self

    def studies(self) -> list[Study]:
        """The studies that the report can need."""
        settings = {
            "stand_in": HabitatSettings(
                candidates=candidates(),
                fixed=FIXED,
                summed=FIXED,
                without=Slice(population="Simulated lower 5", first=1959, last=1973),
                simulated=True,
            ),
            "public": HabitatSettings(
                candidates=[[t for t in terms if t != EROSION] for terms in candidates()],
                fixed=FIXED,
                unscreened=["MNG_FOR"],
            ),
        }
        return [
            Study(
                f"thompson2002/{basis}/study",
                "habitat",
                {
                    "source": Path("results/thompson2002", basis, "broods.csv"),
                    "habitat": Path("results/thompson2002", basis, "habitat.csv"),
                },
                each,
            )
            for basis, each in settings.items()
        ]

    def on_originals(self) -> list[Study]:
        """The studies of the paper's own data, if the user has them."""
        if not (self.originals and self.original_attributes):
            return []
        without = Slice(population="John Day Middle Fork", first=1959, last=1973)
        settings = HabitatSettings(
            candidates=candidates(), fixed=FIXED, summed=FIXED, without=without
        )
        files = {"source": self.originals, "habitat": self.original_attributes}
        return [Study("thompson2002_originals", "habitat", files, settings)]
