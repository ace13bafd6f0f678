"""The points of MAPE that one model gains on another, with paired 95% intervals."""

import pandas as pd

from salmonrun.claims.values import LEVEL
from salmonrun.methods.forecast.comparison import paired_gain, yearly_errors

PLAIN, ENVIRONMENTAL = ["1A", "2A", "3A"], ["1B", "2B", "3B"]

# Each comparison: the models that may gain, and their rivals. Several are averaged.
COMPARISONS = {
    "environment": (ENVIRONMENTAL, PLAIN),
    **{f"{b}_{a}": ([b], [a]) for a, b in zip(PLAIN, ENVIRONMENTAL, strict=True)},
    "2B_1A": (["2B"], ["1A"]),
    **{f"3B_{rival}": (["3B"], [rival]) for rival in ["1A", "recent_mean", "last_return"]},
}


def gains(predictions: pd.DataFrame) -> pd.DataFrame:
    """Each comparison, over the years that all its models forecast in one validation."""
    errors = yearly_errors(predictions)
    found = {
        name: paired_gain(
            errors[rivals].mean(axis=1, skipna=False),
            errors[models].mean(axis=1, skipna=False),
            LEVEL,
        )
        for name, (models, rivals) in COMPARISONS.items()
    }
    return pd.DataFrame(found.values(), index=list(found))


def mean_mape(scores: pd.DataFrame, models: list[str], prefix: str = "") -> float:
    """The mean of these models' MAPEs in both validations, as Table 3 gives them."""
    validations = [f"{prefix}leave_one_out", f"{prefix}hindcast"]
    chosen = scores["validation"].isin(validations) & scores["model"].isin(models)
    return float(scores["mape"][chosen].mean())


def environment_gain(scores: pd.DataFrame, prefix: str = "") -> float:
    """The fall in MAPE from model A to model B, as a mean of Table 3's six pairs."""
    return mean_mape(scores, PLAIN, prefix) - mean_mape(scores, ENVIRONMENTAL, prefix)


def by_chance(scores: pd.DataFrame, unrelated: pd.DataFrame, order: str) -> "pd.Series[float]":
    """The same gain, for each time that the variables were put in this kind of order."""
    return mean_mape(scores, PLAIN) - unrelated["mape"][unrelated["order"] == order]
