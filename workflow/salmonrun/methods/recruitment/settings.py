"""The settings of a recruitment study."""

from typing import Annotated

from pydantic import Field

from salmonrun.methods.study import (
    Group,
    HatcherySuccess,
    Help,
    LastBrood,
    Replicates,
    SeriesSettings,
)
from salmonrun.methods.viability.settings import Extinction

LEVEL = 0.95
NEAR = 2  # a model within this many units of AICc is about as good as the best
MIN_BROODS = 5  # for the AICc of a model with a, b and σ

MaxProductivity = Annotated[float, Field(gt=1, le=1e6)]


class RecruitmentSettings(SeriesSettings):
    """`extinction` gives the viability curve against which each population is placed."""

    max_productivity: Annotated[MaxProductivity, Help("The cap on a, in recruits per spawner.")] = (
        25
    )
    hatchery_success: HatcherySuccess = 0.5
    last_brood: LastBrood = None
    replicates: Annotated[
        Replicates, Help("Replicates of the bootstrap, which resamples the broods.")
    ] = 1000
    extinction: Annotated[Extinction, Group("Viability")] = Extinction()
    drawn: list[str] = []  # the populations that get figures of their own; by default, the first
    simulated: bool = False  # marks every figure
