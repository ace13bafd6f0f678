"""What the fish that came back say of barging, and what they would say under each account of it."""

import numpy as np
import pandas as pd

from salmonrun.papers.passolt2012.odds import odds_ratio
from salmonrun.papers.passolt2012.stand_in import LENGTHS, World
from salmonrun.stats.arrays import Floats

PRINTED, SAME_RATIO, SAME_GAIN = "The printed curves", "The same ratio", "The same gain"


def barged_odds(returners: pd.DataFrame) -> dict[str, float]:
    """What 10 mm multiplies the odds by that a returner was barged, within years."""
    return odds_ratio(returners.assign(survived=returners["barged"], tagged=1), "length")


def accounts(river: Floats, barge: Floats, shares: Floats) -> dict[str, Floats]:
    """A year's survival of barged fish by length: as printed, and if barging favoured no length.

    It might add the same to every fish's chance, or multiply it alike. All give as many returns.
    """
    return {
        PRINTED: barge,
        SAME_RATIO: river * (shares @ barge) / (shares @ river),
        SAME_GAIN: np.maximum(river + shares @ (barge - river), 0),
    }


def expected(river: World, barge: World) -> pd.DataFrame:
    """The odds ratio among the expected returners, if the barged smolts were `longer` or not."""
    cells = []
    for year in sorted(set(river.years) & set(barge.years)):
        i, j = river.years.index(year), barge.years.index(year)
        stayed = river.tagged[i] * river.shares[i] * river.survival[i]
        for longer, shares in {"no": river.shares[i], "yes": barge.shares[j]}.items():
            for account, curve in accounts(river.survival[i], barge.survival[j], shares).items():
                barged = barge.tagged[j] * shares * curve
                key = {"account": account, "longer": longer, "year": year, "length": LENGTHS}
                cells.append(pd.DataFrame(key | {"survived": barged, "tagged": barged + stayed}))
    groups = pd.concat(cells).query("tagged > 1e-6").groupby(["account", "longer"], sort=False)
    return pd.DataFrame(
        {"account": account, "longer": longer, "ratio": odds_ratio(rows, "length")["ratio"]}
        for (account, longer), rows in groups
    )


def allowing_for_smolts(river: pd.DataFrame, barge: pd.DataFrame) -> dict[str, float]:
    """The same odds ratio from cells of tagged fish, less what the smolts' lengths explain."""
    both = barge.merge(river, on=["year", "length"], suffixes=("", "_river"))
    cells = both.assign(
        offset=np.log(both["tagged"] / both["tagged_river"]),
        tagged=both["survived"] + both["survived_river"],
    )
    return odds_ratio(cells[cells["tagged"] > 0], "length")
