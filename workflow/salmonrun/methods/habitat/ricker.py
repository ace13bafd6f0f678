"""Table 2's models: ln(R/S) = a + δ(t) - b(i)·S - passage mortality.

Year effects δ sum to zero, so a is the productivity of an average year, before any passage
mortality that can be told from them.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.settings import Passage, Peak
from salmonrun.stats import information
from salmonrun.stats.arrays import Floats
from salmonrun.stats.grouped import GroupedFit, grouped_least_squares

SHARED_DAMS = 3  # Bonneville to John Day. The net mortality stands for those above them
LOWER_NAMES = {"lower", "lc", "lower columbia"}
PASSAGES = {  # and the number in Table 2 of the model with a stock-specific a
    "regional_mortality": 1,
    "common_mortality": 3,
    "regional_transit": 5,
    "common_transit": 7,
}


@dataclass(frozen=True)
class Model:
    """One of the candidates of stage one."""

    stock_a: bool
    passage: str

    @property
    def name(self) -> str:
        """Its name in the tables."""
        return f"{'stock' if self.stock_a else 'common'}_a_{self.passage}".rstrip("_")

    @property
    def number(self) -> int | None:
        """Its number in Table 2, if it is there."""
        first = PASSAGES.get(self.passage)
        return first and first + (not self.stock_a)


@dataclass(frozen=True)
class Fit:
    """A model, fitted. `effects` names the kind of each column that the stocks share."""

    model: Model
    least_squares: GroupedFit
    effects: list[str]

    @property
    def aicc(self) -> float:
        """Equation 2, on the full likelihood. The parameters are the design's rank, and σ."""
        fit, n = self.least_squares, len(self.least_squares.residuals)
        likelihood = information.gaussian_log_likelihood(fit.rss, n)
        return float(information.aicc(likelihood, fit.rank + 1, n))

    def covariance(self, response: Peak) -> Floats:
        """That of one over the response: of b or, by the delta method, of b·exp(1 - a).

        The error of the stocks' mean a is left out. It scales every peak alike, and a regression
        that was given it would explain the stocks' differences by shrinking them all to nothing.
        """
        fit = self.least_squares
        if response == "peak_spawners":
            return fit.slope_covariance
        of_a, of_b = fit.errors.loadings()
        own = (of_b - fit.slopes * (of_a - of_a.mean(axis=1)[:, None])) * np.exp(1 - fit.intercepts)
        return np.asarray(own.T @ own)

    @property
    def level_error(self) -> float:
        """The standard error of the stocks' mean a."""
        return float(np.linalg.norm(self.least_squares.errors.loadings()[0].mean(axis=1)))

    @property
    def description(self) -> str:
        """Its name in a report, from the effects that could be fitted."""
        kept = dict.fromkeys(compress(self.effects, self.least_squares.kept))
        scope = self.model.passage.partition("_")[0]
        names = [name if name == "dams" else f"{scope} {name}" for name in kept if name != "year"]
        a = "Stock-specific a" if self.model.stock_a else "Common a"
        return f"{a}, {' and '.join(names) or 'year effects alone'}"

    @property
    def confounded(self) -> str:
        """The effects that those before them explain, and that are therefore not counted."""
        kept = pd.Series(self.least_squares.kept, self.effects).groupby(level=0, sort=False)
        return "; ".join(
            str(name) if len(each) == 1 else f"{(~each).sum()} of {len(each)} {name} terms"
            for name, each in kept
            if not each.all()
        )


@dataclass(frozen=True)
class Ricker:
    """The broods of several stocks, and the models that their columns allow."""

    broods: pd.DataFrame
    passage: Passage = Passage()

    @cached_property
    def stocks(self) -> "pd.Categorical":
        """Each row's stock."""
        return pd.Categorical(self.broods["population"])

    @cached_property
    def lower_region(self) -> str | None:
        """The region without a net mortality: the one named, or one whose name says so."""
        regions = sorted(self.broods["region"].unique()) if "region" in self.broods else []
        wanted = (
            {self.passage.lower_region.casefold()} if self.passage.lower_region else LOWER_NAMES
        )
        return next((name for name in regions if name.casefold() in wanted), None)

    @property
    def models(self) -> list[Model]:
        """In the order of Table 2."""
        if regional := "region" in self.broods and self.broods["region"].nunique() > 1:
            passages = ["regional_mortality", "common_mortality"]
        else:
            passages = ["dams" if "dams" in self.broods else ""]
        if "transit_time" in self.broods:
            passages += ["regional_transit"] * regional + ["common_transit"]
        return [Model(stock_a, passage) for passage in passages for stock_a in [True, False]]

    def effects(self, passage: str) -> dict[str, Floats]:
        """The columns that the stocks share, by kind. Mortalities enter with a minus sign."""
        broods, year = self.broods, self.broods["brood_year"].to_numpy()
        years = _indicators(year)
        effects = {"year": years[:, :-1] - years[:, -1:]}
        regions = np.zeros(len(year))
        if passage.startswith("regional"):
            regions = pd.Categorical(broods["region"]).codes.astype(float)
        if passage.endswith("transit"):
            time = broods[["transit_time"]].to_numpy(float)
            return effects | {"transit time": -time * _indicators(regions)}
        net = np.zeros(len(year), bool)
        if passage.endswith("mortality"):
            net = (year >= self.passage.net_mortality_from) & (
                broods["region"] != self.lower_region
            ).to_numpy()
        if "dams" in broods:
            dams = broods["dams"].to_numpy(float)
            effects["dams"] = -np.where(net, np.minimum(dams, SHARED_DAMS), dams)[:, None]
        cells = 10_000 * regions + year
        return effects | {
            "net mortality": -1.0 * (net[:, None] & (cells[:, None] == np.unique(cells[net])))
        }

    @cached_property
    def _shared(self) -> dict[str, dict[str, Floats]]:
        """The effects of each passage that has been fitted."""
        return {}

    @cached_property
    def _rates(self) -> tuple[Floats, Floats]:
        """ln(R/S), and S."""
        spawners = self.broods["spawners"].to_numpy(float)
        return np.log(self.broods["recruits"].to_numpy(float) / spawners), spawners

    def fit(self, model: Model) -> Fit:
        """Fit one model. Its slopes are the stocks' b."""
        if model.passage not in self._shared:
            self._shared[model.passage] = self.effects(model.passage)
        (log_rates, spawners), effects = self._rates, self._shared[model.passage]
        fit = grouped_least_squares(
            log_rates,
            -spawners,
            self.stocks.codes.astype(int),
            np.hstack(list(effects.values())),
            own_intercepts=model.stock_a,
        )
        return Fit(model, fit, [name for name, block in effects.items() for _ in block.T])

    def estimates(self, fit: Fit) -> pd.DataFrame:
        """Each stock's a and b, and its curve's peak: exp(a - 1)/b recruits, at 1/b spawners."""
        a, b = fit.least_squares.intercepts, fit.least_squares.slopes
        peak = 1 / np.where(b > 0, b, np.nan)
        return pd.DataFrame(
            {
                "a": a,
                "b": b,
                "b_se": np.sqrt(np.diag(fit.least_squares.slope_covariance)),
                "peak_spawners": peak,
                "peak_recruits": np.exp(a - 1) * peak,
                "broods": np.bincount(self.stocks.codes),
            },
            self.stocks.categories.rename("population"),
        )


def _indicators(values: Floats) -> Floats:
    return np.asarray(values[:, None] == np.unique(values), float)
