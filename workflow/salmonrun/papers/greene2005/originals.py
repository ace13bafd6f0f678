"""Stage: the values of the paper's regressions, from its own predictors."""

from pathlib import Path

import pandas as pd
import yaml

from salmonrun.claims.originals import parts
from salmonrun.claims.values import Value, table
from salmonrun.methods.subsets.settings import Criterion
from salmonrun.papers.greene2005.cases import Case, Part
from salmonrun.papers.greene2005.public_values import judged
from salmonrun.papers.greene2005.studies import RESPONSES
from salmonrun.tables.store import Tables

REPLICATES = 100  # the paper's data need no intervals, so these are thrown away


def run(
    broods: pd.DataFrame,
    printed: list[Path],
    spawners: Tables,
    recruits: Tables,
    *,
    criterion: Criterion,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the values. Every cell of its tables is a claim already."""
    models = yaml.safe_load(printed[0].read_bytes())
    found: list[Value] = []
    for response, study in zip(RESPONSES, [spawners, recruits], strict=True):
        case = Case("", response, Part.of(broods), Part.of(study["predictions"]))
        found += judged(case, models[response], criterion, REPLICATES, seed)
    return {"recomputed": table(found), "parts": parts()}
