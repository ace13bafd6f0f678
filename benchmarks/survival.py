"""The ramp and its profiles beside R's bbmle, and the memory that twelve million fish take."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from benchmarks.measure import Result, command, r, seconds
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.methods.survival.profiles import Surface
from salmonrun.papers.passolt2012.stand_in import World
from salmonrun.project import DATA

FOLDER = DATA / "passolt2012"
FISH = 12_000_000


def cells(counts: Counts) -> pd.DataFrame:
    """A row for each year and length that has fish."""
    year, at = np.nonzero(tagged := counts.survived + counts.died)
    columns = {
        "length": counts.lengths[at],
        "tagged": tagged[year, at],
        "survived": counts.survived[year, at],
    }
    return pd.DataFrame({"year": 2000 + year, **columns}).astype(int)


def run() -> Iterator[Result]:
    """On the stand-in of the wild barged fish: 11 years, so 24 parameters."""
    printed = {path.stem: pd.read_csv(path) for path in FOLDER.glob("*.csv")}
    world = World.of("wild_barge", printed, yaml.safe_load((FOLDER / "stand_in.yaml").read_bytes()))
    counts, rng = world.draw(np.random.default_rng(1)), np.random.default_rng(2)
    with tempfile.TemporaryDirectory() as scratch:
        data, table = Path(scratch, "fish.csv"), cells(counts)
        table.to_csv(data, index=False)
        theirs, height, *found = map(float, r("survival.R", "bbmle", data, "lc", "sigma").split())
        surface = Surface(counts)
        ours = np.column_stack([surface.peak[0], surface.limits])
        gap = np.abs([ours[0], np.exp(ours[1])] - np.reshape(found, (2, 3))).max()
        text = (
            f"our peak is {surface.peak[1] - height:.1e} above bbmle's; estimates and limits agree"
        )
        yield Result(f"{text} to {gap:.3f} mm", surface.peak[1] > height - 1e-6 and gap < 0.1)
        time = seconds(lambda: Surface(counts).limits)
        text = f"fit and two profiles: {time:.2f} s, {theirs / time:.0f} times as fast as bbmle"
        yield Result(f"{text} ({theirs:.1f} s). Target: 25", theirs / time >= 25)

        data.write_text("tag,year,day,length,survived\n")
        for start in range(0, FISH, FISH // 12):
            rows = table.sample(FISH // 12, replace=True, weights="tagged", random_state=rng)
            fates = rng.random(len(rows)) < rows["survived"] / rows["tagged"]
            fish = rows.assign(day=rng.integers(90, 160, len(rows)), survived=1 * fates)
            fish = fish.set_axis(np.arange(start, start + len(rows)))[
                ["year", "day", "length", "survived"]
            ]
            fish.to_csv(data, mode="a", header=False)
        elapsed, peak = command("survival", data, "--out", Path(scratch, "out"))
        text = f"{FISH:,} fish, the whole command: {elapsed:.0f} s"
        yield Result(f"{text}, {peak:.2f} GB. Target: 2 GB", peak < 2)
