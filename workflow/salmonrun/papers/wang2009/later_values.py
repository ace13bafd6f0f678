"""The value of each claim that tries a conclusion on later broods."""

from collections.abc import Iterator

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.methods.forecast import averages
from salmonrun.methods.forecast.comparison import paired_gain
from salmonrun.methods.forecast.regression import Regression
from salmonrun.papers.wang2009 import records
from salmonrun.papers.wang2009.gains import COMPARISONS, gains
from salmonrun.papers.wang2009.later import JUDGED, regressions
from salmonrun.report.text import listing, number
from salmonrun.tables.store import Tables
from salmonrun.tables.years import spans

CLAIMS = {
    "later_environment_gain": "environment",
    "later_lead_3B": "3B_1A",
    "later_lead_2B": "2B_1A",
}


def _by_pair(found: pd.DataFrame) -> str:
    changes = {kind: found["gain"][f"{kind}B_{kind}A"] for kind in "123"}
    said = (
        f"{'lower' if gain > 0 else 'raise'} model {kind}’s MAPE by {number(abs(gain))}"
        for kind, gain in changes.items()
    )
    return f" Pair by pair, the variables {listing(said)}."


def later_broods(tables: Tables) -> Iterator[Value]:
    """The gains in MAPE, under each way of joining the two series."""
    later, rebuilt = tables["later"], tables["records"]
    used = rows(rebuilt, rebuilt["brood_year"] <= later["brood_year"].max())
    for reading, forecasts in later.groupby("reading", sort=False):
        found, broods = gains(forecasts), spans(forecasts["brood_year"].unique())
        for claim, comparison in CLAIMS.items():
            gain, lower, upper = found.loc[comparison].to_numpy(float)
            models, rivals = COMPARISONS[comparison]
            yield Value(
                claim,
                gain,
                "" if reading == JUDGED else str(reading),
                note=f"The broods are {broods}." + (_by_pair(found) if len(models) > 1 else ""),
                lower=lower,
                upper=upper,
                by=[
                    records.rebuild,
                    records.overlap,
                    regressions,
                    Regression,
                    averages.marine_survival,
                    paired_gain,
                ],
                inputs=[used, rows(later, later["model"].isin(models + rivals), reading=reading)],
            )
