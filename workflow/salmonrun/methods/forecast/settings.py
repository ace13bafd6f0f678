"""The settings of a forecast study."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from salmonrun.methods.study import Group, Help, LastBrood, Replicates, SeriesSettings, Settings

LEVEL = 0.9  # of every interval
MAX_DF = 4  # of a spline
MIN_TRAINING_YEARS = 8
MIN_HINDCASTS = 4
PARTS = ("brood_year", "recruits", "spawners", "smolts")

HindcastYears = Annotated[int, Field(ge=MIN_HINDCASTS)]


class Term(NamedTuple):
    """A variable in a model: a line if df is 1, else a spline or a polynomial of that degree."""

    variable: str
    df: Annotated[int, Field(ge=1, le=MAX_DF)] = 1


class Search(Settings):
    """How the stepwise search chooses terms."""

    criterion: Annotated[
        Literal["aicc", "aic", "splus"], Help("What the search for terms minimises.")
    ] = "aicc"
    start: Literal["linear", "none"] = "linear"
    smooth_abundance: Annotated[
        bool, Help("Let spawners and smolts be splines too. These extrapolate badly.")
    ] = False


class ForecastSettings(SeriesSettings):
    """`terms` holds models at given terms, whatever the search picks, except in nested folds."""

    covariates: Annotated[
        list[str], Field(max_length=20), Help("Columns that are known when the forecast is made.")
    ] = []
    freshwater: Annotated[
        list[str],
        Help("Those covariates that cannot affect marine survival, so model 1B skips them."),
    ] = []
    search: Annotated[Search, Group()] = Search()
    terms: dict[Literal["1B", "2B", "3A", "3B"], list[Term]] = {}
    hindcast_years: Annotated[HindcastYears, Help("How many of the last years to hindcast.")] = 10
    last_brood: LastBrood = None
    replicates: Annotated[
        Replicates, Help("Replicates of the paper’s bootstrap. No forecast depends on them.")
    ] = 1000

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        for name in self.covariates:
            if name in PARTS:
                raise ValueError(f"covariates: {name} has a part of its own; leave it out")
            if self.covariates.count(name) > 1:
                raise ValueError(f"covariates: {name} is named twice")
        for name in self.freshwater:
            if name not in self.covariates:
                raise ValueError(f"freshwater: {name} is not among the covariates")
        for model, terms in self.terms.items():
            allowed = {"spawners" if model == "2B" else "smolts", *self.covariates}
            variables = [term.variable for term in terms]
            for name in variables:
                if name not in allowed or variables.count(name) > 1:
                    raise ValueError(
                        f"terms: model {model} has {name}, but takes each of "
                        f"{', '.join(sorted(allowed))} at most once"
                    )
        return self
