"""Stage: predict the broods that came after the paper, from fits to its own 22."""

from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods import broods
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.regression import Regression
from salmonrun.papers.greene2005 import fish
from salmonrun.papers.greene2005.environment import EARLIER, Environment, Reading
from salmonrun.papers.greene2005.intervals import error_saved, jackknife
from salmonrun.papers.greene2005.readings import closest
from salmonrun.papers.greene2005.studies import FOUR_TERMS


def reconstruct(spawners: pd.DataFrame, constants: fish.Constants) -> pd.DataFrame:
    """The logs of St and eggs, from the river's total spawners and one age composition.

    The Cascade, which is about 2% of the total, is left out before its record starts in 1984.
    """
    total = spawners.set_index("year").sum(axis="columns").rename_axis("brood_year")
    ages = broods.constant_ages(constants.ages, total.index)
    eggs = broods.eggs(total, ages, constants.fecundity, constants.female_share)
    return pd.DataFrame({"St": broods.return_rate(total, ages), "eggs": eggs}).apply(np.log)


def run(
    table2: pd.DataFrame,
    constants: Path,
    sea: pd.DataFrame,
    floods: pd.DataFrame,
    spawners: pd.DataFrame,
    grid: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """Give each brood's ln St, printed, rebuilt and predicted, and each model's errors."""
    printed, rebuilt = fish.logs(table2), reconstruct(spawners, fish.Constants.read(constants))
    rebuilt["eggs"] += (printed["eggs"] - rebuilt["eggs"]).mean()  # onto Table 2's scale
    later = rebuilt[rebuilt.index > printed.index.max()].dropna()
    models = {
        "mean": (Reading(), []),
        "eggs_floods": (Reading(), ["eggs", "FRI"]),
        "as_written": (Reading(), FOUR_TERMS),
        "earlier": (EARLIER, FOUR_TERMS),
        "closest": (closest(grid), FOUR_TERMS),
    }
    predicted = pd.DataFrame(index=later.index)
    for name, (reading, terms) in models.items():
        predictors = Environment(sea, floods, reading).predictors()
        old, new = (Design.of(each.join(predictors), "St", terms) for each in [printed, later])
        predicted[name] = new.matrix @ Regression(old).estimates

    errors = predicted.sub(later["St"], axis="index")
    saved = np.array([jackknife(error_saved, errors[[name, "mean"]].to_numpy()) for name in models])
    lower, upper = -saved[:, 2], -saved[:, 1]  # of the change from the mean's error
    scores = pd.DataFrame({"rmse": (errors**2).mean() ** 0.5, "bias": errors.mean()})
    series = pd.DataFrame({"printed": printed["St"], "rebuilt": rebuilt["St"]}).join(predicted)
    return {
        "later": series.loc[printed.index.min() : later.index.max()],
        "later_scores": scores.assign(lower=lower, upper=upper).rename_axis("model"),
    }
