"""Each population's best model, and how little a match with the paper's, or a miss, can show."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value
from salmonrun.claims.verdicts import OR
from salmonrun.methods.recruitment.fitting import best_model, criteria, fit_all
from salmonrun.methods.recruitment.optima import Optima
from salmonrun.methods.recruitment.settings import NEAR
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.stock_recruit import CURVES, deviations
from salmonrun.papers.mcelhany2003.arithmetic import key
from salmonrun.report.text import number
from salmonrun.stats.resampling import stream

MODELS = {"Const": "constant", "Ricker": "ricker", "RW": "random_walk", "RWT": "drift"}


def printed_best(populations: pd.DataFrame) -> "pd.Series[str]":
    """The best model of each population of Table G.2, as inferred from its gaps."""
    return populations.set_index("table_g2_population")["inferred_best_model"].map(MODELS)


@dataclass(frozen=True)
class Agreement:
    """Of two lists of best models: their matches, those expected by chance, and the p-value."""

    matches: int
    expected: float
    p: float


def agreement(printed: "pd.Series[str]", ours: "pd.Series[str]", seed: int) -> Agreement:
    """Compare the matches with those of random pairings, by a one-sided permutation test."""
    same = printed.to_numpy()[:, None] == ours.to_numpy()
    order = np.arange(len(same))
    test = stats.permutation_test(
        [order],
        lambda pairing, axis: same[order, pairing.astype(int)].sum(axis=axis),
        permutation_type="pairings",
        alternative="greater",
        rng=stream(seed, "agreement"),
    )
    return Agreement(int(test.statistic), len(same) * same.mean(), float(test.pvalue))


def picked(study: Summary, name: str) -> Value:
    """One population's best model."""
    deltas = study.deltas.T[name]
    return Value(
        f"best_{key(name)}",
        str(deltas.idxmin()),
        plausible=OR.join(deltas.index[deltas < NEAR]),
        by=[criteria, Optima],
        inputs=[rows(study.tables[table], population=name) for table in ["broods", "fits"]],
    )


def missed(study: Summary, name: str, model: str, draws: int, rng: np.random.Generator) -> float:
    """How often another model is best, when recruits are drawn from this one at these spawners."""
    spawners = study.of("broods", name)["spawners"].to_numpy(float)
    fit = study.of("fits", name).set_index("model").to_dict("index")[model]
    expected = CURVES[model].recruits(spawners, fit["a"], fit["b"])
    series = expected * deviations(fit["sigma"] ** 2, (draws, len(spawners)), rng)
    best = [best_model(fit_all(spawners, each, study.cap), len(spawners)) for each in series]
    return float(np.mean(np.array(best) != model))


def values(study: Summary, printed: "pd.Series[str]", draws: int, seed: int) -> Iterator[Value]:
    """On counts that are not the paper's. The printed models serve only to find the chances.

    A match would come by chance as often as our fits pick that model for any population.
    """
    ours = study.populations["model"]
    for name in ours.index:
        value, model = picked(study, name), printed[name]
        if value.recomputed == model:
            yield replace(value, if_wrong=float((ours == model).mean()))
        else:
            yield replace(
                value,
                if_right=missed(study, name, model, draws, stream(seed, "missed", name)),
                note=f"Here the printed model trails by {number(study.deltas[model][name], 1)}.",
                by=[*value.by, missed],
            )
