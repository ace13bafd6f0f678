"""The values that follow from other printed numbers. Every table here is text, as printed."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, from_printed, traced
from salmonrun.papers.greene2005.studies import (
    CALIBRATION_YEARS,
    FOUR_TERMS,
    RESPONSES,
    TERMS,
)
from salmonrun.stats.arrays import Floats
from salmonrun.stats.subsets import count_subsets
from salmonrun.tables.store import Tables


def aic(r2: float, rates: Floats, terms: int) -> Any:
    """The AIC that Table 5 turns out to use: n ln(RSS/n) + 2k, with k the coefficients."""
    return len(rates) * np.log((1 - r2) * np.log(rates).var()) + 2 * (terms + 1)


def adjusted(r2: float, n: int, terms: int) -> float:
    """Adjusted R²."""
    return 1 - (1 - r2) * (n - 1) / (n - terms - 1)


def f_ratio(r2: float, n: int, terms: int) -> float:
    """The F statistic of a regression."""
    return r2 / terms / ((1 - r2) / (n - terms - 1))


def beta(slope: float, eggs: Floats, rates: Floats) -> Any:
    """The standardised slope of ln rate on ln eggs."""
    return slope * np.log(eggs).std() / np.log(rates).std()


def partial_r(slope: float, se: float, df: int) -> Any:
    """A term's partial correlation, from its t statistic."""
    return slope / np.sqrt(slope**2 + df * se**2)


def by_strength(model: pd.DataFrame) -> str:
    """The four terms, from the largest standardised beta to the smallest."""
    betas = model.set_index("term")["beta"][FOUR_TERMS].astype(float).abs()
    return " > ".join(betas.sort_values(ascending=False).index)


def listed(names: Iterable[str]) -> str:
    """Names, as a claim gives them."""
    return ", ".join(names) or "none"


def table1(printed: Tables) -> Iterator[Value]:
    """A factor's share of the variance is its mean squared loading."""
    for row in printed["table1"].to_dict("records"):
        loadings = [row[name] for name in ["sst", "slp", "upwelling", "sea_level"] if row[name]]
        claim = f"table1_sum_{row['habitat']}{row['factor']}"
        cited = rows(printed["table1"], habitat=row["habitat"], factor=row["factor"])
        value = from_printed(claim, lambda x: 100 * np.mean(x**2), loadings)
        yield from traced([value], inputs=[cited])


def table3(printed: Tables) -> Iterator[Value]:
    """Which correlations are significant, from their size and their samples'."""
    table = printed["table3"].astype({"r": float, "n": int})
    t = table["r"] * np.sqrt((table["n"] - 2) / (1 - table["r"] ** 2))
    significant = 2 * stats.t.sf(t.abs(), table["n"] - 2) < 0.05
    for response in RESPONSES:
        own = (table["first"] == response) & table["second"].isin(TERMS)
        for claim, chosen in {"correlates": significant, "positive": table["r"] > 0}.items():
            partners, cited = table["second"][own & chosen], rows(printed["table3"], own)
            yield Value(f"table3_{claim}_{response}", listed(partners), inputs=[cited])
    own = table["first"].isin(TERMS)
    cited = rows(printed["table3"], own)
    yield Value("table3_among_predictors", int((own & significant).sum()), inputs=[cited])


def of_fit(fit: dict[Any, Any], model: pd.DataFrame) -> Iterator[Value]:
    """One model's F and adjusted R² from its R², and its stars and partial r from its slopes."""
    name, n, terms = f"{fit['response']}_{fit['model']}", int(fit["years"]), len(model) - 1
    df = n - terms - 1
    yield from_printed(f"f_{name}", partial(f_ratio, n=n, terms=terms), fit["r2"], by=[f_ratio])
    yield Value(f"df_{name}", df)
    yield Value(f"p_{name}", float(stats.f.sf(float(fit["f"]), terms, df)))
    yield Value(f"strength_{name}", by_strength(model), by=[by_strength])
    if fit["model"] != "four":
        formula = partial(adjusted, n=n, terms=terms)
        yield from_printed(f"adjusted_{name}", formula, fit["r2"], by=[adjusted])
        return
    p = 2 * stats.t.sf(abs(model["estimate"].astype(float) / model["se"].astype(float)), df)
    stars = ["**" if each < 0.01 else "*" if each < 0.05 else "" for each in p]
    yield Value(f"stars_{name}", listed(model["term"] + stars))
    for term, slope, se in model[["term", "estimate", "se"]].to_numpy()[1:]:
        claim = f"partial_{fit['response']}_{term}"
        yield from_printed(claim, partial(partial_r, df=df), slope, se, by=[partial_r])


