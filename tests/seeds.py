"""Verdicts under five other seeds. It takes minutes, so only `make test-seeds` runs it."""

import os
from pathlib import Path

import pytest

from salmonrun.claims.check import moved, read
from salmonrun.project import DATA
from support import Folder

ORIGIN = os.environ.get("SALMONRUN_PUBLIC_DATA", "none")
BASELINES = DATA / "baselines"


@pytest.mark.parametrize("seed", [2, 3, 4, 5, 6])
def test_conclusions_hold_and_only_borderline_claims_flip(seed, tmp_path):
    origin = Path(ORIGIN).resolve() if Path(ORIGIN).is_dir() else ORIGIN
    settings = [f"seed={seed}", f"public_data={origin}"]
    Folder(tmp_path).build("results/claims.csv", "results/conclusions.csv", "--config", *settings)
    claims = read(tmp_path / "results/claims.csv")
    baseline = read(BASELINES / ("offline.csv" if ORIGIN == "none" else "public.csv"))
    flipped = [name for name, row in baseline.items() if row["verdict"] != claims[name]["verdict"]]
    conclusions = read(tmp_path / "results/conclusions.csv")
    turned = moved(conclusions, read(BASELINES / "conclusions.csv"), ["verdict", "later"])
    print(f"seed {seed} flips: {', '.join([*flipped, *turned])}")
    assert [name for name in flipped if "Borderline" not in baseline[name]["note"]] == []
    assert turned == {}
