"""The settings of a viability study."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from salmonrun.methods.study import Group, Help, Replicates, Settings

MOST_STEPS = 2 * 10**10  # simulated years in all: some minutes
MOST_DRAWS = 2 * 10**7  # years times replicates, which is what takes memory
FEWEST_FAILURES = 10  # replicates beyond the risk's quantile, on either side

Model = Literal[
    "random_walk", "drift", "constant", "hockey_stick", "ricker", "beverton_holt", "ricker_marine"
]
Finite = Annotated[float, Field(allow_inf_nan=False)]


class Extinction(Settings):
    """What counts as failing, and the life history of the fish. The defaults are the paper's."""

    ages: Annotated[
        list[Annotated[Finite, Field(ge=0)]],
        Field(max_length=30),
        Help("The share that spawns at age 1, 2, and so on. Each fish spawns once.", "P1,P2"),
    ] = [0, 1, 19, 57, 23]
    threshold: Annotated[
        Finite, Field(gt=0), Help("The mean spawners below which a population has failed.")
    ] = 50
    window: Annotated[int, Field(ge=1), Help("The years in that mean.")] = 4
    horizon: Annotated[int, Field(ge=1, le=1000), Help("The years simulated.")] = 100
    risk: Annotated[
        float, Field(gt=0, lt=1), Help("The acceptable chance of failing in them, from 0 to 1.")
    ] = 0.05
    autocorrelation: Annotated[
        float,
        Field(gt=-1, lt=1),
        Help("Of the errors, from one year to the next. It leaves their variance as it is."),
    ] = 0

    @field_validator("ages")
    @classmethod
    def _some_spawn(cls, ages: list[float]) -> list[float]:
        if not any(ages):
            raise ValueError("Give the share that spawns at each age, from age 1")
        return ages

    @model_validator(mode="after")
    def _window_fits(self) -> Self:
        if self.window > self.horizon:
            raise ValueError(f"window: {self.window} years is longer than the horizon")
        return self

    @property
    def proportions(self) -> str:
        """The ages, as a report gives them."""
        return " : ".join(f"{share:g}" for share in self.ages)

    def __str__(self) -> str:
        """The criterion in words."""
        mean = f"a {self.window}-year mean" if self.window > 1 else "a year"
        return (
            f"a {100 * self.risk:g}% risk of {mean} below {self.threshold:,g} spawners within "
            f"{self.horizon} years"
        )


class ViabilitySettings(Settings):
    """A curve for each model and variance, through these productivities."""

    models: Annotated[
        list[Model],
        Field(min_length=1),
        Help("Any of the default four, random_walk, drift and constant."),
    ] = ["hockey_stick", "beverton_holt", "ricker", "ricker_marine"]
    variances: Annotated[
        list[Annotated[float, Field(gt=0, le=5)]],
        Field(min_length=1, max_length=6),
        Help("Variances of ln recruits, at most six."),
    ] = [0.2, 0.4, 0.6, 1]
    productivities: Annotated[
        list[Annotated[float, Field(ge=0.1, le=100)]],
        Field(min_length=1),
        Help("Recruits per spawner at low abundance."),
    ] = [*[1.01, 1.03, 1.06, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3]]
    extinction: Annotated[Extinction, Group("Viability")] = Extinction()
    replicates: Annotated[Replicates, Help("Simulated paths for each point.")] = 10_000

    @model_validator(mode="after")
    def _is_feasible(self) -> Self:
        risk, draws = self.extinction.risk, self.extinction.horizon * self.replicates
        if (needed := FEWEST_FAILURES / min(risk, 1 - risk)) > self.replicates:
            raise ValueError(f"replicates: a risk of {risk:g} needs at least {needed:,.0f}")
        points = len(self.models) * len(self.variances) * len(self.productivities)
        if draws > MOST_DRAWS or points * draws > MOST_STEPS:
            raise ValueError(
                "replicates: too many for this horizon and these curves; ask for fewer"
            )
        return self
