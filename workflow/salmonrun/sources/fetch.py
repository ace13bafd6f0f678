"""Gather public files into a folder, from a local copy or by download.

Run as `python -m salmonrun.sources.fetch ORIGIN FOLDER FILE...`, where ORIGIN is a folder or
`download`. This is the only module that opens a connection.
"""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pooch
from tqdm import tqdm

from salmonrun.sources.catalogue import Source, catalogue
from salmonrun.tables.errors import InputError
from salmonrun.tables.store import replacing

TIMEOUT = 30  # seconds without an answer
RETRIES = 3


def download(source: Source, cache: Path) -> None:
    """Put the file in the cache, unless it is there already with the pinned bytes."""
    if not (fault := source.fault(cache)):
        return
    if (cache / source.file).exists():
        print(f"{fault} Fetching it again.", file=sys.stderr)
    store = pooch.create(
        cache,
        base_url="",
        registry={source.file: source.sha256},
        urls={source.file: source.url},
        retry_if_failed=RETRIES,
    )
    tries = 0  # pooch tries again after a fault of the network, but not after one of the disk

    def counted(*arguments: Any) -> None:
        nonlocal tries
        tries += 1
        pooch.HTTPDownloader(bar, timeout=TIMEOUT)(*arguments)

    with tqdm(desc=source.file, total=source.size, unit="B", unit_scale=True, leave=False) as bar:
        try:
            store.fetch(source.file, downloader=counted)
        except (OSError, ValueError) as error:  # pooch raises ValueError for a wrong checksum
            cause = "It arrived cut off or altered" if type(error) is ValueError else error
            how = f" in {tries} tries" if tries > 1 else ""
            raise InputError(
                f"{source.file} could not be fetched from {source.url}{how}. "
                f"{cause}. Try again, or give a copy with public_data=FOLDER."
            ) from error


def gather(sources: Sequence[Source], origin: str, folder: Path) -> None:
    """Copy the files into `folder`: all of them whole, or none."""
    home = Path(origin)
    if origin == "download":
        home = Path(pooch.os_cache("salmonrun"))
        for source in sources:
            download(source, home)
    if faults := [fault for source in sources if (fault := source.fault(home))]:
        remedy = "Get each file again from its address in data/sources.csv, or use"
        raise InputError("\n".join([*faults, f"{remedy} public_data=download."]))
    with replacing(folder) as draft:
        draft.mkdir()
        for source in sources:
            shutil.copyfile(home / source.file, draft / source.file)


def main(origin: str, folder: str, *names: str) -> int:
    """Gather the named files, and give the exit status."""
    pooch.get_logger().setLevel("WARNING")
    try:
        gather([catalogue()[name] for name in names], origin, Path(folder))
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
