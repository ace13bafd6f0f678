"""Stage: make landscapes on every core, until enough are within the bounds."""

import os
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.colors import is_color_like
from tqdm import tqdm

from salmonrun.methods.landscape import files
from salmonrun.methods.landscape.editing import Statistics
from salmonrun.methods.landscape.ingestion import restored
from salmonrun.methods.landscape.settings import COLUMNS, LandscapeSettings
from salmonrun.methods.landscape.steering import distance
from salmonrun.methods.landscape.trying import attempt
from salmonrun.report.text import listing
from salmonrun.tables.errors import InputError

REVIEW = {"thesis": 500, "steered": 40}  # tries between checks of the share that failed
SLOW = 2000  # units, above which those checks come four times as often
UNITS_AT_ONCE = 4_000_000  # over all the workers, which bounds the memory
NEAREST = "The nearest try reached n {}, area CV {:.1f}, degree mean {:.2f} and degree SD {:.2f}."


class Folder:
    """Files that wait in a temporary folder, until the runner says where they go."""

    def __init__(self) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        self.path = Path(self._scratch.name, "files")
        self.path.mkdir()

    def save(self, path: Path) -> None:
        """Move them there."""
        shutil.move(self.path, path)
        self.discard()

    def discard(self) -> None:
        """Delete what is left."""
        self._scratch.cleanup()


def run(
    bounds: pd.DataFrame, notes: pd.DataFrame, *, settings: dict[str, Any], seed: int
) -> dict[str, Any]:
    """Give every try, and the landscapes' files. A refusal starts with what a map measured."""
    folder = Folder()
    try:
        return {"tries": make(restored(settings, bounds), seed, folder.path), "files": folder}
    except InputError as error:
        folder.discard()
        raise InputError(" ".join([*notes["note"], str(error)])) from error
    except BaseException:
        folder.discard()
        raise


def _work(settings: LandscapeSettings, seed: int, folder: Path, number: int) -> dict[str, Any]:
    made = attempt(settings, seed, number)
    if made.met:
        (own := folder / f".{number}").mkdir()
        files.write(made.landscape, own / "x", settings)
    return {"try": number, "met": made.met, **files.summary_row(made)}


def make(settings: LandscapeSettings, seed: int, folder: Path) -> pd.DataFrame:
    """Write the landscapes and their summary into `folder`, and give every try."""
    for colour in [settings.look.line_colour, settings.look.hole_colour]:
        if not is_color_like(colour):
            raise InputError(f"{colour} is not a colour. Give a name such as grey, or #808080.")
    review, reps = REVIEW["thesis" if settings.controls else settings.method], settings.reps
    review //= 4 if settings.most_units > SLOW else 1
    room = int(UNITS_AT_ONCE // settings.most_units)
    workers = max(min(settings.cores or os.cpu_count() or 1, reps, room), 1)
    rows: list[dict[str, Any]] = []
    work, made = partial(_work, settings, seed, folder), 0
    with (
        ProcessPoolExecutor(workers) as pool,
        tqdm(total=reps, unit="map", miniters=0, leave=False, disable=None) as bar,
    ):
        while made < reps:  # a wave has no more tries than are still needed, so every hit is kept
            wave = range(len(rows), len(rows) + min(reps - made, review - len(rows) % review))
            for row in (pool.map if workers > 1 else map)(work, wave):
                rows.append(row)
                made += row["met"]
                bar.set_postfix(tries=len(rows), refresh=False)
                bar.update(row["met"])
            if made < reps and len(rows) % review == 0 and 1 - made / len(rows) > settings.effort:
                raise InputError(_why_not(pd.DataFrame(rows), settings))

    tries = pd.DataFrame(rows)
    hits = tries[tries["met"]]
    names = [f"{settings.name}{i:0{max(len(str(reps)), 2)}}" for i in range(1, reps + 1)]
    for name, number in zip(names, hits["try"], strict=True):
        for path in list((own := folder / f".{number}").iterdir()):
            path.rename(folder / (name + path.name.removeprefix("x")))
        own.rmdir()
    summary = hits.drop(columns=["try", "met"])
    summary.insert(0, "file", names)
    files.write_table(summary, folder / f"{settings.name}_summary.csv")
    if settings.save_fails:
        files.write_table(
            tries[~tries["met"]].drop(columns="met"), folder / f"{settings.name}_fails.csv"
        )
    return tries


def _why_not(tries: pd.DataFrame, settings: LandscapeSettings) -> str:
    missed = {
        name: f"{name} ran from {tries[column].min():.4g} to {tries[column].max():.4g}, "
        f"for bounds of {limits[0]:.4g} to {limits[1]:.4g}"
        for name, column in COLUMNS.items()
        if (limits := getattr(settings.bounds, name)) and not tries[column].between(*limits).all()
    }
    found = map(Statistics._make, tries[list(COLUMNS.values())].itertuples(index=False))
    nearest = min(found, key=lambda each: distance(each, each, settings.bounds)[0])
    flags = listing(f"--{name.replace('_', '-')} LO HI" for name in missed)
    return (
        f"Only {tries['met'].sum()} of {len(tries)} tries met the bounds: "
        f"{'; '.join(missed.values())}. {NEAREST.format(*nearest)} "
        f"Widen them with {flags}, or raise --effort. For a near-regular grid, use --points 0,N."
    )
