"""Stage: the paper's report."""

import math
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from salmonrun.methods.recruitment.sections import shown
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.papers.mcelhany2003 import arithmetic, best_models, populations, stand_in, viability
from salmonrun.papers.mcelhany2003.studies import EXAMPLES
from salmonrun.papers.paper import paper_report, printed_tables
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables

LENGTHS = {"Under 15": 15, "15 to 29": 30, "30 to 44": 45, "45 or more": 1000}  # broods


def by_length(series: pd.DataFrame) -> pd.DataFrame:
    """How often each outcome comes, by the length of the series."""
    outcomes = pd.DataFrame(
        {
            "constant": series["model"] == "constant",
            "contender": series["contender"],
            "identified": series["doubt"] == "",
        }
    )
    groups = outcomes.groupby(
        pd.cut(series["n"], [0, *LENGTHS.values()], right=False, labels=list(LENGTHS))
    )
    return groups.mean().assign(series=groups.size())


def run(
    tables: Tables,
    fitted: Tables,
    later: Tables,
    every: Tables,
    figures: list[Path],
    study_figures: list[Path],
    sources: list[Path],
    *,
    public: bool,
    seed: int,
    settings: dict[str, Any],
) -> dict[str, str | pd.DataFrame]:
    """Give the page, and its summary. `fitted` is on public data, or else the stand-in."""
    cap, printed = settings["max_productivity"], printed_tables(sources)
    study, study_pictures = shown(fitted, study_figures[0], cap)
    series, every_pictures = shown(every, study_figures[-1], cap)
    design = yaml.safe_load(next(p for p in sources if p.stem == "simulation").read_bytes())
    table, others = printed["table_g2"], tables["readings"]
    legible = (table["model"] == "beverton_holt") & (table["a_upper"] != "")
    limits = table["a_upper"][legible].astype(float)
    best, ours = best_models.printed_best(printed["populations"]), study.populations["model"]
    return paper_report(
        __name__,
        tables,
        sources,
        settings,
        public=public,
        key=arithmetic.key,
        world=stand_in,
        design=design,
        example=EXAMPLES["public" if public else "stand_in"],
        pictures=Gallery(*figures),
        study=study,
        study_pictures=study_pictures,
        later=Summary(later, cap),
        every=series,
        every_pictures=every_pictures,
        lengths=by_length(series.populations) if public else None,
        capped=limits == limits.max(),
        printed_best=best,
        agreement=best_models.agreement(best[ours.index], ours, seed) if public else None,
        counted=populations,
        mean_productivity=viability.PRODUCTIVE * math.exp(design["variance"] / 2),
        persistence=viability.PERSISTENT.autocorrelation,
        readings={
            name: others["recomputed"][others["reading"] == reading].astype(float)
            for name, reading in viability.READINGS.items()
        },
    )
