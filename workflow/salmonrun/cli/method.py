"""A method's command, made from its declaration."""

import os
from collections.abc import Callable
from inspect import Parameter, Signature, cleandoc
from pathlib import Path
from typing import Annotated, Any, Literal, get_origin

import typer

from salmonrun.methods.declaration import File, Method
from salmonrun.pipeline.options import Option, options, study_of
from salmonrun.tables.errors import InputError

PAIRS = (tuple[float, float], tuple[int, int])


def command(method: Method) -> Callable[..., None]:
    """The function that typer turns into the command."""
    offered = list(options(method.settings))

    def run(out: Path, no_report: bool, seed: int = 1, **given: Any) -> None:
        from salmonrun.pipeline.direct import run_study
        from salmonrun.stats.parallel import CORES

        os.environ.setdefault(CORES, str(given.get("cores") or os.cpu_count()))
        files = {file.key: given.pop(_name(file)) for file in method.files}
        also_read = [given[each.name] for each in offered if each.help.load and given[each.name]]
        values = {each.name: _value(each, given[each.name]) for each in offered}
        study = study_of(method.name, files, values)
        result = run_study(study, seed, out, also_read, report=not no_report)
        lines = [f"Note: {note}" for note in result.notes] + result.findings
        lines += [f"Warning: {warning}" for warning in result.warnings]
        print(*lines, f"Tables: {out}" if no_report else f"Report: {out / 'report.html'}", sep="\n")

    out = typer.Option(metavar="DIR", help="The folder for the tables and report.html.")
    alone = typer.Option("--no-report", help="Write the tables alone, with no figures or page.")
    seed = typer.Option(min=0, help="The seed of the random numbers.")
    parameters = [
        *map(_file, method.files),
        _parameter("out", Path, out, Path(method.name)),
        *map(_flag, offered),
        *[_parameter("seed", int, seed, 1)] * method.is_random,
        _parameter("no_report", bool, alone, default=False),
    ]
    vars(run)["__signature__"] = Signature(parameters)
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    run.__doc__ = cleandoc(method.help)
    return run


def _parameter(name: str, kind: Any, shown: Any, default: Any = Parameter.empty) -> Parameter:
    return Parameter(
        name, Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[kind, shown]
    )


def _name(file: File) -> str:
    return "file" if file.key == "data" else file.key


def _file(file: File) -> Parameter:
    """The main table is the command's argument, and any other an option."""
    if file.key == "data":
        return _parameter(_name(file), Path, typer.Argument(help=file.help))
    shown = typer.Option(metavar=file.metavar, help=file.help)
    if file.is_needed:
        return _parameter(file.key, Path, shown)
    return _parameter(file.key, Path | None, shown, None)


def _flag(option: Option) -> Parameter:
    """A list is written `A,B`. Its text, like any other, is checked by the settings."""
    kind, said, default = option.kind, option.help, option.field.default
    metavar = said.metavar
    if said.load:
        kind, default = Path, None
    elif get_origin(kind) is dict:
        kind, default = list[str], None
    elif option.is_list and kind not in PAIRS:
        kind, default, metavar = str, ",".join(map(str, default or [])), metavar or "A,B"
    elif kind not in (bool, int, float, *PAIRS) and get_origin(kind) is not Literal:
        kind = str
    shown: bool | str = default != ""
    if option.is_dormant:
        shown, default = str(default or "") or False, "" if kind is str else None
    flag = said.flag or f"--{option.name.replace('_', '-')}"
    typed = typer.Option(
        flag, help=said.text, metavar=metavar, rich_help_panel=said.panel, show_default=shown
    )
    if option.field.is_required():
        return _parameter(option.name, kind, typed)
    return _parameter(option.name, kind | None if default is None else kind, typed, default)


def _value(option: Option, given: Any) -> Any:
    if given and option.help.load:
        return option.help.load(given)
    if given and get_origin(option.kind) is dict:
        return kept_values(given) if option.name == "keep" else column_pairs(given)
    return given


def kept_values(pairs: list[str]) -> dict[str, list[str]]:
    """The values to keep in each column, from `column=value` pairs."""
    kept: dict[str, list[str]] = {}
    for pair in pairs:
        column, sign, value = (text.strip() for text in pair.partition("="))
        if not column or not sign:
            raise InputError(f"--keep {pair}: write it as COLUMN=VALUE, such as UseFlag=1.")
        kept.setdefault(column, []).append(value)
    return kept


def column_pairs(pairs: list[str]) -> dict[str, str]:
    """The column chosen for each part, from `part=name` pairs."""
    chosen: dict[str, str] = {}
    for pair in pairs:
        part, _, name = (text.strip() for text in pair.partition("="))
        if not part or not name:
            raise InputError(f"--column {pair}: write it as PART=NAME, such as recruits=Return.")
        if chosen.setdefault(part, name) != name:
            raise InputError(f"--column names two columns for {part}. Keep one.")
    return chosen
