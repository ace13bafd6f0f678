"""Print the accuracy of `outlook` in each region of a folder, as a table in Markdown.

A region is REGION_returns.csv, with any of REGION_spawners.csv, _smolts.csv and _official.csv.
"""

import argparse
from pathlib import Path

import pandas as pd

from salmonrun import api
from salmonrun.report.text import number, percent

HEADER = (
    "| Region | Years | Forecasts | `outlook` | Five-year mean | Official | 90% intervals held |"
)


def scored(returns: Path, years: tuple[int, int] | None) -> tuple[str, pd.DataFrame]:
    """The years that were scored, and each model's scores."""
    beside = {
        kind: path
        for kind in ["spawners", "smolts", "official"]
        if (path := returns.with_name(returns.name.replace("_returns", f"_{kind}"))).is_file()
    }
    tables = api.outlook(returns, hindcast=years, report=False, **beside).tables
    scored = tables["hindcast"]["return_year"]
    return f"{scored.min()}–{scored.max()}", tables["league"].set_index("model")


def main() -> None:
    """Score each region, and then the intervals of them all."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("years", nargs="*", help="REGION=FROM-TO. By default, its last twenty")
    given = parser.parse_args()
    chosen = dict(each.split("=") for each in given.years)
    if not (files := sorted(given.folder.glob("*_returns.csv"))):
        parser.error(f"{given.folder} has no file REGION_returns.csv")
    print(HEADER, "|---" * 7 + "|", sep="\n")
    held = count = 0
    for path in files:
        region = path.name.removesuffix("_returns.csv")
        first, _, last = chosen.get(region, "").partition("-")
        years, league = scored(path, (int(first), int(last)) if first else None)
        errors = league["error"].reindex(["ensemble", "recent_mean", "official"])
        n, coverage = league["n"]["ensemble"], league["coverage"]["ensemble"]
        cells = [f"`{region}`", years, str(n), *(number(e, 3) for e in errors), percent(coverage)]
        print(f"| {' | '.join(cells)} |")
        held, count = held + n * coverage, count + n
    print(f"| All | | {count} | | | | {percent(held / count)} |")


if __name__ == "__main__":
    main()
