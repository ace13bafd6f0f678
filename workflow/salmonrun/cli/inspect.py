"""`salmonrun inspect`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from salmonrun.cli.method import column_pairs, kept_values


def inspect(
    file: Annotated[Path, typer.Argument(help="A table, a workbook or a map.")],
    *,
    sheet: Annotated[str | None, typer.Option(help="One sheet. By default, each in turn.")] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="PART=NAME", help="Which column plays a part.")
    ] = None,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="COLUMN=VALUE", help="Keep only those rows.")
    ] = None,
    layout: Annotated[
        Literal["broods", "years"] | None,
        typer.Option(help="Whether a row’s fish by age are one brood’s, or one year’s run."),
    ] = None,
) -> None:
    """Show how a file would be read, and the commands that it suits. Nothing is fitted or written.

    Example: `salmonrun inspect sockeye.xlsx`
    """
    from salmonrun.pipeline.inspection import inspection

    given = {"sheet": sheet, "decimal": decimal, "layout": layout}
    chosen = {"columns": column_pairs(column or []), "keep": kept_values(keep or [])}
    print("\n".join(inspection(file, given | chosen)).rstrip())
