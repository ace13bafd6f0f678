"""The broods and their forecasts under one reading, with the means to cite their rows."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.methods.subsets.design import Design
from salmonrun.papers.greene2005.studies import TERMS
from salmonrun.stats.arrays import Flags


@dataclass(frozen=True)
class Part:
    """Some rows of a table that is as it was read."""

    table: pd.DataFrame
    chosen: Flags

    @classmethod
    def of(cls, table: pd.DataFrame, **equal: Any) -> Self:
        """The rows whose columns equal these values."""
        return cls(table, np.ones(len(table), bool)).where(**equal)

    def where(self, mask: Any = True, **equal: Any) -> Self:
        """Those of them that a mask of the whole table keeps, and that equal these values."""
        masks = [mask, *(self.table[column] == value for column, value in equal.items())]
        chosen = self.chosen
        for each in masks:
            chosen = chosen & np.asarray(each)
        return type(self)(self.table, chosen)

    def head(self, n: int) -> Self:
        """The first of them."""
        return self.where(self.chosen.cumsum() <= n)

    @property
    def frame(self) -> pd.DataFrame:
        """The rows."""
        return self.table[self.chosen]

    @property
    def cited(self) -> str:
        """Their citation."""
        return rows(self.table, self.chosen)


@dataclass(frozen=True)
class Case:
    """One return rate under one reading. The nameless reading is the one that is judged."""

    reading: str
    response: str
    broods: Part
    predictions: Part

    @property
    def design(self) -> Design:
        """All eight predictors, in all the broods."""
        return Design.of(self.broods.frame, self.response, TERMS)

    def errors(self, validation: str) -> pd.DataFrame:
        """Predicted less observed, with a row for each brood and a column for each model."""
        own = self.predictions.where(validation=validation).frame
        own = own.assign(error=own["predicted"] - own["observed"])
        return own.pivot(index="label", columns="model", values="error")
