"""Reasons to distrust a stock's goal or status."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from salmonrun.report.text import some
from salmonrun.tables.store import Tables

DECIDES = 1 / 3  # the prior's share of the say on capacity
SURPRISE = 0.01  # the chance of so small a last brood
FEW = 250  # spawners
STALE = 10  # years from the last brood to the last count


@dataclass(frozen=True)
class Caution:
    """`text` has {} where the stocks are named, and `label` marks each in the table of stocks."""

    label: str
    text: str
    stocks: list[str]

    def __str__(self) -> str:
        """The warning."""
        return self.text.format(some(self.stocks))


def cautions(tables: Tables, period: str) -> list[Caution]:
    """Those that apply to some stock with a curve, the gravest first."""
    if tables["goals"].empty:
        return []
    stocks = tables["stocks"].drop(columns=["generation", "capacity_prior"])
    goals = tables["goals"].merge(stocks, on="population").set_index("population")
    looks = tables["retrospective"].dropna(subset="next_p").groupby("population")["next_p"].last()
    is_unfinished = goals["looks_unfinished"] | (looks.reindex(goals.index) < SURPRISE)
    found = [*_of_status(goals, period), *_of_broods(goals, is_unfinished), *_of_goal(goals)]
    return [Caution(label, text, list(goals.index[has])) for label, text, has in found if has.any()]


Doubt = tuple[str, str, "pd.Series[bool]"]


def _of_status(goals: pd.DataFrame, period: str) -> Iterator[Doubt]:
    is_green = goals["status"] == "green"
    if period == "recent":
        yield (
            "lowered benchmarks",
            "Green by recent productivity, but not by the whole series’: {}. A fall in "
            "productivity lowers the benchmarks, so green need not mean recovered.",
            is_green & (goals["status_all"] != "green"),
        )
    else:
        yield (
            "not green lately",
            "Green by the whole series’ productivity, but not by the last generation’s: {}.",
            is_green & (goals["status_recent"] != "green"),
        )
    yield (
        "may not replace itself",
        "The chance of not replacing itself is over a quarter for {}. Smsy shrinks towards zero as "
        "a stock fails, so do not take a low goal as leave to fish.",
        goals["p_replaces"] < 0.75,
    )
    yield (
        "few fish",
        f"Green, but with under {FEW} recent spawners: {{}}. If those are single fish, so few are "
        "at risk whatever their yield.",
        is_green & (goals["recent_spawners"] < FEW),
    )
    yield (
        "few counts",
        "At least half of the last generation’s counts are missing in {}, so the status rests on "
        "little.",
        2 * goals["recent_counts"] <= goals["recent_expected"],
    )


def _of_broods(goals: pd.DataFrame, is_unfinished: "pd.Series[bool]") -> Iterator[Doubt]:
    years = set(goals["last_brood"][is_unfinished])
    which, cut = (f", of {min(years)},", min(years) - 1) if len(years) == 1 else ("", "YEAR")
    yield (
        "last brood unfinished?",
        f"The last brood{which} may be unfinished in {{}}. Part of a brood looks like a collapse. "
        f"If so, leave it out with --last-brood {cut}, or empty its recruits.",
        is_unfinished,
    )
    yield (
        "zero recruits",
        "The last broods of {} have zero recruits, and are taken as still to return. If they "
        "really failed, the goal and the status are too hopeful.",
        goals["ends_in_zeros"],
    )
    yield (
        "old broods",
        f"The last brood with recruits is over {STALE} years before the last count in {{}}, so "
        "“recent” productivity is old.",
        goals["last_year"] - goals["last_brood"] > STALE,
    )
    yield (
        "no catch",
        "There is no catch for {}. If they were fished, a and Umsy are too low.",
        goals["lacks_catch"],
    )
    yield (
        "cyclic",
        "Spawners follow a cycle of two or four years in {}, and one curve may not suit all the "
        "lines. To fit them apart, add a column line, and give --column population=line or "
        "population=stock+line.",
        goals["is_cyclic"],
    )


def _of_goal(goals: pd.DataFrame) -> Iterator[Doubt]:
    yield (
        "prior decides",
        "The prior on capacity decides much of the answer for {}, since the broods say little of "
        "it. Set that prior from what is known of the habitat: --capacity, or a column "
        "capacity_prior.",
        goals["prior_share"] > DECIDES,
    )
    yield (
        "weak goal",
        "No number of spawners has even a one-in-three chance of 90% of MSY in {}, so the goal is "
        "weak.",
        (goals["p_90_msy"] < 1 / 3) & (goals["smsy"] > 0),
    )
    yield (
        "goal untried",
        "The goal for {} reaches above any escapement that has been tried, so it rests on the "
        "shape of the curve.",
        goals["goal_upper"] > goals["most_spawners"],
    )
