"""A habitat study's results, as its report and the console state them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from salmonrun.methods.habitat.settings import LEVEL, MAX_INFLATION, MOST_MODELS, PLAUSIBLE, Peak
from salmonrun.report.text import listing, percent
from salmonrun.tables.store import Tables

PREDICTORS = {
    "composite": "Composite, as in the paper",
    "best": "Best model",
    "average": "Weighted mean of the models",
    "baseline": "No search",
}


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    response: Peak = "peak_spawners"
    criterion_name = "AICc"
    predictors = PREDICTORS

    @property
    def name(self) -> str:
        """That of the response of stage two."""
        return {"peak_spawners": "1/b", "peak_recruits": "peak recruitment"}[self.response]

    @property
    def unit(self) -> str:
        """Spawners or recruits."""
        return self.response.removeprefix("peak_")

    @property
    def record(self) -> list[str]:
        """How the intervals did on the stocks that were left out, if that was tried."""
        stocks = self.tables["left_out_stocks"]
        inside = stocks["observed"].between(stocks["lower"], stocks["upper"]).sum()
        allowing = stocks["rank"].between((1 - LEVEL) / 2, (1 + LEVEL) / 2).sum()
        return [
            f"Left out in turn, {inside} of {len(stocks)} stocks had their estimate of {self.name} "
            f"inside the 95% interval, and {allowing} once that "
            "estimate’s own error is allowed for."
        ] * bool(len(stocks))

    def first(self, table: str) -> dict[Any, Any]:
        """The best of a table of models."""
        return self.tables[table].head(1).to_dict("records")[0]

    @property
    def rmse(self) -> pd.DataFrame:
        """Root mean squared errors, by way of predicting and validation."""
        table = self.tables["scores"].pivot(index="model", columns="validation", values="rmse")
        return table.reindex(index=list(PREDICTORS), columns=["calibration", "nested"])

    @property
    def intervals(self) -> pd.DataFrame:
        """The composite's terms, with the joint model's estimates on the same scale."""
        keys = ["term", "level"]
        own, joint = (
            self.tables[name].iloc[1:].fillna({"level": ""})
            for name in ["composite", "joint_terms"]
        )
        table = own.merge(joint, on=keys, suffixes=("", "_joint"))
        for name, column in {
            "scaled": "conditional",
            "lower": "lower_joint",
            "upper": "upper_joint",
        }.items():
            table[f"{name}_joint"] = table[column] * table["scalar"]
        return table

    def clear(self, suffix: str = "") -> list[str]:
        """The composite's terms whose interval excludes zero: the paper's, or the `_joint` one."""
        table = self.intervals
        return list(
            dict.fromkeys(table["term"][table[f"lower{suffix}"] * table[f"upper{suffix}"] > 0])
        )

    @property
    def findings(self) -> list[str]:
        """What each stage found."""
        one, two = self.first("stage1_models"), self.first("models")
        return [
            f"Stage one, on {len(self.tables['stocks'])} stocks: “{one['description']}” has "
            f"{percent(one['weight'])} of the weight.",
            f"Stage two, on {len(self.tables['rows'])}: the best model of {self.name} is "
            f"{two['terms']}, with {percent(two['weight'])} of the weight.",
            f"Terms whose 95% interval excludes zero: {listing(self.clear())}. With the errors of "
            f"stage one counted: {listing(self.clear('_joint'))}.",
        ]

    @property
    def warnings(self) -> list[str]:
        """What was left out along the way, and reasons to distrust the rest."""
        return [*self._of_stocks(), *self._of_stage_one(), *self._of_stage_two()]

    def _of_stocks(self) -> Iterator[str]:
        stocks = self.tables["stocks"].set_index("population")
        b, left_out = stocks["b"], "left out of stage two"
        if len(names := b.index[b <= 0]):
            yield f"b is not positive for {listing(names)}, so 1/b means nothing: {left_out}."
        if len(names := b.index[b.isna()]):
            yield f"b cannot be told from the year effects for {listing(names)}: {left_out}."
        if len(names := b.index[b.between(0, 2 * stocks["b_se"], "right")]):
            yield f"b is within two errors of zero for {listing(names)}, so 1/b is very uncertain."

    def _of_stage_one(self) -> Iterator[str]:
        models = self.tables["stage1_models"]
        if (models["weight"] >= PLAUSIBLE * models["weight"].max()).sum() > 1:
            yield "No model of stage one has eight times the weight of the next. The best gives b."
        if "weight_without" in models and models["weight_without"].argmax():
            yield "Without the slice, another model of stage one is best."
        if (
            models["number"].eq(1).any()
            and not self.tables["stage1_residuals"]["lower_river"].any()
        ):
            yield (
                "No region is taken as the lower river, so the year effects absorb any net "
                "mortality that all regions share. If one is, name it with --lower-region."
            )

    def _of_stage_two(self) -> Iterator[str]:
        factors, left_out = self.tables["inflation"], self.tables["left_out"]["terms"]
        if len(names := factors["term"][factors["dropped"]]):
            yield (
                f"Dropped from every model, for a variance inflation of {MAX_INFLATION} "
                f"or more: {listing(names)}."
            )
        if factors["inflation"].isna().any():
            yield "The attributes are too many for the stocks to screen for collinearity."
        if len(left_out):
            yield (
                f"Collinear, or too large for the stocks: {len(left_out):,} of the models, such as "
                f"{left_out.iloc[0]}. left_out.csv names them."
            )
        if len(self.tables["models"]) > MOST_MODELS:
            yield f"The joint model weighs only the best {MOST_MODELS} models."
