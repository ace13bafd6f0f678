"""The progress of long work, for someone who waits at a terminal."""

import sys
from collections.abc import Iterable
from typing import TypeVar

DELAY = 1.0  # seconds. Work that ends sooner shows nothing

Item = TypeVar("Item")


def progress(items: Iterable[Item], doing: str, unit: str) -> Iterable[Item]:
    """The items, counted by a bar that clears itself. Nothing shows unless stderr is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm  # noqa: PLC0415 (scripts and jobs need not load it)

    return tqdm(items, desc=doing, unit=unit, delay=DELAY, leave=False)
