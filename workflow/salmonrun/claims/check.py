"""The replication check: has any claim moved from the committed baseline?

Run as `python -m salmonrun.claims.check CLAIMS BASELINE JUNIT`.
"""

import csv
import math
import sys
import textwrap
from pathlib import Path

from salmonrun.claims.junit import junit

RELATIVE = 1e-6  # what rounding on another machine can explain
ABSOLUTE = 1e-12  # for values that are zero but for rounding
COMPARED = (
    *("published", "recomputed", "tolerance", "lower", "upper"),
    *("evidence", "verdict", "origin"),
)

Ledger = dict[str, dict[str, str]]


def read(path: Path) -> Ledger:
    """A ledger's rows, by paper and claim."""
    with path.open(encoding="utf-8", newline="") as file:
        return {f"{row['paper']} {row['claim']}": row for row in csv.DictReader(file)}


def _same(old: str, new: str) -> bool:
    try:
        return old == new or math.isclose(
            float(old), float(new), rel_tol=RELATIVE, abs_tol=ABSOLUTE
        )
    except ValueError:
        return False


def moved(claims: Ledger, baseline: Ledger) -> dict[str, str]:
    """What befell each claim that changed, appeared or vanished. One that waits is skipped."""
    found = {name: "is in the baseline, but is gone" for name in baseline if name not in claims}
    for name, new in claims.items():
        if (old := baseline.get(name)) is None:
            found[name] = "is not in the baseline"
        elif not new["waits"] and (changed := [c for c in COMPARED if not _same(old[c], new[c])]):
            found[name] = "; ".join(f"{c} {old[c]} -> {new[c]}" for c in changed)
    return found


def skipped(claims: Ledger) -> list[str]:
    """A paragraph for each paper's claims that wait for data."""
    waiting: dict[tuple[str, str], list[str]] = {}
    for row in claims.values():
        if row["waits"]:
            waiting.setdefault((row["paper"], row["waits"]), []).append(row["claim"])
    return [
        textwrap.fill(f"Skipped, without {waits}, in {paper}: {', '.join(names)}.", 100)
        for (paper, waits), names in waiting.items()
    ]


def main(claims: Path, baseline: Path, xml: Path) -> int:
    """Print the outcome, write it as JUnit XML, and give the exit status."""
    ledger = read(claims)
    failures = moved(ledger, read(baseline))
    waiting = {
        name: row["note"] for name, row in ledger.items() if row["waits"] and name not in failures
    }
    xml.write_bytes(junit(list(ledger | dict.fromkeys(failures)), failures, waiting))
    for paragraph in skipped(ledger):
        print(paragraph)
    if lines := [f"{name}: {how}" for name, how in failures.items()]:
        print(f"Claims that moved from {baseline} ({len(lines)}):", *lines, sep="\n  ")
        print("If that is intended, update the baseline as docs/claims.md describes.")
        return 1
    checked = sum(not row["waits"] for row in ledger.values())
    print(f"{checked} claims match the baseline, and {len(ledger) - checked} were skipped.")
    return 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
