"""Sharing a loop among cores. Only the console command turns this on: a job has its own threads."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import Any, TypeVar

CORES = "SALMONRUN_CORES"  # the environment variable that says how many may be used
FEWEST = 3  # items that repay the forks

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_loop: list[Any] = []  # the work and its items, which a fork inherits and so needs no copy of


def usable_cores() -> int:
    """How many may be used. One, where a fork would be unsafe or a loop already has them all."""
    given = os.environ.get(CORES, "")
    can_fork = sys.platform == "linux" and threading.active_count() == 1 and not _loop
    return int(given) if given.isdecimal() and can_fork else 1


def shared(
    work: Callable[[Item], Outcome], items: Sequence[Item], most: int = 4
) -> Iterator[Outcome]:
    """`map`, on at `most` so many cores.

    The work must return all that it finds, and its items must share no random generator.
    """
    cores = min(usable_cores(), most, len(items))
    if cores < 2 or len(items) < FEWEST:
        yield from map(work, items)
        return
    _loop[:] = work, items
    try:
        with ProcessPoolExecutor(cores, multiprocessing.get_context("fork")) as pool:
            yield from pool.map(_one, range(len(items)), chunksize=len(items) // (16 * cores) + 1)
    finally:
        _loop.clear()


def _one(index: int) -> Any:
    work, items = _loop
    return work(items[index])
