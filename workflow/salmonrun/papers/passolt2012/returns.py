"""Stage: the public records of adults that came back, and of smolts tagged at traps upstream."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from salmonrun.papers.passolt2012.barging import barged_odds, expected
from salmonrun.papers.passolt2012.odds import odds_ratio
from salmonrun.papers.passolt2012.stand_in import World
from salmonrun.papers.passolt2012.studies import LATER, PERIODS, RETURNERS, THESIS, UPSTREAM
from salmonrun.sources import tags
from salmonrun.sources.catalogue import verified
from salmonrun.tables.store import Tables

USUAL = (85, 125)  # mm: the lengths of the public counts
CUT = f"{THESIS}, {USUAL[0]}–{USUAL[1]} mm"
LARGEST = 130  # mm, above which we call a wild smolt very large


def returner_sets(returners: pd.DataFrame) -> dict[str, "pd.Series[bool]"]:
    """The fish of each comparison, from the years that have both groups."""
    both = returners.groupby("year")["barged"].transform("nunique") == 2
    thesis, later = (both & returners["year"].isin(PERIODS[name]) for name in [THESIS, LATER])
    return {THESIS: thesis, CUT: thesis & returners["length"].between(*USUAL), LATER: later}


def trap_sets(upstream: pd.DataFrame) -> dict[str, "pd.Series[bool]"]:
    """The fish of each slope."""
    ronde = upstream["trap"] == tags.GRANDE_RONDE
    return {
        f"{place}_{rear}": here & (upstream["rear"] == rear)
        for place, here in {"grande_ronde": ronde, "other_traps": ~ronde}.items()
        for rear in ["wild", "hatchery"]
    }


def largest(fish: pd.DataFrame) -> dict[str, float]:
    """The odds of return of the very largest smolts, over those of the rest of the longer half."""
    longer = fish[fish["length"] >= fish["length"].median()]
    return odds_ratio(longer.assign(largest=longer["length"] > LARGEST), "largest", step=1)


def trap_slopes(upstream: pd.DataFrame) -> Iterator[dict[Any, Any]]:
    """Each set's odds ratio for 10 mm, and that of the Grande Ronde's largest wild fish."""
    for name, chosen in trap_sets(upstream).items():
        fish = upstream[chosen].assign(tagged=1)
        row = {"set": name, **fish[["tagged", "survived"]].sum().to_dict()}
        yield row | odds_ratio(fish, "length")
        if name == "grande_ronde_wild":
            counts = fish[fish["length"] > LARGEST][["tagged", "survived"]].sum().to_dict()
            yield {"set": "largest", **counts, **largest(fish)}


def run(folder: Path, printed: Tables, assumptions: Path) -> dict[str, pd.DataFrame]:
    """Give the fish, their odds ratios, and the odds ratios that the printed fits would give."""
    returners = tags.returners(verified(folder, RETURNERS))
    upstream = tags.trapped(verified(folder, UPSTREAM))
    assumed = yaml.safe_load(assumptions.read_bytes())
    world = {name: World.of(name, printed, assumed) for name in ["wild_river", "wild_barge"]}
    barging = [
        {"set": name, "returners": chosen.sum(), "barged": returners["barged"][chosen].sum()}
        | barged_odds(returners[chosen])
        for name, chosen in returner_sets(returners).items()
    ]
    return {
        "returners": returners,
        "barging": pd.DataFrame(barging),
        "accounts": expected(world["wild_river"], world["wild_barge"]),
        "upstream": upstream,
        "traps": pd.DataFrame(trap_slopes(upstream)),
    }
