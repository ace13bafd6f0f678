"""From a method's options to a study. A command, a study in the workflow and a call share them."""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.study import Group, Help, Settings, Study
from salmonrun.methods.validation import validated
from salmonrun.tables.errors import InputError


@dataclass(frozen=True)
class Option:
    """A setting that users may give."""

    name: str
    field: FieldInfo
    help: Help
    group: str = ""  # the setting that it lies in
    is_dormant: bool = False  # that group is absent until one of its settings is given

    @property
    def kind(self) -> Any:
        """Its type, without None or constraints."""
        return bare(self.field.annotation)

    @property
    def is_list(self) -> bool:
        """Whether `A,B` can stand for it."""
        return get_origin(self.kind) in (list, tuple)


def bare(kind: Any) -> Any:
    """A type, without None or constraints."""
    if get_origin(kind) in (Annotated, Union, UnionType):
        return bare(next(each for each in get_args(kind) if each is not NoneType))
    return kind


def options(settings: type[Settings]) -> Iterator[Option]:
    """Those that have `Help`, with the method's own before those on how to read its file."""
    fields = settings.model_fields
    for name in sorted(fields, key=lambda name: name not in settings.__annotations__):
        for mark in (field := fields[name]).metadata:
            if isinstance(mark, Help):
                yield Option(name, field, mark)
            elif isinstance(mark, Group):
                for each in options(bare(field.annotation)):
                    shown = replace(each.help, panel=each.help.panel or mark.panel)
                    yield Option(each.name, each.field, shown, name, field.default is None)


def settings_of(method: str, given: Mapping[str, Any]) -> Settings:
    """Check the options. One that is None or empty has its default, and `A,B` is a list."""
    model = METHODS[method].settings
    offered = {option.name: option for option in options(model)}
    nested: dict[Any, Any] = {}
    for name, value in given.items():
        if not (option := offered.get(name)):
            close = difflib.get_close_matches(str(name), offered, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Use {', '.join(offered)}."
            raise InputError(f"{name} is not a setting of {method}. {hint}")
        if value is not None and not (isinstance(value, str) and not value):
            own = nested.setdefault(option.group, {}) if option.group else nested
            own[name] = listed(value) if option.is_list and isinstance(value, str) else value
    return validated(model, nested, unnamed={option.group for option in offered.values()})


def listed(text: str) -> list[str]:
    """The names in `A,B`."""
    return [name.strip() for name in text.split(",") if name.strip()]


def one_core(method: str) -> dict[str, int]:
    """The options that keep a method's stages to one process."""
    return {stage.threads: 1 for stage in METHODS[method].analysis if stage.threads}


def study_of(
    method: str,
    files: Mapping[str, Path | None],
    given: Mapping[str, Any],
    name: str = "",
    title: str | None = None,
) -> Study:
    """A user's study. Its random stream goes by its method, so its name changes no result."""
    declared = METHODS[method]
    paths = {key: path for key, path in files.items() if path}
    if extra := [key for key in paths if key not in {file.key for file in declared.files}]:
        raise InputError(f"{method} takes no file as {extra[0]}. Leave it out.")
    inputs = {}
    for file in declared.files:
        beside = file.beside(paths) if file.beside else None
        if path := paths.get(file.key, beside if beside and beside.is_file() else None):
            inputs[file.parameter] = path
        elif file.is_needed:
            raise InputError(f"{method} needs a file as {file.key}. Give its path.")
    settings = settings_of(method, given)
    return Study(name or method, method, inputs, settings, title, method, declared.is_random)
