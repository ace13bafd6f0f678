"""Stage: the front page, with every paper's conclusions."""

import json

import pandas as pd

from salmonrun.claims.display import Ledger
from salmonrun.project import JOBS
from salmonrun.report.graph import rule_graph
from salmonrun.report.page import render


def _is_of(paper: str, path: str) -> bool:
    return path.startswith(f"results/{paper}/") or path == f"reports/{paper}.html"


def run(
    claims: pd.DataFrame,
    conclusions: pd.DataFrame,
    summaries: list[pd.DataFrame],
    findings: list[pd.DataFrame],
    *,
    own: list[tuple[str, str, str | None]],
) -> dict[str, str]:
    """Give the page. `own` has the name, method and title of each of a user's studies."""
    studies = [(*study, said) for study, said in zip(own, findings, strict=True)]
    jobs = json.loads(JOBS.read_bytes())["jobs"] if JOBS.exists() else {}
    graphs = {
        paper: rule_graph(job for path, job in jobs.items() if _is_of(paper, path))
        for paper in claims["paper"].unique()
    }
    context = {"papers": pd.concat(summaries), "studies": studies, "graphs": graphs}
    page = render(__name__, ledger=Ledger(claims), conclusions=conclusions, **context)
    return {"page": str(page)}
