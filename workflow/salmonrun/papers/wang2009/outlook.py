"""Stage: the paper's models beside the ensemble of `outlook`, on Washington's coho."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.forecast import folds
from salmonrun.methods.forecast.models import EQUATIONS
from salmonrun.methods.forecast.regression import Regression
from salmonrun.methods.forecast.settings import MIN_TRAINING_YEARS, Term
from salmonrun.methods.outlook import fitting
from salmonrun.papers.wang2009.later import JUDGED, UNCONVERTED
from salmonrun.papers.wang2009.records import QUEETS
from salmonrun.sources import coho
from salmonrun.sources.catalogue import verified

PLAIN = {"2A": "spawners", "3A": "smolts"}  # the models that need no covariate of one river
REPLICATES = 2000


def ensemble(broods: pd.DataFrame, seed: int) -> pd.DataFrame:
    """Its hindcast of every stock and brood. Coho go to sea a year before they return."""
    year = broods["brood_year"]
    returns = broods.assign(return_year=year + coho.AGE, age="1.1", is_jack=False)
    smolts = broods.assign(year=year + coho.AGE - 1)[["stock", "year", "smolts"]]
    earlier = broods.assign(year=year)[["stock", "year", "spawners"]].merge(smolts, "outer")
    table = fitting.run(
        returns.rename(columns={"recruits": "returns"}).dropna(subset="returns"),
        earlier.assign(official=np.nan),
        hindcast=(year.min(), year.max() + coho.AGE),
        covariates=[],
        covariate_lag=None,
        smolt_age=2,
        age=None,
        seed=seed,
    )["hindcast"].query("model == 'ensemble'")
    columns = {"brood_year": table["return_year"] - coho.AGE, "ensemble": table["forecast"]}
    return table[["stock", "observed"]].assign(**columns)


def refitted(broods: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Each plain model's forecasts of each stock, from the broods before."""
    for _, own in broods.groupby("stock"):
        for name, stage in PLAIN.items():
            years = own[(own["recruits"] > 0) & (own[stage] > 0)]
            if len(years) > MIN_TRAINING_YEARS:
                for fold in folds.hindcasts(years, len(years) - MIN_TRAINING_YEARS):
                    model = Regression(EQUATIONS[name], [Term(stage, 1)], fold.training)
                    yield fold.targets.assign(model=name, forecast=model.forecast(fold.targets))


def run(folder: Path, later: pd.DataFrame, *, seed: int) -> dict[str, pd.DataFrame]:
    """Give each model's mean |ln(forecast / run)| and the ensemble's, on the same broods.

    The interval of their difference resamples whole years, since stocks share their errors.
    """
    path = verified(folder, "washington_coho.csv")
    stocks = {str(number): coho.broods(path, number) for number in coho.populations(path)}
    broods = pd.concat(stocks, names=["stock"]).reset_index()
    others = pd.concat(refitted(broods[broods["stock"] != str(QUEETS)])).assign(where="others")
    readings = {JUDGED: "queets", UNCONVERTED: "queets_unconverted"}
    queets = later.assign(stock=str(QUEETS), where=later["reading"].map(readings))
    both = pd.concat([queets[queets["model"].isin(["1A", *EQUATIONS])], others])
    keys = ["stock", "brood_year"]
    both = both[[*keys, "where", "model", "forecast"]].merge(ensemble(broods, seed), on=keys)
    both = both[both["observed"] > 0]

    rows, rng = [], np.random.default_rng(seed)
    for (where, model), own in both.groupby(["where", "model"]):
        made = own[["forecast", "ensemble"]].div(own["observed"], axis="index")
        errors = made.clip(lower=0.01).map(np.log).abs()
        by_year = (errors["forecast"] - errors["ensemble"]).groupby(own["brood_year"])
        draws = rng.multinomial(len(by_year), np.full(len(by_year), 1 / len(by_year)), REPLICATES)
        gaps = (draws @ by_year.sum().to_numpy()) / (draws @ by_year.size().to_numpy())
        limits = np.quantile(gaps, [0.025, 0.975])
        rows.append([where, model, own["stock"].nunique(), len(own), *errors.mean(), *limits])
    columns = ["where", "model", "stocks", "n", "error", "ensemble", "lower", "upper"]
    return {"outlook": pd.DataFrame(rows, columns=columns)}
