"""A second process that loads a module early, and later does some work that needs it."""

import importlib
import multiprocessing
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Self

from salmonrun.stats.parallel import usable_cores


class Standby:
    """The work must write all that it makes to disk. With no core to spare, `finish` does it."""

    def __init__(self, module: str, work: Callable[[], None]) -> None:
        self._module, self._work, self._has_begun = module, work, False
        self._is_forked = usable_cores() > 1

    def __enter__(self) -> Self:
        """Fork, and let the fork load the module."""
        if self._is_forked:
            self._ours, self._theirs = multiprocessing.Pipe()
            self._fork = multiprocessing.get_context("fork").Process(target=self._serve)
            self._fork.start()
            self._theirs.close()
        return self

    def begin(self) -> None:
        """Let the work start."""
        if self._is_forked:
            self._has_begun = True
            with suppress(OSError):  # `finish` says what became of the fork
                self._ours.send(None)

    def finish(self) -> None:
        """Wait for the work that has begun, and raise its error, if any."""
        if not self._is_forked:
            self._work()
            return
        try:
            error = self._ours.recv()
        except (EOFError, OSError):
            error = RuntimeError(f"{self._module} was killed, perhaps for want of memory.")
        if error:
            raise error

    def __exit__(self, *_: object) -> None:
        """Leave no process behind. One that is at work may have forks of its own to end."""
        if self._is_forked:
            if not self._has_begun:
                self._fork.kill()
            self._ours.close()
            self._fork.join()

    def _serve(self) -> None:
        self._ours.close()
        outcome = None
        try:
            importlib.import_module(self._module)
            self._theirs.recv()
            self._work()
        except BaseException as error:
            error.add_note(traceback.format_exc())  # a traceback cannot be sent
            outcome = error
        with suppress(OSError):
            self._theirs.send(outcome)
