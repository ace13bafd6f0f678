"""Run the benchmarks that are named, or all. Exit with 1 if one misses its target."""

import argparse
import compileall
import sys

from benchmarks import (
    commands,
    goals,
    habitat,
    landscape,
    outlook,
    prediction,
    recruitment,
    subsets,
    survival,
    viability,
    workflow,
)
from benchmarks.measure import Row
from salmonrun.project import PACKAGE

BASE = "4275539"  # the first release
KERNELS = {
    "subsets": subsets.run,
    "habitat": habitat.run,
    "logistic": subsets.logistic,
    "prediction": prediction.run,
    "recruitment": recruitment.run,
    "goals": goals.run,
    "outlook": outlook.run,
    "viability": viability.run,
    "survival": survival.run,
    "landscape": landscape.run,
}
COMMANDS = {  # each takes the commit to compare with
    "papers": workflow.papers,
    "examples": commands.examples,
    "stocks": commands.stocks,
    "predictors": commands.predictors,
    "studies": workflow.studies,
}
GROUPS = {"kernels": [*KERNELS], "commands": [*COMMANDS], "workflow": ["papers", "studies"]}


def main() -> int:
    """Print a line for each measurement, and then the whole commands' as a table in Markdown."""
    known = [*GROUPS, *KERNELS, *COMMANDS]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(known))
    parser.add_argument("--base", default=BASE, help="the commit to compare whole commands with")
    given = parser.parse_args()
    if unknown := set(given.names) - set(known):
        sys.exit(f"There is no benchmark {unknown.pop()}. Use {', '.join(known)}.")
    compileall.compile_dir(PACKAGE, quiet=1)
    names = [each for name in given.names for each in GROUPS.get(name, [name])]
    results = []
    for name in dict.fromkeys(names or [*KERNELS, *COMMANDS]):
        for result in KERNELS[name]() if name in KERNELS else COMMANDS[name](given.base):
            print(f"{name}: {result}", flush=True)
            results.append(result)
    if rows := [result.markdown for result in results if isinstance(result, Row)]:
        print("", Row.HEADER, *rows, sep="\n")
    return int(not all(result.met for result in results))


if __name__ == "__main__":
    sys.exit(main())
