"""Lists each command's options in the manual, between a page's markers. `make docs` runs it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from inspect import Parameter, signature
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from typer.models import ArgumentInfo

from salmonrun.cli.method import command
from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.study import SeriesSettings
from salmonrun.pipeline.options import bare, options

DOCS = Path(__file__).parent
BLOCK = re.compile(r"(?<=<!-- options -->\n).*?(?=<!-- /options -->)", re.DOTALL)
SHARED = ["out", "seed", "no_report", *(option.name for option in options(SeriesSettings))]
SHARED_PAGE, SHARED_ANCHOR = "own-data.md", "shared-options"
METAVARS = {int: "N", float: "X", bool: ""}


@dataclass(frozen=True)
class Row:
    """An argument or an option, as a table shows it."""

    usage: str
    default: str
    meaning: str
    panel: str


def rows(method: str) -> dict[str, Row]:
    """All that a method's command takes, by name."""
    parameters = signature(command(METHODS[method])).parameters
    return {name: _row(parameter) for name, parameter in parameters.items()}


def _row(parameter: Parameter) -> Row:
    kind, shown = get_args(parameter.annotation)
    if isinstance(shown, ArgumentInfo):
        return Row("`FILE`", "required", shown.help or "", "")
    # Inside `Annotated`, typer keeps a flag's name as its `default`.
    named = isinstance(shown.default, str)
    flag = shown.default if named else f"--{parameter.name.replace('_', '-')}"
    usage = f"{flag} {shown.metavar or _metavar(bare(kind))}".strip()
    default = shown.show_default if isinstance(shown.show_default, str) else parameter.default
    return Row(f"`{usage}`", _default(default, flag), shown.help, shown.rich_help_panel or "")


def _metavar(kind: Any) -> str:
    if get_origin(kind) is Literal:
        return "|".join(get_args(kind))
    return METAVARS.get(kind, "TEXT")


def _default(value: Any, flag: str) -> str:
    if value is Parameter.empty:
        return "required"
    if isinstance(value, bool):
        on, _, off = flag.partition("/")
        return f"`{on if value else off}`" if off else "on" if value else "off"
    return "" if value is None else str(value).replace(",", ", ")


def _table(header: Sequence[str], body: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *body]
    escaped = ([cell.replace("|", r"\|") for cell in cells] for cells in lines)
    return "".join(f"| {' | '.join(cells)} |\n" for cells in escaped)


def own(method: str) -> str:
    """A method's own options, with a table for each panel of its help."""
    panels: dict[str, list[list[str]]] = {}
    for name, row in rows(method).items():
        if name not in SHARED:
            panels.setdefault(row.panel, []).append([row.usage, row.default, row.meaning])
    tables = [
        (f"**{panel}**\n\n" if panel else "") + _table(["Option", "Default", "Meaning"], body)
        for panel, body in sorted(panels.items(), key=lambda each: bool(each[0]))
    ]
    return "\n".join([*tables, f"See also [the shared options]({SHARED_PAGE}#{SHARED_ANCHOR}).\n"])


def shared() -> str:
    """The options that the methods share, each with the methods that lack it."""
    taken = {method: rows(method) for method in METHODS}
    body = []
    for name in SHARED:
        row = next(each[name] for each in taken.values() if name in each)
        lacking = ", ".join(f"`{method}`" for method in METHODS if name not in taken[method])
        default = "the method’s name" if name == "out" else row.default
        body.append([row.usage, default, row.meaning, lacking])
    return _table(["Option", "Default", "Meaning", "Not in"], body)


def pages() -> dict[Path, str]:
    """What each page should say. One without markers stays as it is."""
    blocks = {DOCS / f"{method}.md": own(method) for method in METHODS}
    blocks[DOCS / SHARED_PAGE] = shared()
    return {
        page: f"\n{block}\n".join(BLOCK.split(page.read_text("utf-8")))
        for page, block in blocks.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
