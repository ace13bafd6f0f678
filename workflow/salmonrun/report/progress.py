"""The progress of long work, for someone who waits at a terminal."""

import sys
from collections.abc import Callable, Iterable
from typing import TypeVar

from salmonrun.stats.parallel import shared

DELAY = 1.0  # seconds. Work that ends sooner shows nothing

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


def progress(
    items: Iterable[Item], doing: str, unit: str, total: int | None = None
) -> Iterable[Item]:
    """The items, counted by a bar that clears itself. Nothing shows unless stderr is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm  # noqa: PLC0415 (scripts and jobs need not load it)

    tqdm.monitor_interval = 0  # its thread would make a fork unsafe
    return tqdm(items, desc=doing, total=total, unit=unit, delay=DELAY, leave=False)


def each(
    work: Callable[[Item], Outcome], items: Iterable[Item], doing: str, unit: str, most: int = 4
) -> list[Outcome]:
    """The work's outcome for each item, shared among the cores that may be used, and counted."""
    listed = list(items)
    return list(progress(shared(work, listed, most), doing, unit, len(listed)))
