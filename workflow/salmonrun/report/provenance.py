"""What a report was made from."""

import platform
import subprocess
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from salmonrun.project import LIBRARIES, ROOT
from salmonrun.tables.checksum import sha256


@dataclass(frozen=True)
class Provenance:
    """Each input's checksum, each setting, and the software."""

    checksums: Mapping[str, str]
    settings: Mapping[str, Any]
    versions: Mapping[str, str]
    commit: str | None


def provenance(files: Iterable[Path], settings: Mapping[str, Any]) -> Provenance:
    """Record these input files and settings, and the software that is running."""
    return Provenance(
        checksums={path.name: sha256(path) for path in files},
        settings=dict(_flatten(settings)),
        versions=versions(),
        commit=_commit(),
    )


@cache
def versions() -> Mapping[str, str]:
    """Of Python, and of the packages on which results depend."""
    packages = {name: version(name) for name in ["salmonrun", "snakemake", *LIBRARIES]}
    return {"Python": platform.python_version(), **packages}


def _flatten(settings: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{prefix}{key}.")
        elif value is not None and value != [] and (key, value) != ("simulated", False):
            yield prefix + key, value


def _commit() -> str | None:
    """The checkout's commit. An installed package has none."""
    if not (ROOT / ".git").exists():
        return None
    changes = "--dirty= with uncommitted changes"
    command = ["git", "describe", "--always", "--abbrev=40", "--exclude=*", changes]
    try:
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
