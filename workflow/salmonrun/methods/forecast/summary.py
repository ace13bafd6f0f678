"""A forecast study's results, as its report and the console state them."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from salmonrun.methods.forecast.averages import BASELINES
from salmonrun.methods.forecast.labels import MODELS, VALIDATIONS, in_order
from salmonrun.methods.forecast.models import EQUATIONS
from salmonrun.report.text import significant
from salmonrun.tables.store import Tables
from salmonrun.tables.years import spans


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    models = MODELS
    validations = VALIDATIONS
    equations = EQUATIONS

    def scores(self, validation: str) -> pd.DataFrame:
        """One validation's scores, indexed by model, in the usual order."""
        table = self.tables["scores"]
        table = table[table["validation"] == validation].set_index("model", drop=False)
        return table.loc[in_order(table.index)]

    def predictions(self, validation: str) -> pd.DataFrame:
        """One validation's forecasts, each with its absolute percentage `error`."""
        table = self.tables["predictions"]
        table = table[table["validation"] == validation]
        return table.assign(error=100 * (table["forecast"] / table["observed"] - 1).abs())

    @property
    def has_models(self) -> bool:
        """Whether anything was fitted, besides the baselines."""
        return len(self.tables["fits"]) > 0

    @property
    def best(self) -> dict[Any, Any]:
        """The first row of the league."""
        return self.tables["league"].to_dict("records")[0]

    @property
    def advice(self) -> str:
        """Which model to use, and how firm the ground for that is."""
        best, league = self.best, self.tables["league"]
        baseline = f"the {MODELS[best['baseline']].lower()} (MAPE {best['baseline_mape']:.1f}%)"
        rivals = league[~league["model"].isin(BASELINES)]
        if not self.has_models:
            return f"Only the naive baselines could be run. Recommended: {baseline}."
        if rivals.empty:
            return f"No model has the data for enough hindcasts. Recommended: {baseline}."
        if best["model"] in BASELINES:
            rival = rivals.iloc[0]
            return (
                f"No model beats the naive baseline in {best['years']} hindcasts. Recommended: "
                f"{baseline}. The closest is {MODELS[rival['model']]} ({rival['mape']:.1f}%)."
            )
        doubt = "" if best["gain_lower"] > 0 else " That lead is small enough to be chance."
        return (
            f"Recommended: {MODELS[best['model']]} (MAPE {best['mape']:.1f}%). In {best['years']} "
            f"hindcasts it beats the best naive baseline, {baseline}.{doubt}"
        )

    @property
    def recommended(self) -> pd.DataFrame:
        """The recommended forecast of each open year."""
        forecast = self.tables["forecast"]
        return forecast[forecast["recommended"].astype(bool)]

    @property
    def forecasts(self) -> list[str]:
        """The recommended forecasts, a sentence each."""
        return [
            f"Brood year {row['brood_year']}: {significant(row['forecast'])} recruits "
            f"(90% interval {significant(row['lower'])} to {significant(row['upper'])}), "
            f"{MODELS[row['model']]}."
            for row in self.recommended.to_dict("records")
        ] or ["No year to forecast. Add a last row that has no recruits."]

    @property
    def warnings(self) -> list[str]:
        """Reasons to distrust a recommended forecast."""
        advised, found = self.recommended, []
        for row in advised.dropna(subset="extrapolates").to_dict("records"):
            found.append(
                f"The forecast for {row['brood_year']} extrapolates: {row['extrapolates']} lies "
                "outside the range that the model was fitted to."
            )
        forecast, first = self.tables["forecast"], self.best["model"]
        passed_over = advised["brood_year"][advised["model"] != first]
        zero = passed_over.isin(forecast["brood_year"][forecast["model"] == first])
        for years, why in [
            (passed_over[~zero], "lacks the data to forecast"),
            (passed_over[zero], "is so far outside its data that it forecasts no fish for"),
        ]:
            if len(years):
                found.append(f"{MODELS[first]} {why} {spans(years)}, so the next best is used.")
        if len(advised) > 1:
            found.append(
                "Hindcasts test forecasts one year ahead. Those further ahead may do worse."
            )
        return found
