"""A subsets study's results, as its report and the console state them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pandas as pd

from salmonrun.methods.subsets.labels import CRITERIA, MODELS, VALIDATIONS
from salmonrun.methods.subsets.settings import NEAR
from salmonrun.report.text import listing, number, percent
from salmonrun.tables.store import Tables

COLLINEAR_INDEX = 30  # Belsley's threshold
ROWS_PER_PARAMETER = 40  # below this, Burnham and Anderson advise AICc
OVERDISPERSED = 1.2  # times the variance that was assumed
SHOWN = 5  # names in one sentence


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    criterion: str
    family: str = "gaussian"
    dispersion: float = 1
    models = MODELS
    validations = VALIDATIONS

    @property
    def criterion_name(self) -> str:
        """Such as AICc or, with a dispersion, QAICc."""
        return "Q" * (self.dispersion > 1) + CRITERIA[self.criterion]

    @property
    def is_gaussian(self) -> bool:
        """If not, R² is the share of the deviance that is explained."""
        return self.family == "gaussian"

    @property
    def best(self) -> dict[Any, Any]:
        """The first of the ranked models."""
        return self.tables["models"].head(1).to_dict("records")[0]

    @property
    def near(self) -> int:
        """How many models are plausible."""
        return int((self.tables["models"]["delta"] <= NEAR).sum())

    @property
    def searched(self) -> int:
        """How many rows the search saw."""
        return int((~self.tables["rows"]["held_out"]).sum())

    @property
    def folds(self) -> int:
        """How many folds the cross-validation had."""
        return self.tables["predictions"]["fold"].nunique()

    @property
    def chance_share(self) -> float:
        """The share of searches on noise that do as well, counting this search among them."""
        r2 = self.tables["chance"]["r2"]
        return float(((r2 >= self.best["r2"] - 1e-9).sum() + 1) / (len(r2) + 1))

    def of(self, table: str, model: str) -> pd.DataFrame:
        """One model's rows of a table."""
        return self.tables[table][self.tables[table]["model"] == model]

    def scores(self, measure: str) -> pd.DataFrame:
        """A measure, by model and validation, in the usual order."""
        table = self.tables["scores"].pivot(index="model", columns="validation", values=measure)
        return table.loc[
            [m for m in MODELS if m in table.index], [v for v in VALIDATIONS if v in table]
        ]

    @property
    def headline(self) -> str:
        """The best model, and how far it stands out."""
        best = self.best
        fit = f"R² {number(best['r2'], 2)}"
        fit = fit if self.is_gaussian else f"{percent(best['r2'])} of the deviance explained"
        return (
            f"The best of {len(self.tables['models']):,} models by {self.criterion_name} is "
            f"{best['terms']}, with {fit} on {self.searched:,} rows. It has "
            f"{percent(best['weight'])} of the weight, and Δ ≤ {NEAR} for {self.near:,} of them."
        )

    @property
    def warnings(self) -> list[str]:
        """Reasons not to trust the ranking."""
        found, fit = self._left_out(), self.of("fits", "best").iloc[0]
        found += [] if self.is_gaussian else [*self._separation(), *self._overdispersion()]
        has_chosen = self.best["terms"] != self.tables["steps"]["terms"][0]
        if len(self.tables["chance"]) and self.chance_share > 0.05 and has_chosen:
            found.append(
                f"The same search does as well on {percent(self.chance_share)} of responses that "
                "are mere noise, so the terms that it chose may be too."
            )
        largest = self.tables["models"]["parameters"].max()
        if self.criterion == "aic" and self.searched < ROWS_PER_PARAMETER * largest:
            found.append("With so few rows, AIC favours large models. AICc corrects for that.")
        if fit["centred_index"] > COLLINEAR_INDEX:
            found.append(
                "The best model’s terms are nearly collinear (condition index "
                f"{number(fit['centred_index'])}), so their separate effects are poorly known."
            )
        residuals = self.of("residuals", "best")
        if len(swaying := residuals["label"][residuals["cooks_distance"] > 1]):
            found.append(f"The best model leans on {listing(swaying)} (Cook’s distance above 1).")
        return found

    def _separation(self) -> Iterator[str]:
        models = self.tables["models"]
        if len(separated := models[models["separated"]]):
            simplest = separated["terms"].iloc[separated["parameters"].argmin()]
            yield (
                f"Separation: {simplest} fits some rows exactly, as when a level has no successes "
                f"or only zeros. In {len(separated):,} of the models, with "
                f"{percent(separated['weight'].sum())} of the weight, a coefficient is thus "
                "infinite, so its average, its error and the intervals that rest on it mean "
                "nothing. Merge rare levels, leave that term out, or lower --max-terms."
            )

    def _overdispersion(self) -> Iterator[str]:
        for row in self.tables["dispersion"].to_dict("records"):
            if row["p_value"] < 0.05 and row["estimate"] > OVERDISPERSED * row["assumed"]:
                estimate = f"{row['estimate']:.2f}"
                yield (
                    f"Overdispersion: even the fullest model leaves {estimate} times its "
                    "family’s variance, so the errors are too small and large "
                    f"models are favoured. Run again with --dispersion {estimate}."
                    + " So large a figure suggests a missing predictor, or another family."
                    * bool(row["estimate"] > 4)
                )

    def _left_out(self) -> list[str]:
        found, table = [], self.tables["left_out"]
        if len(large := table["terms"][table["reason"] == "too large"]):
            found.append(
                f"Too large for {self.searched} rows, and left out: {len(large):,} of the models, "
                f"such as {large.iloc[0]}. left_out.csv names them."
            )
        if count := (table["reason"] == "collinear").sum():
            sets = list(table["terms"][table["smallest"].astype(bool)])
            found.append(
                f"Collinear: {'; '.join(sets[:SHOWN])}{'; and more' * (len(sets) > SHOWN)}. Models "
                f"that hold such a set are left out ({count:,}), and left_out.csv names them."
            )
        return found
