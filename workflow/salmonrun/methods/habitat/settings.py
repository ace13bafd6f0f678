"""The settings of a habitat study."""

import re
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from salmonrun.methods.study import FileSettings, Settings

PLAUSIBLE = 1 / 8  # of the largest Akaike weight
MAX_INFLATION = 10  # an attribute whose variance inflation factor reaches this is dropped
LEVEL = 0.95
MIN_BROODS = 5  # of a stock
MIN_STOCKS = 6  # in stage two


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

    lower_region: str | None = None
    net_mortality_from: int = 1970


class HabitatSettings(FileSettings):
    """Without `candidates`, every subset of the predictors is one."""

    passage: Passage = Passage()
    without: Slice | None = None
    predictors: list[str] = []
    fixed: list[str] = []
    categorical: list[str] = []
    summed: list[str] = []  # over a stock's subwatersheds, where the others are averaged
    unscreened: list[str] = []  # kept, however much the other attributes inflate them
    candidates: list[list[str]] = []
    max_terms: Annotated[int, Field(ge=1)] | None = None
    last_brood: int | None = None
    attributes_sheet: str | None = None
    simulated: bool = False  # marks every figure

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        if self.candidates and (self.predictors or self.max_terms):
            raise ValueError("candidates name the models themselves; drop predictors and max_terms")
        if self.max_terms and len(set(self.fixed)) > self.max_terms:
            raise ValueError(f"max_terms: {self.max_terms} is fewer than the fixed terms")
        return self
