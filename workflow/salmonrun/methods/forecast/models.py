"""The regression models, as equations. Model 1A is an average: see `averages`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from salmonrun.methods.forecast.settings import Term
from salmonrun.stats.arrays import Floats

LARGEST_LOG = 200.0  # a polynomial far outside its data must not overflow


@dataclass(frozen=True)
class Equation:
    """A regression of recruits R, or of R per fish of an earlier stage, on a sum of terms."""

    name: str
    label: str  # of the response
    abundance: str | None  # the earlier stage: spawners or smolts
    per_capita: bool = True
    logged: bool = True
    environmental: bool = False

    def response(self, years: pd.DataFrame) -> Floats:
        """The left-hand side."""
        ratio = years["recruits"].to_numpy(float) / self._divisor(years)
        return np.asarray(np.log(ratio) if self.logged else ratio)

    def recruits(self, response: Floats, years: pd.DataFrame) -> Floats:
        """The recruits that a value of the left-hand side implies. Never negative."""
        ratio = np.exp(np.minimum(response, LARGEST_LOG)) if self.logged else response.clip(0)
        return np.asarray(ratio * self._divisor(years))

    def _divisor(self, years: pd.DataFrame) -> Floats:
        if self.abundance and self.per_capita:
            return years[self.abundance].to_numpy(float)
        return np.ones(len(years))

    @property
    def counts(self) -> list[str]:
        """The column of the earlier stage, if the model has one."""
        return [self.abundance] if self.abundance else []

    def candidates(self, covariates: Sequence[str], freshwater: Sequence[str]) -> list[str]:
        """The variables on offer. Marine survival (1B) takes only ocean covariates."""
        if self.name == "1B":
            return [name for name in covariates if name not in freshwater]
        return [*self.counts, *(covariates if self.environmental else [])]

    def rows(self, years: pd.DataFrame, variables: Iterable[str]) -> pd.DataFrame:
        """The years that have recruits and all that the right-hand side needs."""
        needed = {"recruits", *self.counts, *variables}
        lacking = np.any([pd.isna(years[name].to_numpy()) for name in needed], axis=0)
        return years[~lacking] if lacking.any() else years


_SURVIVAL = Equation("1B", "marine survival", "smolts", logged=False, environmental=True)
_RICKER = Equation("2A", "ln(recruits per spawner)", "spawners")
_SMOLTS = Equation("3A", "ln(recruits)", "smolts", per_capita=False)
EQUATIONS = {
    "1B": _SURVIVAL,
    "2A": _RICKER,
    "2B": replace(_RICKER, name="2B", environmental=True),
    "3A": _SMOLTS,
    "3B": replace(_SMOLTS, name="3B", environmental=True),
}
# Ours, and not the paper's: model 3B without its smolts, for a file that counts no earlier stage.
COVARIATES_ALONE = replace(EQUATIONS["3B"], name="covariates", abundance=None)
ALL_EQUATIONS = EQUATIONS | {COVARIATES_ALONE.name: COVARIATES_ALONE}


def formula(terms: Iterable[Term]) -> str:
    """Write terms as S-PLUS would: smolts + s(UpwellAMJ, 3)."""
    written = [variable if df == 1 else f"s({variable}, {df})" for variable, df in terms]
    return " + ".join(written) or "intercept only"


def candidates_by_model(candidates: pd.DataFrame) -> dict[str, list[str]]:
    """Read the table of candidates: the variables on offer to each model that can be fitted."""
    return {str(name): list(rows["variable"]) for name, rows in candidates.groupby("model")}


def terms_by_model(table: pd.DataFrame) -> dict[str, list[Term]]:
    """Read a table of `model`, `variable` and `df`, in which a dropped variable has df 0."""
    return {
        str(name): [Term(v, int(df)) for v, df in zip(rows.variable, rows.df, strict=True) if df]
        for name, rows in table.groupby("model")
    }
