"""A study of goals, as its report and the console state it."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from salmonrun.methods.goals.cautions import Caution, cautions
from salmonrun.methods.goals.percentiles import LOW_CONTRAST
from salmonrun.report.text import listing, percent, rounded, some
from salmonrun.tables.store import Tables

LISTED = 12  # stocks that the console describes one by one

Row = dict[Hashable, Any]


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    period: str
    goal: tuple[float, float] | None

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
        chance = percent(row[f"p_{row['status']}"])
        status = f"Its status in {row['last_year']} is {row['status']} ({chance} likely)"
        recent = f"{rounded(row['recent_spawners'])} recent spawners"
        if row["smsy"] == 0:
            return f"It probably cannot replace itself, so has no goal. {status}, with {recent}."
        return (
            f"The goal is {_range(row, 'goal')} spawners. The largest sustained yield (MSY) comes "
            f"from {rounded(row['smsy'])} (Smsy; 95% interval {_range(row, 'smsy')}). {status}, "
            f"with {recent}."
        )

    def verdict(self, name: str) -> str:
        """What an existing goal can be expected to give."""
        row, simple = self.stocks[name]["goal"], self.stocks[name]["percentile"]
        if not self.goal:
            return ""
        if row and row["smsy"] == 0:
            return "No goal can be judged by its yield."
        ours = row or simple
        side = "overlaps"
        if self.goal[0] > ours["goal_upper"] or self.goal[1] < ours["goal_lower"]:
            side = f"lies {'above' if self.goal[0] > ours['goal_upper'] else 'below'}"
        said = f"The existing goal {side} ours."
        if not row:
            return said
        review = self.rows("goal_review", name)
        said += (
            " At its bottom, middle and top, the chances of 90% of MSY are "
            f"{listing(percent(each['p_90_msy']) for each in review)}. At its bottom, the chance "
            f"of overfishing is {percent(review[0]['p_overfished'])}."
        )
        is_low = bool(self.goal[0] < row["sgen"])
        return said + " That bottom is below Sgen, so the stock could meet it and be red." * is_low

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
        said += [f"Stocks with a goal by percentiles alone: {others:,}."] * bool(others)
        left_out = len(self.tables["unusable"])
        return " ".join(said + [f"Left out: {left_out:,}."] * bool(left_out))

    @cached_property
    def cautions(self) -> list[Caution]:
        """Reasons to distrust a goal or a status."""
        return cautions(self.tables, self.period)

    def marks(self, name: str) -> list[str]:
        """The labels of one stock's cautions."""
        return [caution.label for caution in self.cautions if name in caution.stocks]

    @property
    def warnings(self) -> list[str]:
        """Those cautions, and the stocks that have no curve."""
        return [*map(str, self.cautions), *self._of_data()]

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
        if self.goal and len(self.stocks) > 1:
            yield "The one --goal is judged for every stock. To choose one, use --keep."


def _range(row: Row, name: str) -> str:
    return f"{rounded(row[f'{name}_lower'])} to {rounded(row[f'{name}_upper'])}"
