"""What a method declares. Its rules, command, function, studies and Slurm groups follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from salmonrun.methods.study import Settings


@dataclass(frozen=True)
class File:
    """A user's file. `key` is its name in a study, in a call and, after `--`, in a command."""

    key: str
    parameter: str  # of the stages that read it
    help: str
    is_needed: bool = True
    metavar: str = "FILE"
    beside: Callable[[Mapping[str, Path]], Path | None] | None = None  # where it lies, if not given


@dataclass(frozen=True)
class Split:
    """In the workflow, a stage gets a job for each value of a setting, and a rule to join them."""

    setting: str
    parameter: str  # of the stage, which takes one value


@dataclass(frozen=True)
class Stage:
    """A module's function `run`, with the tables that it reads and writes, named between spaces.

    A name that ends in a slash is a folder.
    """

    name: str  # its rule is METHOD_NAME
    module: str  # in the method's package
    writes: str
    reads: str = ""  # each is a parameter
    tables: str = ""  # these are passed together, as `tables`
    reads_files: bool = False  # the user's
    resources: Mapping[str, int] = field(default_factory=dict)  # mem_mb, and runtime in minutes
    threads: str = ""  # the setting that gives their number
    split: Split | None = None

    def inputs(self, folder: str | Path) -> dict[str, Any]:
        """The paths of the results that it reads, by its parameters' names."""
        together = {"tables": list(paths(self.tables, folder).values())} if self.tables else {}
        return paths(self.reads, folder) | together


@dataclass(frozen=True)
class Example:
    """What `salmonrun example` offers: a command on simulated tables, or else a study."""

    arguments: str = ""  # with {} for each table
    settings: str = ""  # of the study, as YAML
    tables: str = "salmonrun.methods.examples:example"  # gives them, from the method's name


@dataclass(frozen=True)
class Method:
    """Its package also has the stages `figures` and `report`, which `--no-report` leaves out.

    The findings and warnings then come from `says`, a function beside the report's `run`.
    """

    package: str
    help: str  # of its command, in Markdown. The first line is a summary
    settings: type[Settings]
    files: tuple[File, ...]
    analysis: tuple[Stage, ...]
    figures: Stage
    example: Example
    is_random: bool = True
    preview: str = ""  # MODULE:FUNCTION in its package, which gives a `Preview` of a table

    @property
    def name(self) -> str:
        """That of its command."""
        return self.package.rpartition(".")[2]

    @property
    def tables(self) -> list[str]:
        """The names of all that the analysis writes."""
        names = (name for stage in self.analysis for name in stage.writes.split())
        return [name for name in names if not name.endswith("/")]

    @property
    def report(self) -> Stage:
        """The last stage, which reads everything."""
        return Stage(
            "report",
            "report",
            writes="report findings",
            reads="figures/",
            tables=" ".join(self.tables),
            reads_files=True,
        )


def main_table(help: str) -> File:  # noqa: A002
    """A method's main table."""
    return File("data", "source", help)


def drawing(**reading: Any) -> Stage:
    """The stage that draws a method's figures."""
    return Stage("figures", "figures", writes="figures/", **reading)


def paths(names: str, folder: str | Path) -> dict[str, str]:
    """Where these tables and folders lie, by name."""
    return {
        name.rstrip("/"): f"{folder}/{name.rstrip('/') if name.endswith('/') else name + '.csv'}"
        for name in names.split()
    }
