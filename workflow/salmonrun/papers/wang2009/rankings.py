"""Table 4's ranks, and what they would be in other runs of the paper's bootstrap."""

import math
from collections.abc import Iterable
from statistics import NormalDist

import numpy as np
import pandas as pd

from salmonrun.claims.values import LEVEL as CONFIDENCE
from salmonrun.claims.verdicts import OR, chance_error
from salmonrun.methods.forecast.scoring import KEYS, rank
from salmonrun.methods.forecast.settings import LEVEL
from salmonrun.papers.wang2009.coverages import ERROR_REPLICATES, PAPER_REPLICATES
from salmonrun.papers.wang2009.gains import ENVIRONMENTAL, PLAIN
from salmonrun.report.text import listing
from salmonrun.stats.resampling import confidence_set

RERUNS = 2000  # under each reading of the smearing
METRICS = {"mape": "mape", "lape": "lape", "coverage": "paper_coverage", "total": "total"}

Outcomes = dict[str, list[list[str]]]  # by claim, then by reading, then by run


def written(ranks: Iterable[float]) -> str:
    """A row of Table 4."""
    return ", ".join(f"{each:g}" for each in ranks)


def answers(scores: pd.DataFrame) -> pd.DataFrame:
    """What the paper states of its ranks: a column for each claim, and a row for each `run`."""
    found: dict[str, list[str]] = {}
    improved = np.zeros(scores["run"].nunique(), int)
    for validation, own in scores.groupby("validation"):
        ranks = rank(own.assign(validation=own["run"])).set_index(KEYS).unstack()
        for metric, column in METRICS.items():
            found[f"{validation}_ranks_{metric}"] = list(map(written, ranks[column].to_numpy()))
        total = pd.DataFrame(ranks["total"])
        sums, models = total.to_numpy(), total.columns.to_numpy()
        for claim, place in [("best", 0), ("best_two", 1)]:
            leaders = sums <= np.sort(sums)[:, [place]]
            found[f"{validation}_{claim}"] = [listing(models[row]) for row in leaders]
        better = (total[ENVIRONMENTAL].to_numpy() < total[PLAIN].to_numpy()).sum(axis=1)
        found[f"{validation}_improved"] = list(map(str, better))
        improved += better
    found["environment_improves"] = list(map(str, improved))
    return pd.DataFrame(found).drop(columns="leave_one_out_best_two")


def reruns(places: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Each model's coverage in many runs of a bootstrap as small as the paper's.

    Given the share of a bootstrap distribution that lies `below` an outcome, the number of
    replicates below it is binomial. The outcome is covered if that number is in neither tail.
    """
    tail = round(PAPER_REPLICATES * (1 - LEVEL) / 2)
    below = rng.binomial(PAPER_REPLICATES, places["below"], (RERUNS, len(places)))
    covered = pd.DataFrame((tail < below.T) & (PAPER_REPLICATES - tail >= below.T), places.index)
    shares = covered.groupby([places[key] for key in KEYS]).mean()
    return shares.melt(
        var_name="run", value_name="paper_coverage", ignore_index=False
    ).reset_index()


def outcomes(places: pd.DataFrame, errors: pd.DataFrame, rng: np.random.Generator) -> Outcomes:
    """The answers that such runs give for each coverage and ranking."""
    found: Outcomes = {}
    for _, own in places.groupby("smearing"):
        runs = reruns(own, rng)
        given = {claim: list(each) for claim, each in answers(runs.merge(errors, on=KEYS)).items()}
        for (validation, model), shares in runs.groupby(KEYS)["paper_coverage"]:
            given[f"{validation}_coverage_{model}"] = [f"{share:.2f}" for share in shares]
        for claim, each in given.items():
            found.setdefault(str(claim), []).append(each)
    return found


def left_open(readings: list[list[str]], level: float = CONFIDENCE) -> set[str]:
    """The answers that 95% of a claim's runs give under some reading."""
    return {answer for runs in readings for answer in confidence_set(runs, level)}


def marginal(readings: list[list[str]]) -> str:
    """The answers that are left open, or not, by less than two Monte Carlo errors.

    Besides that of the runs, there is the error of an outcome's place in the large bootstrap. It
    shifts the normal deviate of being covered by the root of the ratio of the two sizes.
    """
    normal, shift = NormalDist(), math.sqrt(PAPER_REPLICATES / ERROR_REPLICATES)
    margin = 2 * math.hypot(chance_error(RERUNS), shift * normal.pdf(normal.inv_cdf(CONFIDENCE)))
    wide, narrow = (left_open(readings, CONFIDENCE + step) for step in [margin, -margin])
    return OR.join(sorted(wide - narrow))
