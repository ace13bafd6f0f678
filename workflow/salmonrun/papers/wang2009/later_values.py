"""The value of each claim that tries a conclusion on later broods."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.methods.forecast import averages
from salmonrun.methods.forecast.comparison import paired_gain
from salmonrun.methods.forecast.regression import Regression
from salmonrun.papers.wang2009 import records
from salmonrun.papers.wang2009.gains import COMPARISONS, gains
from salmonrun.papers.wang2009.later import JUDGED, UNCONVERTED, regressions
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


def on_either_scale(converted: pd.DataFrame, unconverted: pd.DataFrame) -> pd.DataFrame:
    """The converted gains, with intervals that span those of both scales.

    The overlap cannot show how the series compare after it, so no verdict may turn on that.
    """
    return converted.assign(
        lower=np.minimum(converted["lower"], unconverted["lower"]),
        upper=np.maximum(converted["upper"], unconverted["upper"]),
    )


def later_broods(tables: Tables) -> Iterator[Value]:
    """The gains in MAPE: as judged, and under each single way of joining the two series."""
    later, rebuilt = tables["later"], tables["records"]
    used = rows(rebuilt, rebuilt["brood_year"] <= later["brood_year"].max())
    broods = spans(later["brood_year"].unique())
    readings = {str(name): gains(each) for name, each in later.groupby("reading", sort=False)}
    judged = on_either_scale(readings[JUDGED], readings[UNCONVERTED])
    for reading, found in ({"": judged} | readings).items():
        is_read = later["reading"].isin([reading] if reading else [JUDGED, UNCONVERTED])
        for claim, comparison in CLAIMS.items():
            gain, lower, upper = found.loc[comparison].to_numpy(float)
            models, rivals = COMPARISONS[comparison]
            yield Value(
                claim,
                gain,
                reading,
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
                    on_either_scale,
                ],
                inputs=[used, rows(later, is_read & later["model"].isin(models + rivals))],
            )
