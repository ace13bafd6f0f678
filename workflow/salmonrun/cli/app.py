"""The `salmonrun` command. Nothing scientific is imported until a study runs."""

import io
import os
import sys
from collections.abc import Iterable

import typer

from salmonrun.cli.example import example
from salmonrun.cli.inspect import inspect
from salmonrun.cli.method import command
from salmonrun.cli.run import run
from salmonrun.methods.catalogue import METHODS
from salmonrun.pipeline.memory import favour_speed
from salmonrun.pipeline.warm import THREADS
from salmonrun.tables.errors import InputError


def application(methods: Iterable[str] = METHODS) -> typer.Typer:
    """The command, with a subcommand for each of these methods."""
    app = typer.Typer(
        help="Replicate papers on Pacific salmon, and run their methods on your own data.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode="markdown",
    )
    app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run)
    for name in methods:
        app.command(name)(command(METHODS[name]))
    app.command()(inspect)
    app.command()(example)
    return app


def main() -> None:
    """Run the command. Bad input ends with one message and exit status 2."""
    # One thread, as in the workflow's jobs: sums then add up in the same order.
    os.environ.update(THREADS)
    favour_speed()
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal may lack a name's letters
        sys.stdout.reconfigure(errors="replace")
    named = [name for name in METHODS if name in sys.argv[1:2]]
    try:
        application(named or METHODS)()
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
