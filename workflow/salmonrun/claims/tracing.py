"""From a claim's value to the rule and the function that made it."""

import ast
import inspect
from collections.abc import Callable
from functools import cache
from typing import Any

from salmonrun.project import PACKAGE

PAPERS = "salmonrun.papers."


def callers() -> list[tuple[str, str]]:
    """The module and the name of each of a paper's functions that is running, innermost first."""
    found, frame = [], inspect.currentframe()
    while frame := frame and frame.f_back:
        if (module := frame.f_globals.get("__name__", "")).startswith(PAPERS):
            found.append((module.removeprefix(PAPERS), frame.f_code.co_qualname.split(".<")[0]))
    return found


def function() -> str:
    """The innermost, as `wang2009.values:table3`."""
    return next((f"{module}:{name}" for module, name in callers()), "")


def rule() -> str:
    """The rule of the outermost, which is a stage. A paper's rules bear their stages' names."""
    return next((module.replace(".", "_") for module, _ in reversed(callers())), "")


def name(function: Callable[..., Any]) -> str:
    """Any function of this package, as `stats.accuracy:mape`."""
    if not function.__module__.startswith("salmonrun."):
        raise ValueError(f"Name the function of ours that calls {function.__qualname__}.")
    return (
        f"{function.__module__.removeprefix('salmonrun.')}:{function.__qualname__.split('.<')[0]}"
    )


@cache
def source(function: str) -> str:
    """The code of a function, from its `name`."""
    module, _, names = function.partition(":")
    text = PACKAGE.joinpath(*module.split(".")).with_suffix(".py").read_text("utf-8")
    node: ast.AST = ast.parse(text)
    for part in names.split("."):
        node = next(
            each for each in ast.iter_child_nodes(node) if getattr(each, "name", "") == part
        )
    return ast.get_source_segment(text, node, padded=True) or ""
