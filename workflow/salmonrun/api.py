"""A method's options are those of its command, with underscores for hyphens.

A table is a data frame, or the path of a file. Nothing is kept on disk unless `out` names a folder.
"""

import tempfile
from collections.abc import Callable
from inspect import Parameter, Signature
from os import PathLike
from pathlib import Path
from typing import Any

import matplotlib
import pandas as pd
from pydantic import StrictBool

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.declaration import Method
from salmonrun.methods.study import Seed, Settings
from salmonrun.methods.validation import validated
from salmonrun.pipeline.direct import Result, run_study
from salmonrun.pipeline.options import one_core, options, study_of
from salmonrun.tables.errors import InputError

__all__ = ["InputError", "Result", *METHODS]  # noqa: PLE0604

Table = pd.DataFrame | str | PathLike[str]


class _Call(Settings):
    seed: Seed
    report: StrictBool


def _function(method: Method) -> Callable[..., Result]:
    """A method's function: the tables that it needs, and then keywords."""
    positional, keyword = Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY
    defaults: dict[str, Any] = {file.key: None for file in method.files if not file.is_needed}
    for option in options(method.settings):
        default = None if option.is_dormant else option.field.default
        defaults[option.name] = Parameter.empty if option.field.is_required() else default
    defaults |= one_core(method.name)  # more need a script that is safe to import
    defaults |= {"out": None, "seed": 1, "report": True}
    tables = [
        Parameter(file.key, positional, annotation=Table) for file in method.files if file.is_needed
    ]
    keywords = [Parameter(name, keyword, default=value) for name, value in defaults.items()]

    def function(*given: Table, **named: Any) -> Result:
        lenient = Signature([*tables, Parameter("options", Parameter.VAR_KEYWORD)])
        try:
            arguments = lenient.bind(*given, **named).arguments
        except TypeError as error:
            raise TypeError(f"{method.name}(): {error}") from None
        values = one_core(method.name) | arguments.pop("options", {}) | arguments
        files = {file.key: values.pop(file.key, None) for file in method.files}
        return _run(method.name, files, **values)

    vars(function)["__signature__"] = Signature([*tables, *keywords], return_annotation=Result)
    function.__name__ = function.__qualname__ = method.name
    function.__doc__ = f"{method.help.splitlines()[0]}\n\n{__doc__}"
    return function


def __getattr__(name: str) -> Callable[..., Result]:
    """Tells type checkers of the functions, which are made below."""
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


globals().update({name: _function(method) for name, method in METHODS.items()})


def _run(
    method: str,
    tables: dict[str, Any],
    /,
    *,
    out: str | PathLike[str] | None = None,
    seed: int = 1,
    report: bool = True,
    **given: Any,
) -> Result:
    seed = validated(_Call, {"seed": seed, "report": report}).seed
    with tempfile.TemporaryDirectory() as scratch, matplotlib.rc_context():
        files = {
            key: _file(table, Path(scratch, f"{key}.csv"))
            for key, table in tables.items()
            if table is not None
        }
        try:
            study = study_of(method, files, given)
            return run_study(study, seed, Path(out) if out else None, report=report)
        except InputError as error:
            raise InputError(str(error).replace(f"{scratch}/", "")) from None


def _file(table: Table, path: Path) -> Path:
    """A data frame goes through the same reader as a file, and so gets the same checks."""
    if not isinstance(table, pd.DataFrame):
        return Path(table)
    table.to_csv(path, index=all(name is not None for name in table.index.names))
    return path
