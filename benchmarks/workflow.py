"""The workflow itself: from cold, with nothing to do, and as a user's studies grow tenfold."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import yaml

from benchmarks.measure import Result, against, command, row, scratch, seconds
from salmonrun.methods.examples import example
from salmonrun.project import ROOT

QUIET = ["--quiet", "all"]


def idle(snakefile: Path) -> float:
    """The seconds of a run that has nothing to do."""
    run = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile), "--cores", "all"]
    return seconds(lambda: subprocess.run(run, check=True, capture_output=True))


def run_studies(count: int) -> tuple[float, float, set[bytes]]:
    """Run so many recruitment studies of one file. Give the seconds, the GB and the fits."""
    names = [f"stock{number}" for number in range(count)]
    entries = [{"name": name, "method": "recruitment", "data": "stock.csv"} for name in names]
    with scratch():
        example("recruitment")["recruitment"].to_csv("stock.csv", index=False)
        Path("config.yaml").write_text(yaml.safe_dump({"studies": entries}))
        time, memory = command("run", *names, *QUIET)
        return time, memory, {Path("results", name, "fits.csv").read_bytes() for name in names}


def papers(base: str) -> Iterator[Result]:
    """All five from cold, on every core, and then again with nothing to do."""
    with against(base), scratch():
        before, _ = command("run", *QUIET)
    with scratch():
        time, memory = command("run", *QUIET)
        yield row("All five papers from cold, offline", time, base, before, 1 / 2)
        command("run", "check", *QUIET)
        yield Result(f"that run passes the check, and its largest process took {memory:.2f} GB")

        Path("empty.smk").touch()
        ours, empty = idle(ROOT / "Snakefile"), idle(Path("empty.smk"))
        yield row("Nothing to do", ours, "An empty Snakefile", empty, 1.5)


def studies(base: str) -> Iterator[Result]:
    """A hundred of a user's studies, beside the earlier commit and beside ten."""
    with against(base):
        before, _, _ = run_studies(100)
    (few, _, first), (many, memory, second) = run_studies(10), run_studies(100)
    yield row("100 recruitment studies", many, base, before, 1 / 2)
    yield row("The same", many, "10 studies", few, 11)
    same = len(first | second) == 1
    yield Result(f"they give {'the same' if same else 'different'} fits, in {memory:.2f} GB", same)
