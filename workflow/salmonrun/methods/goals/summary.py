"""A study of goals, as its report and the console state it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from salmonrun.methods.goals.percentiles import LOW_CONTRAST
from salmonrun.report.text import listing, percent, rounded, some
from salmonrun.tables.store import Tables

LISTED = 12  # stocks that the console describes one by one
DECIDES = 1 / 3  # the prior's share of the say on capacity
SURPRISE = 0.01  # the chance of so small a last brood
FEW = 250  # spawners
STALE = 10  # years from the last brood to the last count

Row = dict[Hashable, Any]


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    period: str

    @cached_property
    def stocks(self) -> dict[str, Row]:
        """What is settled for each stock, with its rows of `goals` and `percentiles`, if any."""
        goals, percentiles = (self._by_name(name) for name in ["goals", "percentiles"])
        return {
            name: own | {"goal": goals.get(name), "percentile": percentiles.get(name)}
            for name, own in self._by_name("stocks").items()
        }

    def _by_name(self, table: str) -> dict[str, Row]:
        return {row["population"]: row for row in self.tables[table].to_dict("records")}

    def rows(self, table: str, name: str) -> list[Row]:
        """One stock's rows of a table."""
        return self.tables[table][self.tables[table]["population"] == name].to_dict("records")

    def finding(self, name: str) -> str:
        """One stock's goal and status."""
        row, simple = self.stocks[name]["goal"], self.stocks[name]["percentile"]
        if not row:
            return f"By percentiles alone, the goal is {_range(simple, 'goal')} spawners."
        status = f"Its status is {row['status']} ({percent(row['p_' + row['status']])} likely)"
        recent = f"{rounded(row['recent_spawners'])} recent spawners"
        if row["smsy"] == 0:
            return f"It probably cannot replace itself, so has no goal. {status}, with {recent}."
        return (
            f"The goal is {_range(row, 'goal')} spawners. Smsy is {rounded(row['smsy'])} (95% "
            f"interval {_range(row, 'smsy')}). {status}, with {recent}."
        )

    def verdict(self, name: str) -> str:
        """What an existing goal can be expected to give."""
        if not (review := self.rows("goal_review", name)):
            return ""
        (low, middle, high), row = review, self.stocks[name]["goal"]
        if row["smsy"] == 0:
            return "No goal can be judged by its yield."
        side = "holds Smsy"
        if not low["spawners"] <= row["smsy"] <= high["spawners"]:
            side = f"lies {'above' if low['spawners'] > row['smsy'] else 'below'} Smsy"
        chances = listing(percent(each["p_90_msy"]) for each in (low, middle, high))
        return (
            f"The existing goal {side}. At its bottom, middle and top, the chances of 90% of MSY "
            f"are {chances}. At its bottom, the chance of overfishing is "
            f"{percent(low['p_overfished'])}."
        )

    @property
    def findings(self) -> list[str]:
        """A line for each stock or, if they are many, one for all."""
        if len(self.stocks) <= LISTED:
            return [f"{n}: {self.finding(n)} {self.verdict(n)}".strip() for n in self.stocks]
        return [self.tally]

    @property
    def tally(self) -> str:
        """How many stocks have each status."""
        status = self.tables["goals"]["status"]
        counts = listing(f"{(status == name).sum():,} {name}" for name in ["red", "amber", "green"])
        said = [f"The stocks with a curve are {counts}."] * bool(len(status))
        others = len(self.stocks) - len(status)
        return " ".join(
            said + [f"Stocks with a goal by percentiles alone: {others:,}."] * bool(others)
        )

    @property
    def warnings(self) -> list[str]:
        """Reasons to distrust a goal or a status."""
        return [*(self._of_fits() if len(self.tables["goals"]) else []), *self._of_data()]

    def _of_data(self) -> Iterator[str]:
        bare = {name: own for name, own in self.stocks.items() if not own["goal"]}
        if bare:
            first = next(iter(bare))
            yield (
                f"No curve or status for {some(bare)}. {f'Take {first}. ' * (len(bare) > 1)}"
                f"{bare[first]['no_curve']} The percentile method suits stocks with a harvest "
                "rate under 40%."
            )
        if flat := [n for n, own in bare.items() if own["percentile"]["contrast"] < LOW_CONTRAST]:
            yield (
                f"The escapements of {some(flat)} vary less than {LOW_CONTRAST}-fold, which is "
                "little for the percentile method to go on."
            )
        looks = self.tables["retrospective"].dropna(subset="next_p")
        last = looks.drop_duplicates("population", keep="last")
        small = set(last["population"][last["next_p"] < SURPRISE])
        doubtful = {
            name: own["goal"]["last_brood"]
            for name, own in self.stocks.items()
            if own["goal"] and (own["looks_unfinished"] or name in small)
        }
        if doubtful:
            years = set(doubtful.values())
            names = some(f"{name} ({year})" for name, year in doubtful.items())
            yield (
                f"The last brood may be unfinished in {names}. "
                "Part of a brood looks like a collapse. If so, leave it out with --last-brood "
                f"{years.pop() - 1 if len(years) == 1 else 'YEAR'}, or empty its recruits."
            )

    def _of_fits(self) -> Iterator[str]:
        goals = self.tables["goals"].set_index("population")
        other = "the whole series’" if self.period == "recent" else "recent"
        other_status = goals["status_all" if self.period == "recent" else "status_recent"]
        doubts: dict[str, pd.Series[bool]] = {
            f"Green by one productivity, but not by {other}: {{}}. "
            + (
                "A fall in productivity lowers the benchmarks, so green need not mean recovered."
                if self.period == "recent"
                else "See both statuses."
            ): (goals["status"] == "green") & (other_status != "green"),
            "The chance of not replacing itself is over a quarter for {}. Smsy shrinks towards "
            "zero as a stock fails, so do not take a low goal as leave to fish.": (
                goals["p_replaces"] < 0.75
            ),
            f"Green, but with under {FEW} recent spawners: {{}}. If those are single fish, so few "
            "are at risk whatever their yield.": (goals["status"] == "green")
            & (goals["recent_spawners"] < FEW),
            "The prior on capacity decides much of the answer for {}, since the broods say little "
            "of it. If habitat tells you more, give --capacity.": goals["prior_share"] > DECIDES,
            "The goal for {} reaches above any escapement that has been tried, so it rests on the "
            "shape of the curve.": goals["goal_upper"] > goals["most_spawners"],
            f"The last brood with recruits is over {STALE} years before the last count in {{}}, so "
            "“recent” productivity is old.": goals["last_year"] - goals["last_brood"] > STALE,
        }
        yield from (
            text.format(some(goals.index[has])) for text, has in doubts.items() if has.any()
        )
        if len(self.tables["goal_review"]) and len(goals) > 1:
            yield "The one --goal is judged for every stock. To choose one, use --keep."


def _range(row: Row, name: str) -> str:
    return f"{rounded(row[f'{name}_lower'])} to {rounded(row[f'{name}_upper'])}"
