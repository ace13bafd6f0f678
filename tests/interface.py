"""What a release offers to programs. To record the installed salmonrun's interface:

python tests/interface.py > tests/reference/release_N.yaml
"""

import dataclasses
import enum
import inspect
import re
import sys
import tempfile
import typing
from pathlib import Path

import pandas as pd
import pytest
import typer
import yaml

from salmonrun import api
from salmonrun.cli.app import application
from salmonrun.project import ROOT
from support import Folder, salmonrun

EXAMPLES = {  # each command's arguments, on its example
    "forecast": "example_forecast.csv --covariates sst,flow",
    "subsets": "example_subsets.csv --response log_return --label brood_year",
    "habitat": "example_habitat.csv --attributes example_attributes.csv --fixed stream_km",
    "recruitment": "example_recruitment.csv",
    "goals": "example_goals.csv --goal 4000 6000",
    "outlook": "example_outlook.csv --spawners example_spawners.csv",
    "viability": "--models ricker --variances 0.4",
    "survival": "example_survival.csv",
    "landscape": "--reps 2 --n 40 60",
}


def choices(kind):
    """The words that a Literal allows, also inside a union, or an enumeration."""
    if isinstance(kind, enum.EnumType):
        return list(map(str, kind))
    return (
        [kind] if isinstance(kind, str) else [w for k in typing.get_args(kind) for w in choices(k)]
    )


def commands():
    """Each command's arguments in order, and its flags with their number of values and default."""
    found = {}
    for name, command in typer.main.get_command(application()).commands.items():
        flags = {
            flag: {
                "values": 0 if each.is_flag else each.nargs,
                "default": str(each.default),
                "choices": choices(each.type_descriptor.annotation),
            }
            for each in command.params
            if each.param_type_name == "option"
            for flag in each.opts + each.secondary_opts
        }
        arguments = [each.name for each in command.params if each.param_type_name == "argument"]
        found[name] = {"arguments": " ".join(arguments), "flags": flags}
    return found


def python():
    """The functions' parameters, and the result's fields."""
    functions = [name for name in api.__all__ if inspect.isfunction(getattr(api, name))]
    return {
        "names": sorted(api.__all__),
        "Result": [field.name for field in dataclasses.fields(api.Result)],
        **{
            name: {
                each.name: f"{each.kind.description} {i * (each.kind < each.KEYWORD_ONLY)}"
                for i, each in enumerate(inspect.signature(getattr(api, name)).parameters.values())
                if each.kind != each.VAR_KEYWORD
            }
            for name in functions
        },
    }


def settings(method):
    """The keywords of its function, and a study's `settings`: an unknown one has them listed."""
    files = {"habitat": ["a", "b"], "viability": [], "landscape": []}.get(method, ["a"])
    with pytest.raises(api.InputError) as error:
        getattr(api, method)(
            *files, **{"?": 1}, **({"response": "y"} if method == "subsets" else {})
        )
    return sorted(re.findall(r"\w+", str(error.value).partition(" Use ")[2]))


def outputs(method, folder):
    """Run a command on its example. Give the files that it wrote, each with its columns."""
    salmonrun("example", method, cwd=folder)
    done = salmonrun(method, *EXAMPLES[method].split(), "--out", "out", cwd=folder)
    assert done.returncode == 0, done.stderr
    files = (path for path in (folder / "out").iterdir() if path.name != ".salmonrun")
    return {
        path.name: list(pd.read_csv(path, nrows=0)) if path.suffix == ".csv" else []
        for path in sorted(files)
    }


def rules(folder):
    """The workflow's rules and targets."""
    with Folder(folder).start("--list-rules", "--config", "public_data=download") as process:
        return sorted(line for line in process.communicate()[0].splitlines() if line.isidentifier())


def record(scratch):
    """All of it, with the default configuration and the list that each `--out` folder keeps."""
    found = {"commands": commands(), "python": python(), "rules": rules(scratch)}
    found |= {"config": yaml.safe_load((ROOT / "config.yaml").read_bytes())}
    found |= {"settings": {method: settings(method) for method in EXAMPLES}}
    found |= {"outputs": {}, "manifests": {}}
    for method in EXAMPLES:
        (folder := scratch / method).mkdir()
        found["outputs"][method] = outputs(method, folder)
        found["manifests"][method] = (folder / "out/.salmonrun").read_text().splitlines()
    return found


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        yaml.safe_dump(record(Path(scratch)), sys.stdout, default_flow_style=None, width=120)
