"""The settings of a subsets study."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from salmonrun.methods.study import Help, Reading, Replicates

NEAR = 7  # a model within this many units of the best is plausible
CONSENSUS = 0.5  # the importance above which a term joins the consensus model

Criterion = Literal["aicc", "aic"]


class SubsetsSettings(Reading):
    """Without `predictors`, every column that has no other part is one."""

    response: Annotated[str, Field(min_length=1), Help("The column to explain.", "COL")]
    predictors: Annotated[list[str], Help("The columns to try. By default, all the others.")] = []
    fixed: Annotated[list[str], Help("Terms to hold in every model.")] = []
    categorical: Annotated[list[str], Help("Columns of numbers that only name groups.")] = []
    given: Annotated[list[str], Help("A model of your own, to judge beside the search’s.")] = []
    label: Annotated[str | None, Help("A column that names the rows, such as the year.", "COL")] = (
        None
    )
    criterion: Annotated[Criterion, Help("What ranks the models.")] = "aicc"
    max_terms: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Help("The most terms in a model, the fixed ones included."),
    ] = None
    holdout: Annotated[
        int, Field(ge=0), Help("How many of the last rows to keep from the search, and predict.")
    ] = 0
    replicates: Annotated[Replicates, Help("Searches on noise, to show what chance gives.")] = 1000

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
        for name in self.categorical + self.given:
            if self.predictors and name not in self.predictors + self.fixed:
                raise ValueError(f"{name} is not among the predictors; add it to them")
        if self.max_terms and len({*self.fixed, *self.given}) > self.max_terms:
            raise ValueError(f"max_terms: {self.max_terms} is fewer than the fixed and given terms")
        return self
