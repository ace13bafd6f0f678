"""Stage: forecast the open years, and recommend the model with the best honest record."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from salmonrun.methods.forecast import folds
from salmonrun.methods.forecast.averages import BASELINES
from salmonrun.methods.forecast.ensemble import with_ensemble
from salmonrun.methods.forecast.forecaster import Forecaster
from salmonrun.methods.forecast.models import candidates_by_model, terms_by_model
from salmonrun.methods.forecast.settings import LEVEL, MIN_HINDCASTS
from salmonrun.stats.accuracy import percentage_error

FORECAST_COLUMNS = [
    *["brood_year", "model", "forecast", "lower", "upper"],
    *["recommended", "extrapolates", "paper_lower", "paper_upper"],
]


def league(hindcasts: pd.DataFrame) -> pd.DataFrame:
    """Order the models by the points of MAPE that they gain on the best naive baseline.

    Each is compared with the baseline on the years that both forecast. `gain_lower` and
    `gain_upper` are the paired t interval of the gain. In a tie the baseline comes first.
    """
    errors = percentage_error(hindcasts["forecast"].to_numpy(), hindcasts["observed"].to_numpy())
    yearly = hindcasts.assign(error=np.abs(errors)).pivot_table("error", "brood_year", "model")
    naive = yearly[yearly.columns.intersection(list(BASELINES))]
    baseline = str(naive.dropna(axis="columns").mean().idxmin())
    gains = yearly.rsub(yearly[baseline], axis="index")
    margin = gains.sem() * stdtrit(gains.count().to_numpy(float) - 1, (1 + LEVEL) / 2)
    table = pd.DataFrame(
        {
            "years": gains.count(),
            "mape": yearly.mean(),
            "baseline": baseline,
            "baseline_mape": yearly.mean() + gains.mean(),
            "gain": gains.mean(),
            "gain_lower": gains.mean() - margin,
            "gain_upper": gains.mean() + margin,
        }
    )
    table = table[table["years"] >= MIN_HINDCASTS]
    order = sorted(table.index, key=lambda name: (-round(table["gain"][name], 9), name != baseline))
    return table.loc[order].reset_index()


def run(
    years: pd.DataFrame,
    chosen: pd.DataFrame,
    predictions: pd.DataFrame,
    *,
    replicates: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the league of the nested hindcasts, and every model's forecast of the open years.

    In each year, the highest model in the league that has the data it needs is recommended, unless
    it forecasts no fish. The ensemble needs all its members, since its record is theirs.
    """
    hindcasts = predictions[predictions["validation"] == "nested_hindcast"]
    standings = league(hindcasts)
    forecaster = Forecaster(candidates_by_model(chosen), terms_by_model(chosen), replicates, seed)
    forecast = with_ensemble(forecaster([folds.open_years(years)]), hindcasts)
    members = set(hindcasts["model"]) - {"ensemble", *BASELINES}
    present = forecast["model"].isin(members).groupby(forecast["brood_year"].to_numpy())
    whole = present.transform("sum").to_numpy() == len(members)
    forecast = forecast[whole | (forecast["model"] != "ensemble")].reset_index(drop=True)
    place = forecast["model"].map({name: i for i, name in enumerate(standings["model"])})
    place = place.where(forecast["forecast"] > 0)
    forecast["recommended"] = place == place.groupby(forecast["brood_year"]).transform("min")
    return {"league": standings, "forecast": forecast[FORECAST_COLUMNS]}
