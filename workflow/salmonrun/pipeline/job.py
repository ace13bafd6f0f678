"""Run one stage: read its files, call its `run`, and write what that returns.

A stage is a module with a function `run`. Its positional parameters are input files, each read as
its annotation says; its keyword-only parameters are settings. It returns its outputs by name.
"""

import argparse
import importlib
import inspect
import json
import logging
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import TypeAdapter

from salmonrun.tables.errors import InputError
from salmonrun.tables.store import Tables, read_result, replacing, write_result

log = logging.getLogger(__name__)

STAND_IN = "stand_in"  # the folder of a paper's simulated results
Reader = Callable[[Path], pd.DataFrame]


def _opened(kind: Any, given: Any, read: Reader) -> Any:
    """An input, as its annotation asks for it."""
    openers: dict[Any, Callable[[], Any]] = {
        Path: lambda: Path(given),
        Path | None: lambda: Path(given),
        list[Path]: lambda: [Path(path) for path in given],
        pd.DataFrame: lambda: read(Path(given)),
        list[pd.DataFrame]: lambda: [read(Path(path)) for path in given],
        Tables: lambda: {Path(path).stem: read(Path(path)) for path in given},
    }
    return openers[kind]()


def call(
    stage: str,
    inputs: Mapping[str, Any],
    settings: Mapping[str, Any],
    read: Reader = read_result,
    function: str = "run",
) -> dict[str, Any]:
    """Call the stage with the inputs and the settings that its parameters name."""
    run = getattr(importlib.import_module(stage), function)
    arguments = {}
    for name, parameter in inspect.signature(run).parameters.items():
        given = settings if parameter.kind is parameter.KEYWORD_ONLY else inputs
        if name not in given and parameter.default is not parameter.empty:
            continue
        if given is settings:
            log.info("setting %s = %s", name, settings[name])
            arguments[name] = TypeAdapter(parameter.annotation).validate_python(settings[name])
        else:
            log.info("reading %s from %s", name, inputs[name])
            arguments[name] = _opened(parameter.annotation, inputs[name], read)
    return dict(run(**arguments))


def write(output: Any, path: Path) -> None:
    """Write an output whole, or not at all."""
    with replacing(path) as draft:
        if isinstance(output, pd.DataFrame):
            write_result(output, draft, simulated=STAND_IN in path.parts)
        elif isinstance(output, str):
            draft.write_text(output, encoding="utf-8")
        else:
            output.save(draft)
    log.info("wrote %s", path)


def main(arguments: list[str]) -> int:
    """Run a job's command line, and give its exit status."""
    parser = argparse.ArgumentParser("python -m salmonrun.pipeline", description=__doc__)
    parser.add_argument("stage", help="its module")
    for flag, what in {"--set": "settings", "--read": "inputs", "--write": "outputs"}.items():
        parser.add_argument(flag, type=json.loads, default={}, help=f"its {what} by name, as JSON")
    given = parser.parse_args(arguments)
    logging.basicConfig(format="%(asctime)s %(message)s")
    log.setLevel(logging.INFO)
    try:
        outputs = call(given.stage, given.read, given.set)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    for name, path in given.write.items():
        try:
            write(outputs[name], Path(path))
        except OSError as error:
            print(f"Error: {path} cannot be written: {error.strerror}.", file=sys.stderr)
            return 1
    return 0
