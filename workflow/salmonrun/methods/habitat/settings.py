"""The settings of a habitat study."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from salmonrun.methods.study import (
    READING,
    Group,
    Help,
    LastBrood,
    PredictSheet,
    SeriesSettings,
    Settings,
)
from salmonrun.tables.grid import read_grid

PLAUSIBLE = 1 / 8  # of the largest Akaike weight
MAX_INFLATION = 10  # an attribute whose variance inflation factor reaches this is dropped
LEVEL = 0.95
MIN_BROODS = 5  # of a stock
MIN_STOCKS = 6  # in stage two
MOST_MODELS = 512  # that the joint model weighs: those that the paper's method ranks first
ONE, TWO = "Stage one", "Stage two"

Peak = Literal["peak_spawners", "peak_recruits"]


def read_models(path: Path) -> list[list[str]]:
    """A line for each model, with its terms between plus signs or commas. `terms` may head them."""
    lines = [",".join(cells).replace("+", ",") for cells in read_grid(path).rows.values()]
    models = [
        [n for n in map(str.strip, line.split(",")) if n not in {"", "(none)"}] for line in lines
    ]
    return models[1:] if models[0] == ["terms"] else models


class Slice(Settings):
    """Some broods of one stock."""

    population: str
    first: int
    last: int

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, given: Any) -> Any:
        if not isinstance(given, str):
            return given
        pattern = r"(?P<population>.+?)\s*:\s*(?P<first>\d+)\s*[-–]\s*(?P<last>\d+)"
        if not (found := re.fullmatch(pattern, given.strip())):
            raise ValueError("Write it as STOCK:FIRST-LAST, such as Minam:1959-1973")
        return found.groupdict()

    def holds(self, broods: Any) -> Any:
        """Which rows of a table of broods are in it."""
        stock = broods["population"].str.casefold() == self.population.casefold()
        return stock & broods["brood_year"].between(self.first, self.last)

    def __str__(self) -> str:
        """As a report names it."""
        return f"{self.population}, {self.first}–{self.last}"


class Passage(Settings):
    """Which broods have a net dam mortality: those of every region but one, from some year on."""

    lower_region: Annotated[str | None, Help("The region that has no net dam mortality.")] = None
    net_mortality_from: Annotated[int, Help("The first brood year with a net dam mortality.")] = (
        1970
    )


class HabitatSettings(SeriesSettings):
    """Without `candidates`, every subset of the predictors is one."""

    passage: Annotated[Passage, Group(ONE)] = Passage()
    without: Annotated[
        Slice | None, Help("Also fit without these broods.", "STOCK:FIRST-LAST", ONE)
    ] = None
    response: Annotated[
        Peak,
        Help("What is explained and predicted: the paper’s 1/b, or exp(a − 1)/b.", panel=TWO),
    ] = "peak_spawners"
    predictors: Annotated[
        list[str], Help("The attributes to try. By default, all.", panel=TWO)
    ] = []
    fixed: Annotated[list[str], Help("Attributes to hold in every model.", panel=TWO)] = []
    categorical: Annotated[list[str], Help("Numbers that only name groups.", panel=TWO)] = []
    summed: Annotated[
        list[str], Help("Attributes to add up over subwatersheds, not average.", panel=TWO)
    ] = []
    unscreened: list[str] = []  # kept, however much the other attributes inflate them
    candidates: Annotated[
        list[list[str]],
        Help("Models to compare, a line each, as A + B.", "FILE", TWO, load=read_models),
    ] = []
    max_terms: Annotated[
        Annotated[int, Field(ge=1)] | None, Help("The most terms in a model.", panel=TWO)
    ] = None
    last_brood: LastBrood = None
    attributes_sheet: Annotated[str | None, Help("The sheet of the attributes.", panel=READING)] = (
        None
    )
    predict_sheet: PredictSheet = None
    simulated: bool = False  # marks every figure

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        if self.candidates and (self.predictors or self.max_terms):
            raise ValueError("candidates name the models themselves; drop predictors and max_terms")
        if self.max_terms and len(set(self.fixed)) > self.max_terms:
            raise ValueError(f"max_terms: {self.max_terms} is fewer than the fixed terms")
        return self
