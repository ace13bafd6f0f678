"""`salmonrun example`."""

import pkgutil
import shlex
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from salmonrun.methods.catalogue import METHODS
from salmonrun.tables.errors import InputError

Name = StrEnum("Name", list(METHODS))  # type: ignore[misc]


def example(
    method: Annotated[Name, Argument(help="The method to try.", metavar="METHOD")],
    out: Annotated[Path, Option(metavar="DIR", help="The folder for the file.")] = Path(),
) -> None:
    """Write a small input file to start from. Its data are simulated.

    Example: `salmonrun example recruitment`
    """
    from salmonrun.report.text import listing

    offer = METHODS[method].example
    texts = {
        out / f"example_{name}.csv": table.to_csv(index=False, lineterminator="\n")
        for name, table in pkgutil.resolve_name(offer.tables)(method).items()
    }
    command = f"salmonrun {method} {offer.arguments}"
    if offer.settings:
        entry = f"name: example_{method}\n    method: {method}\n    settings: {offer.settings}"
        texts = {out / f"example_{method}.yaml": f"studies:\n  - {entry}\n"}
        command = f"salmonrun run example_{method} --configfile {{}}"
    _write(texts)
    kind = "a study, since the method needs no table" if offer.settings else "simulated data"
    print(f"Wrote {listing(texts)}, with {kind}. Next:")
    print(command.format(*(shlex.quote(str(path)) for path in texts)))


def _write(texts: dict[Path, str]) -> None:
    from salmonrun.tables.store import replacing

    try:
        for path, text in texts.items():
            if path.exists() and path.read_bytes() != text.encode():
                raise InputError(f"{path} exists, and is not the example. Move it, or use --out.")
        for path, text in texts.items():
            with replacing(path) as draft:
                draft.write_bytes(text.encode())
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Change --out.") from error
