"""Stage: the paper's report."""

from pathlib import Path
from typing import Any

import pandas as pd

from salmonrun.methods.forecast.comparison import yearly_errors
from salmonrun.methods.forecast.sections import context
from salmonrun.papers.paper import paper_report
from salmonrun.papers.wang2009 import gains
from salmonrun.papers.wang2009.later import JUDGED, UNCONVERTED
from salmonrun.papers.wang2009.later_values import on_either_scale
from salmonrun.papers.wang2009.shuffles import chance_of
from salmonrun.tables.store import Tables


def searches(tables: Tables) -> list[dict[str, Any]]:
    """Each reading of the search: what it picks in each case, and whether the paper does too."""
    verdicts = tables["ledger"].set_index("claim")["verdict"] == "reproduced"
    others = tables["readings"].set_index(["claim", "reading"])["agrees"]
    found = []
    for reading, picks in tables["searches"].groupby("reading", sort=False):
        claims = {case: f"selected_{case}" for case in picks["case"]}
        agrees = {case: others.get((c, reading), verdicts[c]) for case, c in claims.items()}
        found.append(
            {
                "name": reading,
                **picks.iloc[0][["criterion", "start", "smooth_abundance"]],
                "judged": reading not in others.index.get_level_values("reading"),
                "terms": dict(zip(picks["case"], picks["terms"], strict=True)),
                "agrees": agrees,
                "models": sum(agrees[model] for model in ["1B", "2B", "3A", "3B"]),
            }
        )
    return found


def coverages(tables: Tables) -> pd.DataFrame:
    """Each reading's coverages, with the years by which each is off the printed one."""
    table = tables["coverages"]
    claims = table["validation"] + "_coverage_" + table["model"]
    printed = claims.map(tables["ledger"].set_index("claim")["published"]).astype(float)
    gap = ((table["paper_coverage"] - printed) * table["years"]).round().astype(int)
    return table.assign(printed=printed, gap=gap)


def nested(tables: Tables, criterion: str) -> "pd.Series[float]":
    """The MAPE with terms chosen in each fold, by the study's own criterion and by the others."""
    every = pd.concat([tables["scores"].assign(criterion=criterion), tables["nested"]])
    return every.set_index(["criterion", "validation", "model"])["mape"].sort_index()


def environment(tables: Tables) -> dict[str, Any]:
    """The gain from environmental variables, and what to set it against."""
    scores = tables["scores"]
    gain = gains.environment_gain(scores)
    shuffled, slid = (gains.by_chance(scores, tables["unrelated"], o) for o in ["shuffled", "slid"])
    return {
        "plain": gains.mean_mape(scores, gains.PLAIN),
        "gain": gain,
        "nested": gains.environment_gain(scores, "nested_"),
        "nested_plain": gains.mean_mape(scores, gains.PLAIN, "nested_"),
        "chance": chance_of(gain, shuffled),
        "slid": slid,
    }


def later(forecasts: pd.DataFrame) -> dict[Any, dict[str, Any]]:
    """Each reading's forecasts of later broods, MAPEs and gains. The judged one is first."""
    return {
        reading: {"forecasts": own, "mape": yearly_errors(own).mean(), "gains": gains.gains(own)}
        for reading, own in forecasts.groupby("reading", sort=False)
    }


def survival(tables: Tables) -> dict[str, float]:
    """Mean recruits per smolt in the paper's broods and in the later ones, on the paper's scale."""
    years, records = tables["years"], tables["records"]
    after = records[records["brood_year"].isin(tables["later"]["brood_year"])]
    ratio = tables["overlap"].set_index("variable")["ratio"]["recruits"]
    return {
        "before": (years["recruits"] / years["smolts"]).mean(),
        "later": (after["recruits"] / after["smolts"]).mean() / ratio,
    }


def run(
    tables: Tables,
    figures: list[Path],
    sources: list[Path],
    originals: Path | None = None,
    *,
    settings: dict[str, Any],
    public: bool,
) -> dict[str, str | pd.DataFrame]:
    """Give the page, and its summary for the index."""
    readings = later(tables["later"]) if public else {}
    scales = [readings[name]["gains"] for name in [JUDGED, UNCONVERTED] if public]
    return paper_report(
        __name__,
        tables,
        sources,
        settings | {"originals": originals},
        searches=searches(tables),
        coverages=coverages(tables),
        nested=nested(tables, settings["search"]["criterion"]),
        environment=environment(tables),
        gains={
            name: gains.gains(each) for name, each in tables["predictions"].groupby("validation")
        },
        later=readings,
        either_scale=on_either_scale(*scales) if public else None,
        survival=survival(tables) if public else {},
        public=public,
        **context(tables, *figures),
    )
