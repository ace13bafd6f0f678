"""The settings of a study of escapement goals."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from salmonrun.methods.study import HatcherySuccess, Help, LastBrood, SeriesSettings

DRAWN = 6  # stocks with figures of their own
MIN_BROODS = 5
PRIOR = "The prior on capacity"

Period = Literal["recent", "all"]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]


class GoalsSettings(SeriesSettings):
    """Counts are in the file's own units."""

    period: Annotated[
        Period, Help("Whose productivity to use: the last generation’s, or the whole series’.")
    ] = "recent"
    mean_corrected: Annotated[
        bool, Help("Add σ²/2 to ln a, as Alaska does, for the mean brood and not the median one.")
    ] = False
    generation: Annotated[
        Annotated[int, Field(ge=1, le=12)] | None,
        Help("Years in a generation. By default the mean age, or 4 in a file with no ages."),
    ] = None
    goal: Annotated[
        tuple[float, float] | None, Help("An existing goal, to be judged.", "LO HI")
    ] = None
    last_brood: LastBrood = None
    hatchery_success: HatcherySuccess = 0.5
    rough_counts: Annotated[
        bool, Help("For the percentile method: spawners are from aerial or foot surveys.")
    ] = False
    capacity: Annotated[
        Positive | None,
        Help(
            "The prior’s median for the spawners that give the most recruits. By default, half of "
            "the largest escapement. A column capacity_prior gives each stock its own.",
            panel=PRIOR,
        ),
    ] = None
    capacity_sd: Annotated[
        float, Field(ge=0.01, le=3), Help("The prior’s SD, on the log scale.", panel=PRIOR)
    ] = 1

    @model_validator(mode="after")
    def _goal_is_a_range(self) -> Self:
        if self.goal and not 0 < self.goal[0] <= self.goal[1] < math.inf:
            raise ValueError("A goal is two numbers of spawners above zero. Give the lower first")
        return self
