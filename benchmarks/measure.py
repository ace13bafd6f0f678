"""Time, memory, and running R or an earlier commit."""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from salmonrun.project import ROOT

# A child's peak memory counts its parent's, so a small process stands between.
PEAK = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


@dataclass(frozen=True)
class Result:
    """A measurement, and whether it meets its target."""

    text: str
    met: bool = True

    def __str__(self) -> str:
        """The line to print."""
        return self.text if self.met else f"{self.text} MISSED"


@dataclass(frozen=True)
class Row(Result):
    """A whole command's measurement, which is also a row of the table in docs/benchmarks.md."""

    markdown: str = ""
    HEADER = "| Job | Ours | Baseline | Ratio | Target |\n|---|---|---|---|---|"


def row(job: str, ours: float, baseline: str, theirs: float, target: float) -> Row:
    """Our seconds against a baseline's. `target` is the most that their ratio may be."""
    ratio = ours / theirs
    cells = [
        job,
        f"{ours:.1f} s",
        f"{baseline}: {theirs:.1f} s",
        f"{ratio:.2f}",
        f"At most {target:.2g}",
    ]
    text = "{}: {}. {}. Ratio: {}. {}".format(*cells)
    return Row(text, ratio <= target, f"| {' | '.join(cells)}{': **missed**' * (ratio > target)} |")


@contextmanager
def scratch() -> Iterator[None]:
    """Work in an empty folder."""
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        yield


@contextmanager
def against(commit: str) -> Iterator[None]:
    """Make commands run the code of another commit, with the libraries that are installed now."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        sys.exit(f"git cannot give the commit {commit}. Name another: make bench BASE=<commit>")
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        compileall.compile_dir(code := Path(folder, "workflow"), quiet=1)
        with patch.dict(os.environ, PYTHONPATH=str(code)):
            yield


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several timings."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def command(*arguments: object) -> tuple[float, float]:
    """Run `salmonrun` in a process of its own. Give its seconds, and its peak memory in GB."""
    start = time.perf_counter()
    program = [str(Path(sys.executable).with_name("salmonrun")), *map(str, arguments)]
    done = subprocess.run(
        [sys.executable, "-c", PEAK, *program], stdout=subprocess.PIPE, check=False
    )
    if done.returncode:
        sys.exit(f"{' '.join(program)} failed.")
    return time.perf_counter() - start, int(done.stdout) / (
        1e9 if sys.platform == "darwin" else 1e6
    )


def r(script: str, package: str, *arguments: object) -> str:
    """Run one of our R scripts, and give what it prints."""
    check = ["Rscript", "-e", f"library({package})"]
    if not shutil.which("Rscript") or subprocess.call(check, stderr=subprocess.DEVNULL):
        sys.exit(f"This needs R and its package {package}: apt-get install r-cran-{package}")
    path = Path(__file__).with_name(script)
    return subprocess.check_output(["Rscript", str(path), *map(str, arguments)], text=True)
