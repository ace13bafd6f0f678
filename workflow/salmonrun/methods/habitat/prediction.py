"""Stage: predict basins that have no counts, from the joint model of both stages.

A new basin's true response is a mixture over the models and over τ, the scatter of true responses
about each. Stage one's errors are in the coefficients and in the doubt about τ, not in τ itself.
"""

import numpy as np
import pandas as pd
from scipy.special import ndtr

from salmonrun.methods.habitat.ingestion import restored
from salmonrun.methods.habitat.joint import among, joint, linearised
from salmonrun.methods.habitat.stage_two import global_model
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.new_rows import outside
from salmonrun.methods.subsets.prediction import TAILS
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.report.progress import each
from salmonrun.stats.arrays import Floats, Ints
from salmonrun.stats.mixtures import NORMAL, Mixture, representatives

MOST_MODELS, MOST_MEMBERS = 64, 256  # that stand for all the models, and for those with all their τ
FOLDS, POINTS = 40, 400  # the most groups of stocks to leave out; points of a distribution
COLUMNS = ["prediction", "lower", "upper", "extrapolates"]
CHECKS = ["population", "observed", *COLUMNS, "rank"]


def predictive(ranking: Ranking, covariance: Floats, new: Design) -> Mixture:
    """The distribution of each new basin's true response."""
    meta = linearised(global_model(ranking), covariance)
    weights = joint(ranking, covariance)[0]["weight"].sort_index().to_numpy()
    parts = []
    for place, weight in zip(*representatives(weights, MOST_MODELS), strict=True):
        terms = ranking.terms_of(ranking.order[place])
        means, variances, own = meta.predictive(
            ranking.design.only(terms).matrix, new.only(terms).matrix
        )
        parts.append((means, np.sqrt(variances), weight * own))
    centres, scales, shares = map(np.hstack, zip(*parts, strict=True))
    kept, shares = representatives(shares, MOST_MEMBERS)
    return Mixture(centres[:, kept], scales[:, kept], np.full(len(kept), NORMAL), shares)


def summarised(
    mixture: Mixture, design: Design, new: Design, level_error: float = 0
) -> pd.DataFrame:
    """Its mean and limits, of which none is below zero, and the terms outside their range.

    `level_error` is the log SD of a factor by which all the responses may be wrong.
    """
    wider = mixture.times_lognormal(level_error) if level_error else mixture
    numbers = np.clip([mixture.centres @ mixture.weights, *map(wider.quantile, TAILS)], 0, None)
    return pd.DataFrame(dict(zip(COLUMNS, [*numbers, outside(design, new)], strict=True)))


def rank_of_estimate(mixture: Mixture, row: int, estimate: float, error: float) -> float:
    """The chance of a lower estimate, when one over it has this standard error.

    Only a positive b gives an estimate, so the chance is among those.
    """
    centres, scales = mixture.centres[row], mixture.scales[row]
    middle, spread = centres @ mixture.weights, scales @ mixture.weights
    edges = np.linspace(0, max(middle, 0) + 8 * spread, POINTS + 1)
    chances = np.diff(mixture.below(edges[1:], np.full(POINTS, row)), prepend=0)
    inverse = 2 / (edges[1:] + edges[:-1])
    return float(
        chances @ ndtr((inverse - 1 / estimate) / error) / (chances @ ndtr(inverse / error))
    )


def left_out(
    design: Design, covariance: Floats, candidates: list[list[str]], max_terms: int | None
) -> pd.DataFrame:
    """Each stock, predicted from the others with the search repeated, and its estimate's rank."""
    stocks = np.arange(len(design.y))

    def checked(out: Ints) -> list[pd.DataFrame]:
        seen, new = np.delete(stocks, out), design.rows(out)
        ranking = Ranking(design.rows(seen), "aicc", max_terms, candidates)
        if not ranking.fitted.any():
            return []
        mixture = predictive(ranking, covariance[np.ix_(seen, seen)], new)
        errors = np.sqrt(covariance.diagonal()[out])
        ranks = [rank_of_estimate(mixture, i, new.y[i], errors[i]) for i in range(len(out))]
        table = summarised(mixture, ranking.design, new).set_index(out)
        return [table.assign(observed=new.y, rank=ranks)]

    folds = [stocks[start::FOLDS] for start in stocks[:FOLDS]]
    found = [table for tables in each(checked, folds, "Leaving out", "stock") for table in tables]
    return pd.concat(found).sort_index() if found else pd.DataFrame()


def run(
    rows: pd.DataFrame,
    columns: pd.DataFrame,
    stocks: pd.DataFrame,
    covariance: pd.DataFrame,
    new_basins: pd.DataFrame,
    *,
    candidates: list[list[str]],
    max_terms: int | None,
) -> dict[str, pd.DataFrame]:
    """Give the new basins' predictions and, to judge them by, those of each stock left out."""
    made, checks = pd.DataFrame(columns=["population", *COLUMNS]), pd.DataFrame()
    if len(new_basins):
        design, errors = Design.read(rows, columns), among(rows, stocks, covariance)
        basins = restored(new_basins)
        whole = basins.dropna()
        x = [whole[c.term] == c.level if c.level else whole[c.term] for c in design.columns]
        new = Design(np.zeros(len(whole)), np.array(x, float).T, design.columns)
        mixture = predictive(Ranking(design, "aicc", max_terms, candidates), errors, new)
        level = stocks["mean_a_se"].max() if "mean_a_se" in stocks else 0
        made = summarised(mixture, design, new, level).set_index(whole.index).reindex(basins.index)
        checks = left_out(design, errors, candidates, max_terms).assign(population=rows["label"])
    return {"new_predictions": made, "left_out_stocks": checks.reindex(columns=CHECKS)}
