"""Stage: how the results on public data move with the proxies, the models and the years."""

import numpy as np
import pandas as pd

from salmonrun.methods.habitat.joint import joint
from salmonrun.methods.habitat.ricker import Fit, Model, Ricker
from salmonrun.methods.habitat.screening import regressors
from salmonrun.methods.habitat.stage_one import rank
from salmonrun.methods.habitat.stage_two import with_intervals
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.regression import Regression
from salmonrun.papers.thompson2002 import equal_a
from salmonrun.papers.thompson2002.studies import FIXED, candidates

PRINTED_BEST = Model(stock_a=False, passage="regional_mortality")


def stage_one(ricker: Ricker) -> tuple[pd.DataFrame, Fit]:
    """The models, best first, and the best one's fit."""
    fits = [ricker.fit(model) for model in ricker.models]
    models = rank(fits)
    return models.sort_values("delta"), fits[models["weight"].argmax()]


def stage_two(stocks: pd.DataFrame, habitat: pd.DataFrame) -> tuple[Ranking, "pd.Index[str]"]:
    """Table 4's models and their stocks. As in the paper, elevation alone is screened out."""
    named = {term for terms in candidates() for term in terms} - {"WELEV"}
    design, names = regressors(stocks, habitat[[c for c in habitat if c in named]], FIXED)
    return Ranking(design, "aicc", None, candidates()), names


def effects(ricker: Ricker, best: Fit, later: pd.DataFrame, habitat: pd.DataFrame) -> pd.DataFrame:
    """Each averaged coefficient, with one choice changed at a time. `later` has later 1/b."""
    stocks, found = ricker.estimates(best), {}
    for variant, (peaks, attributes) in {
        "main": (stocks, habitat),
        "least_protected": (stocks, habitat.assign(MNG_FOR=habitat["least_protected"])),
        "erosion": (stocks, habitat.assign(WERO=habitat["erodibility"])),
        "snake": (stocks, habitat[habitat["REGION"] == "Snake"]),
        "printed_model": (ricker.estimates(ricker.fit(PRINTED_BEST)), habitat),
        "later": (later, habitat),
    }.items():
        ranking, names = stage_two(peaks, attributes)
        terms = with_intervals(ranking.averages(ranking.weights), len(names))
        found[variant] = terms.assign(basins=len(names))
    ranking, names = stage_two(stocks, habitat)
    at = stocks.index.get_indexer(names)
    terms = joint(ranking, best.least_squares.slope_covariance[np.ix_(at, at)])[1]
    found["joint"] = terms.assign(basins=len(names))
    return pd.concat(found, names=["variant", None]).droplevel(1)


def by_model(ricker: Ricker, habitat: pd.DataFrame, area: "pd.Series[float]") -> pd.DataFrame:
    """For each Ricker model, 1/b's correlation with area and its slope on temperature."""
    rows = []
    for model in ricker.models:
        stocks = ricker.estimates(ricker.fit(model)).dropna(subset="peak_spawners")
        row = {
            "number": model.number,
            "a": stocks["a"].mean(),
            "area_r": stocks["peak_spawners"].corr(area),
        }
        basins = habitat.join(stocks, how="inner")
        for name, others in {"alone": ["ST_LNGTH"], "with_region": ["ST_LNGTH", "REGION"]}.items():
            fit = Regression(Design.of(basins, "peak_spawners", ["WMTEMP", *others])).coefficients()
            row |= {name: fit["estimate"][1], f"{name}_se": fit["se"][1]}
        rows.append(row)
    return pd.DataFrame(rows)


def transit_models(broods: pd.DataFrame, transit: pd.DataFrame) -> pd.DataFrame:
    """All eight models, and the AICc of each were the transit time the same in every year."""
    timed = broods.merge(transit[["brood_year", "transit_time"]], on="brood_year")
    models, constant = (stage_one(Ricker(b))[0] for b in [timed, timed.assign(transit_time=1.0)])
    return models.assign(constant_delta=constant["aicc"] - models["aicc"].min())


def run(
    broods: pd.DataFrame,
    later_broods: pd.DataFrame,
    habitat: pd.DataFrame,
    potential: pd.DataFrame,
    transit: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """Give a table for each."""
    ricker, later, basins = Ricker(broods), Ricker(later_broods), habitat.set_index("population")
    best, (later_models, later_best) = stage_one(ricker)[1], stage_one(later)
    tests = {
        "paper": equal_a.tests(ricker, best.model.passage),
        "later": equal_a.tests(later, later_best.model.passage),
    }
    return {
        "sensitivity": by_model(ricker, basins, potential.set_index("population")["weighted_area"]),
        "effects": effects(ricker, best, later.estimates(later_best), basins),
        "equal_a": pd.concat(tests, names=["period", None]).droplevel(1),
        "transit_models": transit_models(broods, transit),
        "later_models": later_models,
    }
