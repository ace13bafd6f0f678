"""The paper's studies: its viability curves, and its fits on a stand-in and on public counts."""

from pathlib import Path
from typing import Annotated, ClassVar

from pydantic import Field

from salmonrun.methods.recruitment.settings import MaxProductivity, RecruitmentSettings
from salmonrun.methods.study import Draws, PaperSettings, Replicates, Study
from salmonrun.methods.viability.settings import ViabilitySettings

EXAMPLES = {  # the population that stands for the paper's Figures G.6 to G.8
    "stand_in": "Simulated Lower Gorge chum",
    "public": "McKenzie spring chinook",  # the longest series that has its catch
}


class McElhany2003(PaperSettings):
    """The paper's part of the configuration."""

    max_productivity: MaxProductivity
    replicates: Replicates  # of each bootstrap
    paths: Annotated[int, Field(ge=200, le=100_000)]  # for each point of a viability curve
    repeats: Annotated[int, Field(ge=2, le=1000)]  # of the simulation study
    draws: Draws

    public_files: ClassVar = ["sps_2016.csv"]

    def studies(self) -> list[Study]:
        """The studies that the report can need."""
        fits = {
            "stand_in/study": ("stand_in/broods.csv", EXAMPLES["stand_in"]),
            "public/matched": ("public/matched.csv", EXAMPLES["public"]),
            "public/later": ("public/later.csv", "no population"),
            "public/every": ("public/every.csv", "no population"),
        }
        return [
            Study(
                "mcelhany2003/viability", "viability", {}, ViabilitySettings(replicates=self.paths)
            ),
            *(
                Study(
                    f"mcelhany2003/{name}",
                    "recruitment",
                    {"source": Path("results/mcelhany2003", file)},
                    RecruitmentSettings(
                        max_productivity=self.max_productivity,
                        replicates=self.replicates,
                        drawn=[example],
                        simulated=name.startswith("stand_in"),
                    ),
                )
                for name, (file, example) in fits.items()
            ),
        ]

    def on_originals(self) -> list[Study]:
        """The studies of the paper's own data, if the user has them."""
        if not self.originals:
            return []
        settings = RecruitmentSettings(
            max_productivity=self.max_productivity, replicates=self.replicates
        )
        return [
            Study("mcelhany2003_originals", "recruitment", {"source": self.originals}, settings)
        ]
