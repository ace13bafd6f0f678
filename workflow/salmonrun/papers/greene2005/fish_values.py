"""The values that need only Table 2, the paper's own fish data."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, product

import numpy as np
import pandas as pd
from scipy import stats
from statsmodels.tsa.stattools import acf, pacf

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, traced
from salmonrun.papers.greene2005 import fish
from salmonrun.papers.greene2005.studies import CALIBRATION_YEARS, RESPONSES
from salmonrun.report.text import listing, number
from salmonrun.stats.arrays import Floats

LAGS = 5  # a generation


def autocorrelated(claim: str, series: "pd.Series[float]", reading: str = "") -> Value:
    """How many lags have an autocorrelation, or a partial one, beyond ±1.96/√n.

    Each lag is a test at 5%, so an independent series often has one.
    """
    both = {"r": acf(series, nlags=LAGS), "partial r": pacf(series, LAGS, "ywm")}
    table = pd.DataFrame(both).iloc[1:]
    found = [
        f"{lag} ({row.abs().idxmax()} = {number(max(row, key=abs), 2)})"
        for lag, row in table.iterrows()
        if row.abs().max() > 1.96 / len(series) ** 0.5
    ]
    return Value(
        claim,
        len(found),
        reading,
        note=f"Lag {listing(found)}." if found else "",
        if_right=float(stats.binom.sf(len(found) - 1, LAGS, 0.05)),
        by=[autocorrelated],
    )


def reach(pair: Floats) -> float:
    """The strongest correlation that two more rows, within the range of these, could give."""
    sign = np.sign(np.cov(pair.T)[0, 1])
    places = product(*np.linspace(pair.min(axis=0), pair.max(axis=0), 5).T)
    more = (np.vstack([pair, *two]) for two in combinations_with_replacement(places, 2))
    return float(sign * max(sign * np.asarray(np.corrcoef(each.T))[0, 1] for each in more))


def correlations(logs: pd.DataFrame) -> Iterator[Value]:
    """Table 3's first three correlations, on the 22 of its 24 broods that Table 2 prints."""
    for first, second in combinations(logs, 2):
        claim, pair = f"r_{first}_{second}", logs[[first, second]]
        early = pair.head(CALIBRATION_YEARS)
        yield Value(claim, pair[first].corr(pair[second]), by=[correlations])
        yield Value(claim, np.exp(pair[first]).corr(np.exp(pair[second])), "without logarithms")
        yield Value(claim, early[first].corr(early[second]), "the first 17 broods alone")
        yield Value(f"reach_{first}_{second}", reach(pair.to_numpy()), by=[reach])
    for response in RESPONSES:
        p = stats.pearsonr(logs[response], logs["eggs"]).pvalue
        yield Value(f"eggs_correlate_{response}", float(p), by=[correlations])


def odd_even(claim: str, rates: "pd.Series[float]") -> Value:
    """The p of Student's t test of even broods against odd ones."""
    even = rates.index % 2 == 0
    return Value(claim, stats.ttest_ind(rates[even], rates[~even]).pvalue, by=[odd_even])


def units(table2: pd.DataFrame, constants: fish.Constants) -> Iterator[Value]:
    """Whether the eggs and the harvest rates can be in the units that head their columns."""
    table = table2.astype(float)
    each = 1e6 * table["eggs_millions"] / table["spawners"]
    least, most = (constants.female_share * f(constants.fecundity.values()) for f in [min, max])
    yield Value(
        "table2_eggs",
        int(each.between(least, most).sum()),
        note=f"The table has {number(each.min())} to {number(each.max())} eggs a spawner; "
        f"equation 3 gives {number(least)} to {number(most)}, whatever the ages.",
    )
    averaged = 6 * constants.female_share * each
    yield Value(
        "table2_eggs",
        int(averaged.between(least, most).sum()),
        "a mean of the six populations, with every spawner counted as female",
    )
    harvest, taken = (
        table["mixed_harvest"] + table["terminal_harvest"],
        1 - table["St"] / table["Rt"],
    )
    ratio = table["St"] / (1 - harvest) / table["Rt"]
    misfits = {"percent": (harvest / 100 - taken).abs(), "proportions": (harvest - taken).abs()}
    yield Value(
        "table2_harvest",
        min(misfits, key=lambda unit: misfits[unit].mean()),
        note=f"St and Rt imply a mean harvest of {taken.mean():.0%}. The two columns sum to "
        f"{harvest.mean():.2f} on average. Brood by brood, equation 2 with these sums gives "
        f"{ratio.min():.2f} to {ratio.max():.2f} times the printed Rt, which used rates by age.",
    )


def values(table2: pd.DataFrame, constants: fish.Constants) -> Iterator[Value]:
    """Every one."""
    logs = fish.logs(table2)
    found = [*units(table2, constants), *correlations(logs)]
    for response in RESPONSES:
        rates, claim = logs[response], f"autocorrelation_{response}"
        found += [
            autocorrelated(claim, rates),
            autocorrelated(claim, rates.head(CALIBRATION_YEARS), "the first 17 broods alone"),
            odd_even(f"odd_even_{response}", rates),
        ]
    return traced(found, inputs=[rows(table2)])
