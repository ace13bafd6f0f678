"""The `salmonrun` command. Nothing scientific is imported until a study runs."""

import atexit
import gc
import io
import os
import sys

import typer

from salmonrun.cli.example import example
from salmonrun.cli.inspect import inspect
from salmonrun.cli.method import command
from salmonrun.cli.run import run
from salmonrun.methods.catalogue import METHODS
from salmonrun.pipeline.warm import THREADS
from salmonrun.tables.errors import InputError

app = typer.Typer(
    help="Replicate papers on Pacific salmon, and run their methods on your own data.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run)
for name, method in METHODS.items():
    app.command(name)(command(method))
app.command()(inspect)
app.command()(example)


def main() -> None:
    """Run the command. Bad input ends with one message and exit status 2."""
    # One thread, as in the workflow's jobs: sums then add up in the same order.
    os.environ.update(THREADS)
    gc.set_threshold(200_000)  # collecting as the libraries load is a fifth of a short command
    atexit.register(gc.freeze)  # nor need they be collected on the way out
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal may lack a name's letters
        sys.stdout.reconfigure(errors="replace")
    try:
        app()
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
