"""What a stage's source says about it. Nothing is imported, so Snakemake starts quickly."""

import ast
import hashlib
import re
from functools import cache
from importlib.metadata import version
from pathlib import Path

from salmonrun.project import LIBRARIES, PACKAGE
from salmonrun.tables.checksum import sha256

RUNNER = "salmonrun.pipeline.job"
IMPORT = re.compile(r"^\s*from (salmonrun[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
PLAIN_IMPORT = re.compile(r"^\s*import (salmonrun[\w.]*)", re.MULTILINE)


@cache
def _file(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


@cache
def _is_module(name: str) -> bool:
    return _file(name).is_file()


@cache
def _imports(module: str) -> set[str]:
    """The package's own modules that `module` imports."""
    text = _file(module).read_text(encoding="utf-8")
    found = set(PLAIN_IMPORT.findall(text))
    for origin, names in IMPORT.findall(text):
        found |= {origin, *(f"{origin}.{name}" for name in re.findall(r"\w+", names))}
    return {name for name in found if _is_module(name)}


def modules(stage: str) -> set[str]:
    """The stage's module, the runner, and all that they import from this package."""
    found: set[str] = set()
    waiting = {stage, RUNNER}
    while waiting:
        found |= waiting
        waiting = {name for module in waiting for name in _imports(module)} - found
    return found


@cache
def _listing(folder: Path) -> list[str]:
    return sorted(path.name for path in folder.iterdir())


@cache
def _checksums(module: str) -> str:
    """Of the module and of the files that share its name, such as its template."""
    file = _file(module)
    names = [name for name in _listing(file.parent) if name.startswith(f"{file.stem}.")]
    return " ".join(sha256(file.with_name(name)) for name in names)


@cache
def _versions() -> str:
    return " ".join(map(version, LIBRARIES))


@cache
def fingerprint(stage: str) -> str:
    """A hash that changes when any code that the stage runs does."""
    parts = [_versions(), *map(_checksums, sorted(modules(stage)))]
    return hashlib.sha256(" ".join(parts).encode()).hexdigest()[:16]


@cache
def setting_names(stage: str) -> list[str]:
    """The keyword-only parameters of the stage's `run`, which are the settings that it uses."""
    body = ast.parse(_file(stage).read_bytes()).body
    run = next(node for node in body if isinstance(node, ast.FunctionDef) and node.name == "run")
    return [argument.arg for argument in run.args.kwonlyargs]
