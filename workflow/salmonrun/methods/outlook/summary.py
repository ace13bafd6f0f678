"""A study of next year's run, as its report and the console state it."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.report.text import number, percent, rounded, some
from salmonrun.tables.store import Tables

LISTED = 12  # stocks that the console describes one by one
FEW = 5  # hindcast years, below which a record says little


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables

    @cached_property
    def own(self) -> pd.DataFrame:
        """The ensemble's scores, by stock."""
        scores = self.tables["scores"]
        return (
            scores[scores["model"] == "ensemble"]
            .set_index("stock")
            .reindex(self.tables["outlook"]["stock"])
        )

    @property
    def headline(self) -> str:
        """The region's total or, without one, the first stock's."""
        if region := self.tables["region"].to_dict("records"):
            return f"All {region[0]['stocks']:,} stocks together, {_forecast(region[0])}"
        first = self.tables["outlook"].to_dict("records")[0]
        return f"{first['stock']}, {_forecast(first)}"

    @property
    def record(self) -> str:
        """How the ensemble has done."""
        league = self.tables["league"].set_index("model").to_dict("index")
        if not (ours := league.get("ensemble")):
            return "The series are too short for a track record."
        said = (
            f"In {ours['n']:,} hindcasts the ensemble’s error was {number(ours['error'], 2)}, a "
            f"typical miss by a factor of {number(np.exp(ours['error']), 1)}. The five-year mean’s "
            f"was {number(ours['recent_mean_error'], 2)}. Its 90% intervals held "
            f"{percent(ours['coverage'])} of the runs."
        )
        if theirs := league.get("official"):
            said += (
                f" The {theirs['n']:,} official forecasts scored {number(theirs['error'], 2)} to "
                f"its {number(theirs['ensemble_error'], 2)}, but they did not have today’s "
                "revised counts."
            )
        return said

    @property
    def findings(self) -> list[str]:
        """A line for each stock if they are few, the total, and the record."""
        rows = self.tables["outlook"].to_dict("records")
        lines = [f"{row['stock']}, {_forecast(row)}" for row in rows if len(rows) <= LISTED]
        return list(dict.fromkeys([*lines, self.headline, self.record]))

    @property
    def warnings(self) -> list[str]:
        """The stocks with no forecast, and reasons to distrust the others'."""
        return list(self._warnings())

    def _warnings(self) -> Iterator[str]:
        for name, reason in self.tables["unforecast"].to_numpy():
            yield f"{name} has no forecast. {reason}"
        scores, own = self.tables["scores"], self.own[self.own["n"] >= FEW]
        ours = scores[(scores["model"] != "official") & (scores["n"] >= FEW)]
        beaten = set(ours["stock"][ours["error"] < ours["recent_mean_error"]])
        behind = own.index[own["error"] >= own["recent_mean_error"]]
        if none := [name for name in behind if name not in beaten]:
            yield f"Nothing beats the five-year mean in the hindcast of {some(none)}."
        if others := [name for name in behind if name in beaten]:
            yield (
                f"The ensemble does not beat the five-year mean in the hindcast of {some(others)}."
            )
        if len(short := self.own.index.difference(own.index)):
            yield f"The hindcast has under {FEW} years of {some(short)}, too few to judge it by."
        outlook = self.tables["outlook"]
        for year in self.tables["region"]["return_year"]:
            if len(odd := outlook["stock"][outlook["return_year"] != year]):
                yield (
                    f"The total for {year} leaves out {some(odd)}, whose counts end in another "
                    "year."
                )
            if whole := self._container():
                yield (
                    f"{whole} seems to hold the other stocks, so the total counts their fish "
                    "twice. If so, ignore the total, or choose stocks with --keep."
                )

    def _container(self) -> str | None:
        """A stock whose run is, year after year, the sum of all the others or a little more."""
        runs = self.tables["totals"].pivot(index="return_year", columns="stock", values="observed")
        if len(runs := runs.dropna()) < FEW:
            return None
        largest = runs.sum().idxmax()
        ratio = runs[largest] / runs.drop(columns=largest).sum(axis="columns")
        return str(largest) if ratio.between(0.9, 1.25).mean() >= 0.9 else None


def _forecast(row: Mapping[Hashable, Any]) -> str:
    return (
        f"{row['return_year']}: {rounded(row['forecast'])} fish (90% interval "
        f"{rounded(row['lower'])} to {rounded(row['upper'])})."
    )
