"""Stage: score each model's hindcast, beside the ensemble's in the same years."""

import numpy as np
import pandas as pd

from salmonrun.methods.outlook.totals import log_errors


def run(hindcast: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """`error` is the mean of |ln(forecast / observed)|, with a zero taken as 1% of the other."""
    observed, forecast = (hindcast[name].to_numpy(float) for name in ["observed", "forecast"])
    is_plain = (observed > 0) & (forecast > 0)
    ratio = np.where(is_plain, forecast, 1) / np.where(is_plain, observed, 1)
    logs = np.where(is_plain, np.log(ratio), -log_errors(observed, forecast))
    is_inside = hindcast["observed"].between(hindcast["lower"], hindcast["upper"])
    rows = hindcast.assign(
        error=np.abs(logs),
        bias=logs,
        mape=100 * np.abs(forecast / np.where(observed > 0, observed, np.nan) - 1),
        coverage=(1.0 * is_inside).where(hindcast["lower"].notna()),
    )
    for model in ["ensemble", "recent_mean"]:
        own = rows[rows["model"] == model][["stock", "return_year", "error"]]
        rows = rows.merge(
            own.rename(columns={"error": f"{model}_error"}), on=["stock", "return_year"]
        )

    def scores(keys: list[str]) -> pd.DataFrame:
        groups = rows.groupby(keys, sort=False)
        names = ["error", "bias", "mape", "coverage", "ensemble_error", "recent_mean_error"]
        return groups.size().to_frame("n").join(groups[names].mean()).reset_index()

    return {"scores": scores(["stock", "model"]), "league": scores(["model"])}
