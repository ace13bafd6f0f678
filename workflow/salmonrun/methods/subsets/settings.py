"""The settings of a subsets study."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from salmonrun.methods.study import Help, PredictSheet, Reading, Replicates

NEAR = 7  # a model within this many units of the best is plausible
CONSENSUS = 0.5  # the importance above which a term joins the consensus model

Criterion = Literal["aicc", "aic", "bic"]
FamilyName = Literal["gaussian", "binomial", "poisson"]
COUNTS = "Counts and proportions"


def _joined(pairs: Any) -> Any:
    """A pair may be a list of its two terms."""
    if not isinstance(pairs, list | tuple):
        return pairs
    return [" + ".join(map(str, p)) if isinstance(p, list | tuple) else p for p in pairs]


def _parts(name: str) -> set[str]:
    return {part.strip().casefold() for part in re.split("[:*]", name)}


class SubsetsSettings(Reading):
    """Without `predictors`, every column that has no other part is one."""

    response: Annotated[str, Field(min_length=1), Help("The column to explain.", "COL")]
    predictors: Annotated[
        list[str],
        Help("The terms to try: columns, and interactions as A:B. By default, every other column."),
    ] = []
    fixed: Annotated[list[str], Help("Terms to hold in every model.")] = []
    apart: Annotated[
        list[str],
        BeforeValidator(_joined),
        Help("Pairs of terms that no model may hold together.", "A+B,C+D"),
    ] = []
    categorical: Annotated[list[str], Help("Columns of numbers that only name groups.")] = []
    given: Annotated[list[str], Help("A model of your own, to judge beside the search’s.")] = []
    label: Annotated[str | None, Help("A column that names the rows, such as the year.", "COL")] = (
        None
    )
    criterion: Annotated[Criterion, Help("What ranks the models.")] = "aicc"
    weights: Annotated[
        str | None,
        Help("Each row’s weight, as in R: for a Gaussian response, one over its variance.", "COL"),
    ] = None
    family: Annotated[
        FamilyName,
        Help("binomial has the logit link, and poisson the log link.", panel=COUNTS),
    ] = "gaussian"
    trials: Annotated[
        str | None, Help("The trials, if a binomial response counts successes.", "COL", COUNTS)
    ] = None
    offset: Annotated[
        str | None, Help("A column to add to the linear predictor, as it stands.", "COL", COUNTS)
    ] = None
    exposure: Annotated[
        str | None, Help("Effort or area, whose logarithm is a Poisson offset.", "COL", COUNTS)
    ] = None
    dispersion: Annotated[
        float,
        Field(ge=1, le=1e9),
        Help("ĉ, by which the variance is multiplied. Above 1, AICc is QAICc.", panel=COUNTS),
    ] = 1
    revised_variance: Annotated[
        bool, Help("Give the averages MuMIn’s default errors, in place of Buckland’s.")
    ] = False
    max_terms: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Help("The most terms in a model, the fixed ones included."),
    ] = None
    holdout: Annotated[
        int, Field(ge=0), Help("How many of the last rows to keep from the search, and predict.")
    ] = 0
    replicates: Annotated[Replicates, Help("Searches on noise, to show what chance gives.")] = 1000
    predict_sheet: PredictSheet = None

    @model_validator(mode="before")
    @classmethod
    def _one_spelling(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A predictor may be named again in another case, as the file's header may have it."""
        spelt = {str(name).casefold(): name for name in values.get("predictors") or []}
        return values | {
            key: [
                n if n in spelt.values() else spelt.get(str(n).casefold(), n) for n in values[key]
            ]
            for key in ["fixed", "categorical", "given"]
            if isinstance(values.get(key), list)
        }

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        for setting in ["predictors", "fixed", "categorical", "given"]:
            for name in (names := getattr(self, setting)):
                if name == self.response:
                    raise ValueError(f"{setting}: {name} is the response; leave it out")
                if names.count(name) > 1:
                    raise ValueError(f"{setting}: {name} is named twice")
        if self.label == self.response:
            raise ValueError(f"label: {self.label} is the response; name another column")
        named = self.predictors + self.fixed
        known = {part for name in named for part in _parts(name)}
        for name in self.categorical + self.given:
            if self.predictors and not _parts(name) <= known:
                raise ValueError(f"{name} is not among the predictors; add it to them")
        if self.max_terms and len({*self.fixed, *self.given}) > self.max_terms:
            raise ValueError(f"max_terms: {self.max_terms} is fewer than the fixed and given terms")
        return self

    @model_validator(mode="after")
    def _family_suits(self) -> Self:
        if self.trials and self.family != "binomial":
            raise ValueError("trials are for the binomial family; set family to binomial")
        if self.exposure and (self.family != "poisson" or self.offset):
            raise ValueError("exposure is for the poisson family, in place of an offset")
        if self.dispersion > 1 and self.family == "gaussian":
            raise ValueError("dispersion is for the binomial and poisson families; leave it out")
        parts = [self.response, self.weights, self.trials, self.offset, self.exposure]
        names = [name.casefold() for name in parts if name]
        if twice := [name for name in names if names.count(name) > 1]:
            raise ValueError(f"{twice[0]} is named for two parts; give each its own column")
        return self
