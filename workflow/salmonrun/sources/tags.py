"""Chinook smolts that were PIT-tagged at or above Lower Granite Dam."""

import subprocess
import tempfile
from pathlib import Path

import pandas as pd

from salmonrun.sources.catalogue import TAGS, TAGS_AS_TEXT, verified
from salmonrun.tables.errors import InputError

CONVERT = (
    "files <- commandArgs(TRUE); load(files[1]); write.csv(fit$df, files[2], row.names = FALSE)"
)
NAMES = {"y": "year", "l": "length", "j": "day", "nt": "tagged", "ns": "survived", "a": "upstream"}
BARGED, IN_RIVER = "LGRRBR", "LGRRRR"  # release sites at the dam
GRANDE_RONDE = "GRNTRP"
TRAPPED = {
    "rear_type": "rear",
    "adult_return": "survived",
    "year": "year",
    "rel_site2": "trap",
    "length": "length",
}


def lower_granite(folder: Path) -> pd.DataFrame:
    """Counts by year, length in mm, day of the year, and whether tagged `upstream` of the dam.

    The columns' meanings are inferred from their owner's scripts.
    """
    if (folder / TAGS_AS_TEXT).exists():
        return _read(verified(folder, TAGS_AS_TEXT))
    with tempfile.TemporaryDirectory() as scratch:
        text = Path(scratch, TAGS_AS_TEXT)
        command = ["Rscript", "-e", CONVERT, str(verified(folder, TAGS)), str(text)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            raise InputError(f"R could not open {folder / TAGS}: {done.stderr.strip()}")
        return _read(text)


def _read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, usecols=list(NAMES)).rename(columns=NAMES)


def returners(path: Path) -> pd.DataFrame:
    """Wild adults that were tagged at the dam as smolts: the year, length in mm, and if `barged`.

    A fish that was barged from a lower dam counts as left in the river, as its release site has it.
    """
    fish = pd.read_csv(path, usecols=["rel_site", "length", "juv_lgr_first"]).dropna()
    fish = fish[fish["rel_site"].isin([BARGED, IN_RIVER])]
    year = fish["juv_lgr_first"].str[:4].astype(int)
    barged = (fish["rel_site"] == BARGED).astype(int)
    return pd.DataFrame({"year": year, "length": fish["length"], "barged": barged})


def trapped(path: Path) -> pd.DataFrame:
    """Smolts that were tagged at traps above the dam, and seen again at Bonneville or below."""
    fish = pd.read_csv(path, usecols=list(TRAPPED)).rename(columns=TRAPPED)
    return fish.assign(rear=fish["rear"].map({"W": "wild", "H": "hatchery"}))