def tables4_and_6(printed: Tables) -> Iterator[Value]:
    """Each model's checks, the beta of its eggs from Table 2, and the range of the models' R²."""
    fits, table2 = printed["fits"], printed["table2"]
    for fit in fits.to_dict("records"):
        response, model, n = fit["response"], fit["model"], int(fit["years"])
        table = printed["table6" if model == "four" else "table4"]
        own = (table["response"] == response) & (table.get("model", model) == model)
        cited = [rows(fits, response=response, model=model), rows(table, own)]
        yield from traced(of_fit(fit, table[own]), inputs=cited)
        slope, years = table[own].set_index("term")["estimate"]["eggs"], table2.head(n)
        claim = f"eggs_beta_{response}_{model}"
        value = from_printed(claim, beta, slope, years["eggs_millions"], years[response])
        yield from traced([value], [beta], [cited[1], rows(table2, table2.index < n)])
    most = from_printed("most_explained", lambda r2: 100 * r2.max(), fits["r2"])
    yield from traced([most], inputs=[rows(fits)])
    early = fits["model"] != "four"
    for measure in ["r2", "adjusted_r2"]:
        least = fits[measure][early].astype(float).min()
        yield Value(f"least_{measure}", least, inputs=[rows(fits, early)])


def stability(printed: Tables) -> Iterator[Value]:
    """How far a slope moves from Table 4 to Table 6, at most, in Table 6's standard errors."""
    for response, model in {"St": "forward", "Rt": "best"}.items():
        early = printed["table4"].set_index(["response", "model", "term"])["estimate"].astype(float)
        late = printed["table6"].set_index(["response", "term"])[["estimate", "se"]].astype(float)
        moves = {
            term: abs(early[response, model, term] - late["estimate"][response, term])
            / late["se"][response, term]
            for term in FOUR_TERMS
        }
        most = max(moves, key=moves.__getitem__)
        cited = [
            rows(printed["table4"], response=response, model=model),
            rows(printed["table6"], response=response),
        ]
        note = f"That of {most} moves most."
        yield Value(f"stability_{response}", moves[most], note=note, inputs=cited)


def table5(printed: Tables) -> Iterator[Value]:
    """AIC and adjusted R² from R², and where forward selection stops."""
    for response, steps in printed["table5"].groupby("response", sort=False):
        table2 = printed["table2"]
        rates = table2[str(response)].head(CALIBRATION_YEARS)
        broods = rows(table2, table2.index < CALIBRATION_YEARS)
        for step, r2 in enumerate(steps["r2"], 1):
            name = f"{response}_{step}"
            cited = rows(printed["table5"], response=response, step=str(step))
            value = from_printed(f"table5_aic_{name}", partial(aic, terms=step), r2, rates)
            yield from traced([value], [aic], [cited, broods])
            formula = partial(adjusted, n=CALIBRATION_YEARS, terms=step)
            value = from_printed(f"table5_adjusted_{name}", formula, r2)
            yield from traced([value], [adjusted], [cited])
        rises = np.append(np.diff(steps["aic"].astype(float)) >= 0, True)
        cited = rows(printed["table5"], response=response)
        yield Value(f"table5_stop_{response}", int(rises.argmax()) + 1, inputs=[cited])


def shares(printed: Tables) -> Iterator[Value]:
    """The percentage points of R² that terms add in Table 5, by either measure of it."""
    table = printed["table5"].set_index(["response", "term"])
    r2 = 100 * table[["r2", "adjusted_r2"]].astype(float)
    gains = r2 - r2.groupby("response").shift(fill_value=0)
    terms = gains.index.get_level_values("term")
    groups = {"bay": terms == "bay", "FRI": terms == "FRI", "rest": ~terms.isin(["bay", "FRI"])}
    for name, own in groups.items():
        added = gains[own].groupby("response").sum()
        yield Value(f"share_{name}_least", added.min().min())
        yield Value(f"share_{name}_most", added.max().max())
        yield Value(f"share_{name}_most", added["r2"].max(), "unadjusted R² alone")
    for response in RESPONSES:
        ocean = gains[terms.str.startswith("O")].loc[response]
        yield Value(f"share_ocean_{response}", ocean["r2"].sum())
        yield Value(f"share_ocean_{response}", ocean["r2"]["O3"], "the third ocean year alone")


def table6_shares(printed: Tables) -> Iterator[Value]:
    """The points of R² that O3 adds to the other three terms: t² (1 - R²) / df."""
    table6 = printed["table6"].set_index(["response", "term"])[["estimate", "se"]].astype(float)
    t, fits = table6["estimate"] / table6["se"], printed["fits"]
    for fit in fits[fits["model"] == "four"].to_dict("records"):
        response, df = fit["response"], int(fit["years"]) - len(FOUR_TERMS) - 1
        share = 100 * t[response, "O3"] ** 2 * (1 - float(fit["r2"])) / df
        yield Value(f"share_ocean_{response}", share, "the third ocean year in Table 6")


def values(printed: Tables) -> Iterator[Value]:
    """Every one."""
    averaged = rows(printed["table4"], response="St", model="average")
    count = count_subsets(len(TERMS), len(TERMS))
    yield Value("model_count", count, by=[count_subsets], inputs=[averaged])
    press = printed["press"].set_index(["response", "model"])["press"]
    for response in RESPONSES:
        claim = f"press_gain_{response}"
        gain = from_printed(claim, np.subtract, press[response, "best"], press[response, "four"])
        yield from traced([gain], inputs=[rows(printed["press"], response=response)])
    yield from traced(shares(printed), inputs=[rows(printed["table5"])])
    for check in [table1, table3, tables4_and_6, stability, table5, table6_shares]:
        yield from check(printed)
