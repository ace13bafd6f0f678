"""A recruitment study's results, as its report and the console state them."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.stock_recruit import CURVES, DENSITY_DEPENDENT, FITTED
from salmonrun.report.text import listing, percent, significant, some
from salmonrun.stats.drift import trend_p
from salmonrun.tables.store import Tables

IDENTIFIED = 5  # the most times that the upper limit of an identified a can be its lower
DRIFTS = 0.05  # the p-value of a trend
LISTED = 12  # populations that the console describes one by one

Row = dict[Hashable, Any]


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    cap: float
    _split: dict[str, dict[str, list[Row]]] = field(default_factory=dict, init=False, repr=False)
    labels = {name: curve.label for name, curve in CURVES.items()}

    @cached_property
    def deltas(self) -> pd.DataFrame:
        """ΔAICc, by population and model."""
        fits = self.tables["fits"]
        table = fits.pivot(index="population", columns="model", values="delta")
        return table.reindex(index=fits["population"].unique(), columns=FITTED)

    @cached_property
    def populations(self) -> pd.DataFrame:
        """Each population's best fit, with why its productivity is not identified, if it is not.

        `contender` says whether a density-dependent model is near the best.
        """
        fits = self.tables["fits"]
        best = fits.loc[fits.groupby("population", sort=False)["delta"].idxmin()].set_index(
            "population"
        )
        doubts = {name: self._doubt(name) for name in best.index}
        contender = (self.deltas[DENSITY_DEPENDENT] < NEAR).any(axis="columns")
        return best.assign(doubt=pd.Series(doubts), contender=contender)

    def _doubt(self, population: str) -> str:
        near = [fit for fit in self.rows("fits", population) if fit["delta"] < NEAR]
        if any(fit["model"] == "constant" for fit in near):
            return "recruits that ignore spawners fit about as well as any curve"
        if any(fit["model"] == "random_walk" for fit in near):
            return "a random walk, which estimates nothing, fits about as well as any curve"
        lower, upper = min(fit["a_lower"] for fit in near), max(fit["a_upper"] for fit in near)
        if upper >= self.cap:
            return f"its interval reaches the cap of {self.cap:g}"
        if upper > IDENTIFIED * lower:
            return f"the best curves allow {significant(lower, 2)} to {significant(upper, 2)}"
        return ""

    def of(self, table: str, population: str) -> pd.DataFrame:
        """One population's rows of a table."""
        return self.tables[table][self.tables[table]["population"] == population]

    def rows(self, table: str, population: str) -> list[Row]:
        """The same as records. A table is split once, however many populations ask."""
        if table not in self._split:
            self._split[table] = defaultdict(list)
            for row in self.tables[table].to_dict("records"):
                self._split[table][row["population"]].append(row)
        return self._split[table][population]

    @cached_property
    def _best(self) -> dict[Hashable, Row]:
        return self.populations.to_dict("index")

    def finding(self, population: str) -> str:
        """One population's best model, and what is known of its productivity."""
        row = self._best[population]
        best = f"{self.labels[row['model']]} is best, with {percent(row['weight'])} of the weight."
        if row["doubt"]:
            return f"{best} Productivity is not identified: {row['doubt']}."
        a, lower, upper = (significant(row[name]) for name in ["a", "a_lower", "a_upper"])
        found = (
            f"{best} Productivity is {a} recruits per spawner (95% interval {lower} to {upper})."
        )
        caveat = " That is the mean at the abundances seen; it may be higher at lower ones."
        return found + (caveat if row["model"] == "drift" else "")

    @property
    def findings(self) -> list[str]:
        """A line for each population or, if they are many, one for all."""
        table = self.populations
        if len(table) <= LISTED:
            return [f"{name}: {self.finding(name)}" for name in table.index]
        counts = [f"{self.labels[str(m)]} {n}" for m, n in table["model"].value_counts().items()]
        return [
            f"The best models of {len(table)} populations: {listing(counts)}. Productivity is not "
            f"identified in {(table['doubt'] != '').sum()} of them."
        ]

    @property
    def warnings(self) -> list[str]:
        """Reasons to distrust the fits."""
        return list(self._warnings())

    def _warnings(self) -> Iterator[str]:
        table = self.populations
        if len(names := table.index[table["autocorrelation"] > 1.96 / table["n"] ** 0.5]):
            yield (
                f"Residuals are autocorrelated in {some(names)}. The intervals assume that they "
                "are not, and so are too narrow. “salmonrun goals” allows for that."
            )
        if drifting := self.drifting:
            yield (
                f"Productivity seems to drift in {some(drifting)}: the residuals have a trend, "
                "which these curves ignore. “salmonrun goals” follows it."
            )
        places = self.tables["viability"]
        if len(low := places["population"][places["depleted"] & (places["place"] == "above")]):
            yield (
                f"Recent spawners are far short of the fitted equilibrium in {some(low)}. That "
                "equilibrium is above the viability curve, but this does not show that the stock "
                "is safe. “salmonrun goals” gives its status."
            )

    @property
    def drifting(self) -> list[str]:
        """The populations whose ln(R/S) has a trend in time, given their spawners."""
        broods = self.tables["broods"]
        year, spawners, recruits = broods[["brood_year", "spawners", "recruits"]].to_numpy().T
        y = np.log(recruits / spawners)
        return [
            str(name)
            for name, at in broods.groupby("population", sort=False).indices.items()
            if trend_p(year[at], y[at], spawners[at]) < DRIFTS
        ]
