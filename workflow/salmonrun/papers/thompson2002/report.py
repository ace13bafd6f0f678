"""Stage: the paper's report."""

from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from salmonrun.methods.habitat.sections import shown
from salmonrun.papers.paper import paper_report, printed_tables
from salmonrun.papers.thompson2002.arithmetic import importance, residual_sds
from salmonrun.papers.thompson2002.figures import with_habitat
from salmonrun.papers.thompson2002.studies import STOCKS, VARIANTS
from salmonrun.report.page import Gallery
from salmonrun.tables.store import Tables


def run(
    tables: Tables,
    simulated: Tables,
    real: Tables,
    figures: list[Path],
    sources: list[Path],
    *,
    public: bool,
    settings: dict[str, Any],
) -> dict[str, str | pd.DataFrame]:
    """Give the page, and its summary. `figures` are the paper's own, and then each study's."""
    files = {path.stem: path for path in sources}
    printed = printed_tables(sources)
    return paper_report(
        __name__,
        tables,
        sources,
        settings,
        public=public,
        sds=residual_sds(printed),
        importance=partial(importance, printed["table4"]),
        stocks=STOCKS,
        variants={"main": "Ours"} | VARIANTS,
        world=yaml.safe_load(files["stand_in"].read_bytes()),
        pictures=Gallery(figures[0]),
        stand_in=shown(simulated, figures[1]),
        records=shown(real, figures[-1]),
        habitat=with_habitat(real) if public else None,
    )
