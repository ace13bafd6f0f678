"""The replication check: has any claim or conclusion moved from the committed baseline?

Run as `python -m salmonrun.claims.check CLAIMS BASELINE CONCLUSIONS BASELINE JUNIT`.
"""

import csv
import math
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

from salmonrun.claims.junit import junit

RELATIVE = 1e-6  # what rounding on another machine can explain
ABSOLUTE = 1e-12  # for values that are zero but for rounding
COMPARED = (
    *("published", "recomputed", "tolerance", "lower", "upper"),
    *("evidence", "verdict", "origin"),
)
DECIDED = ("statement", "claims", "later_claims", "rule", "verdict", "evidence", "later")
RECORDED = "Recorded from the run on public data, and not recomputed."

Ledger = dict[str, dict[str, str]]


def read(path: Path) -> Ledger:
    """The rows of a table of claims or of conclusions, by paper and name."""
    with path.open(encoding="utf-8", newline="") as file:
        return {
            f"{row['paper']} {row.get('claim') or 'conclusion ' + row['conclusion']}": row
            for row in csv.DictReader(file)
        }


def _same(old: str, new: str) -> bool:
    try:
        return old == new or math.isclose(
            float(old), float(new), rel_tol=RELATIVE, abs_tol=ABSOLUTE
        )
    except ValueError:
        return False


def moved(claims: Ledger, baseline: Ledger, columns: Sequence[str] = COMPARED) -> dict[str, str]:
    """What befell each row that changed, appeared or vanished. One that waits is skipped."""
    found = {name: "is in the baseline, but is gone" for name in baseline if name not in claims}
    for name, new in claims.items():
        if (old := baseline.get(name)) is None:
            found[name] = "is not in the baseline"
        elif not new.get("waits") and (
            changed := [c for c in columns if not _same(old[c], new[c])]
        ):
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


def main(claims: Path, baseline: Path, conclusions: Path, concluded: Path, xml: Path) -> int:
    """Print the outcome, write it as JUnit XML, and give the exit status."""
    ledger, decided = read(claims), read(conclusions)
    changes = {
        f"Claims that moved from {baseline}": moved(ledger, read(baseline)),
        f"Conclusions that moved from {concluded}": moved(decided, read(concluded), DECIDED),
    }
    failures = {name: how for found in changes.values() for name, how in found.items()}
    waiting = {name: row["note"] for name, row in ledger.items() if row["waits"]}
    recorded = {
        name: RECORDED for name, row in decided.items() if "verdict" in row["recorded_parts"]
    }
    skips = {name: why for name, why in (waiting | recorded).items() if name not in failures}
    xml.write_bytes(junit(list(ledger | decided | dict.fromkeys(failures)), failures, skips))
    for paragraph in skipped(ledger):
        print(paragraph)
    for title, found in changes.items():
        if lines := [f"{name}: {how}" for name, how in found.items()]:
            print(f"{title} ({len(lines)}):", *lines, sep="\n  ")
    if failures:
        print("If that is intended, update the baseline as docs/claims.md describes.")
        return 1
    print(
        f"{len(ledger) - len(waiting)} claims match the baseline, and {len(waiting)} were skipped."
    )
    print(
        f"{len(decided) - len(recorded)} conclusions match it, "
        f"and {len(recorded)} were recorded and not recomputed."
    )
    return 0


if __name__ == "__main__":
    sys.exit(main(*map(Path, sys.argv[1:])))
