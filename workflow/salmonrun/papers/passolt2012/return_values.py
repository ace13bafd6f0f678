"""The values of chapter 1 from the adults that came back, and from the smolts tagged upstream."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.papers.passolt2012 import returns
from salmonrun.papers.passolt2012.barging import SAME_GAIN, barged_odds, expected
from salmonrun.papers.passolt2012.odds import odds_ratio
from salmonrun.papers.passolt2012.studies import THESIS
from salmonrun.tables.store import Tables


def ratio(claim: str, row: dict[Any, Any], **rest: Any) -> Value:
    """An odds ratio, with its interval."""
    return Value(claim, row["ratio"], lower=row["lower"], upper=row["upper"], neutral=1, **rest)


def barging(tables: Tables) -> Iterator[Value]:
    """Section 1.5.1. It is wrong if barging adds the same to the chance of a fish of any length."""
    found, sets = tables["barging"].set_index("set"), returns.returner_sets(tables["returners"])
    null = tables["accounts"].set_index(["account", "longer"])["ratio"][SAME_GAIN, "yes"]
    for name, reading in {THESIS: "", returns.CUT: returns.CUT}.items():
        row = found.loc[name].to_dict()
        yield ratio(
            "barging_returners",
            row,
            reading=reading,
            note=f"If barging favoured no length, the longer barged smolts would give {null:.2f}.",
            if_wrong=float(stats.norm.sf(np.log(row["ratio"] / null) / row["error"])),
            by=[barged_odds, odds_ratio, expected],
            inputs=[
                rows(tables["returners"], sets[name]),
                rows(tables["accounts"], account=SAME_GAIN, longer="yes"),
            ],
        )


def traps(tables: Tables) -> Iterator[Value]:
    """Section 1.4.2."""
    sets = returns.trap_sets(tables["upstream"])
    for row in tables["traps"].to_dict("records"):
        is_largest = row["set"] == "largest"
        yield ratio(
            "upstream_largest_drop" if is_largest else f"{row['set']}_length_effect",
            row,
            note=f"{row['survived']:,} of {row['tagged']:,} returned.",
            by=[returns.largest, odds_ratio] if is_largest else [odds_ratio],
            inputs=[
                rows(tables["upstream"], sets["grande_ronde_wild" if is_largest else row["set"]])
            ],
        )
