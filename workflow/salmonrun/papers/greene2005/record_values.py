"""The values, on public data, that need no search: Tables 1 and 3, and smolt survival."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, bootstrapped
from salmonrun.papers.greene2005.cases import Part
from salmonrun.papers.greene2005.environment import EARLIER, VARIABLES, components
from salmonrun.papers.greene2005.readings import marine_pairs, table3_sample
from salmonrun.papers.greene2005.studies import RESPONSES, SHUFFLES, TERMS
from salmonrun.stats.arrays import Floats
from salmonrun.stats.components import Components


def table1(seasons: pd.DataFrame, replicates: int, rng: np.random.Generator) -> Iterator[Value]:
    """Loadings and shares of variance, with the years resampled.

    Unrelated variables have components too, so the neutral value is the mean of shuffles.
    """

    def cells(means: Floats) -> Floats:
        found = components(means)
        return np.vstack([found.loadings, 100 * found.explained])

    for habitat, own in seasons.groupby("habitat", sort=False):
        means = own[VARIABLES].dropna(axis="columns", how="all").to_numpy()
        ours, shuffler = cells(means), rng.spawn(1)[0]
        draws = np.array([cells(each) for each in rng.choice(means, (replicates, len(means)))])
        chance = np.mean([cells(shuffler.permuted(means, axis=0)) for _ in range(SHUFFLES)], axis=0)
        for k in range(1 if habitat == "ocean" else 2):
            for i, variable in enumerate([*VARIABLES[: means.shape[1]], "percent"]):
                is_positive = variable in {"percent", ["upwelling", "sst"][k]}  # by construction
                yield bootstrapped(
                    f"table1_{habitat}{k + 1}_{variable}",
                    ours[i, k],
                    list(draws[:, i, k]),
                    neutral=chance[i, k] if is_positive else 0,
                    note=f"Unrelated variables would give {chance[i, k]:.2g}." * is_positive,
                    by=[Components.of],
                    inputs=[rows(seasons, habitat=habitat)],
                )


def correlation(claim: str, pair: pd.DataFrame, cited: str) -> Value:
    """Pearson's r of two columns, with Fisher's interval."""
    result = stats.pearsonr(*pair.dropna().to_numpy().T)
    lower, upper = map(float, result.confidence_interval())
    r = float(result.statistic)
    return Value(claim, r, lower=lower, upper=upper, by=[correlation], inputs=[cited])


def table3(broods: Part) -> Iterator[Value]:
    """Every correlation with a predictor that we rebuilt, on those of its years that we have."""
    table, cited = table3_sample(broods.frame.set_index("brood_year")), broods.cited
    for first, second in combinations(RESPONSES + TERMS, 2):
        if second in TERMS[1:]:
            yield correlation(f"r_{first}_{second}", table[[first, second]], cited)


def shifts(pairs: pd.DataFrame) -> Iterator[Value]:
    """How well our twelve correlations follow Table 3's, and under which shift they do so best."""
    for name, shift in {"written": 0, "earlier": EARLIER.shift}.items():
        own = Part.of(pairs, shift=shift)
        yield correlation(f"table3_match_{name}", own.frame[["printed", "ours"]], own.cited)
    matches = {
        str(reading): own["printed"].corr(own["ours"]) for reading, own in pairs.groupby("reading")
    }
    best = max(matches, key=matches.__getitem__)
    yield Value("table3_best_shift", best, by=[marine_pairs], inputs=[rows(pairs)])


def survival(smolts: pd.DataFrame, replicates: int, rng: np.random.Generator) -> Iterator[Value]:
    """The contrast of even and odd broods, and the trends of Figure 9."""

    def contrast(even: Floats, odd: Floats) -> dict[str, Floats]:
        means = np.array([even.mean(axis=-1), odd.mean(axis=-1)])
        cvs = 100 * np.array([even.std(axis=-1, ddof=1), odd.std(axis=-1, ddof=1)]) / abs(means)
        difference = 100 * (means[0] - means[1]) / abs(means.mean(axis=0))
        return {"difference": difference, "cv_least": cvs.min(axis=0), "cv_most": cvs.max(axis=0)}

    scales = {"": smolts["Rt"], "survival in logs": smolts["Rt"].apply(np.log)}
    for reading, rates in scales.items():
        groups = [rates[smolts["brood_year"] % 2 == odd].to_numpy() for odd in [0, 1]]
        draws = contrast(*(rng.choice(group, (replicates, len(group))) for group in groups))
        for name, value in contrast(*groups).items():
            yield bootstrapped(
                f"pink_{name}",
                float(value),
                list(draws[name]),
                reading=reading,
                by=[contrast],
                inputs=[rows(smolts)],
            )

    logs = smolts[["harvest", *RESPONSES]].apply(np.log).assign(smolts=smolts["smolts"])
    for name in ["harvest", "St"]:
        yield correlation(f"figure9_{name}", logs[["smolts", name]], rows(smolts))
    for regime, own in {"early": smolts["early"], "late": ~smolts["early"]}.items():
        yield correlation(f"figure9_Rt_{regime}", logs[own][["smolts", "Rt"]], rows(smolts, own))
