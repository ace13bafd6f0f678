"""The settings of a study of next year's run."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from salmonrun.methods.study import Help, SeriesSettings, texts

MIN_YEARS = 3  # of counts, before a forecast is made
HINDCAST = 20  # years, by default
TIMING = "What is known when"
DRAWN = 6  # stocks with figures of their own: those with the largest forecasts
MODELS = {
    "ensemble": "Ensemble",
    "official": "Official forecast",
    "last_year": "Last year",
    "recent_mean": "Five-year mean",
    "moving_level": "Moving level",
    "sibling": "Sibling regression",
    "sibling_varying": "Time-varying sibling regression",
    "spawners": "Spawners",
    "smolts": "Smolts",
    "covariates": "Covariates",
}

Years = Annotated[int, Field(ge=1, le=9)]


class OutlookSettings(SeriesSettings):
    """`--column` names the parts of the main file, and `stock` and `year` in the others."""

    jacks: Annotated[
        list[str],
        BeforeValidator(texts),
        Help("Ages that are predictors, and are left out of the total.", "AGE,AGE"),
    ] = []
    hindcast: Annotated[
        tuple[int, int] | None,
        Help("The years to score. By default, the last twenty.", "FROM TO"),
    ] = None
    covariates: Annotated[
        list[str], Help("Columns of FILE, or of --environment, that may predict the run.")
    ] = []
    covariate_lag: Annotated[
        Years | None,
        Help(
            "Years from a covariate to the run. By default, those since going to sea.", panel=TIMING
        ),
    ] = None
    smolt_age: Annotated[
        Years,
        Help("Years from spawning to going to sea, where the ages are not European.", panel=TIMING),
    ] = 2
    age: Annotated[
        Years | None,
        Help(
            "The usual age at return, for a file of totals. By default 2 to 5 are tried.",
            panel=TIMING,
        ),
    ] = None

    @model_validator(mode="after")
    def _years_are_in_order(self) -> Self:
        if self.hindcast and self.hindcast[0] > self.hindcast[1]:
            raise ValueError("The hindcast ends before it starts. Give the earlier year first")
        return self
