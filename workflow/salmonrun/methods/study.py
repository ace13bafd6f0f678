"""A study: one method, one data set and its settings."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, FilePath

from salmonrun.tables.choices import Choices

Seed = Annotated[int, Field(ge=0)]
Draws = Annotated[int, Field(ge=20, le=100_000)]  # of a stand-in
Replicates = Annotated[int, Field(ge=100, le=100_000)]


@dataclass(frozen=True)
class Help:
    """Offers a setting as a flag, a keyword and a study's key. Only the papers use any other."""

    text: str
    metavar: str | None = None
    panel: str | None = None  # of the command's help. By default, that of its group
    flag: str | None = None  # if that is not its name
    load: Callable[[Path], Any] | None = None  # in a command it names a file, which this reads


@dataclass(frozen=True)
class Group:
    """Offers the settings inside a setting, as if they stood beside it."""

    panel: str | None = None


READING = "Reading the file"
CHOICES = [field.name for field in fields(Choices)]
LastBrood = Annotated[int | None, Help("Leave out later broods’ recruits, as unfinished.", "YEAR")]
PredictSheet = Annotated[str | None, Help("The sheet of the rows to predict.", panel=READING)]
HatcherySuccess = Annotated[
    float, Field(ge=0, le=1), Help("In yearly counts, what a hatchery spawner counts for.")
]


class Settings(BaseModel):
    """Settings that refuse a key they do not know."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class PaperSettings(Settings):
    """A paper's part of the configuration."""

    originals: FilePath | None = None  # its own data, for someone who holds them

    public_files: ClassVar[Sequence[str]] = ()  # of data/sources.csv

    def studies(self) -> list["Study"]:
        """The studies that its report can need."""
        return []

    def on_originals(self) -> list["Study"]:
        """The studies of the paper's own data, if the user has them."""
        return []


def texts(values: Any) -> list[str]:
    """One value or several, as a cell would show them."""
    listed = values if isinstance(values, list | tuple | set) else [values]
    return ["" if value is None else str(value) for value in listed]


class Reading(Settings):
    """How to read a user's table, where the table itself leaves that open."""

    sheet: Annotated[str | None, Help("The sheet of a workbook.", panel=READING)] = None
    decimal: Annotated[
        Literal["point", "comma"] | None,
        Help("The decimal mark, where the file leaves it open.", panel=READING),
    ] = None
    keep: Annotated[
        dict[str, Annotated[list[str], BeforeValidator(texts)]],
        Help("Keep only those rows. May be repeated.", "COLUMN=VALUE", READING),
    ] = {}


class FileSettings(Reading):
    """The same, for a table whose columns play parts."""

    columns: Annotated[
        dict[str, str],
        Help(
            "Which column plays a part, as in recruits=Return. A+B joins two. May be repeated.",
            "PART=NAME",
            READING,
            "--column",
        ),
    ] = {}


class SeriesSettings(FileSettings):
    """The same, for a table of spawners and their recruits."""

    layout: Annotated[
        Literal["broods", "years"] | None,
        Help("Whether a row’s fish by age are one brood’s, or one year’s run.", panel=READING),
    ] = None


@dataclass(frozen=True)
class Study:
    """What a method's stages run on. `name` is also the folder of its results."""

    name: str
    method: str
    files: Mapping[str, Path]
    settings: Settings
    title: str | None = None
    stream: str = ""  # what its seed is drawn by, if not its name
    is_random: bool = True

    def arguments(self, seed: int) -> dict[str, Any]:
        """What a stage can ask for by name: each setting, and the study's own seed.

        A report asks for `settings`, which is all of them, with the seed as the user gave it.
        `choices` are those on how to read a file.
        """
        settings = self.settings.model_dump(mode="json")
        digest = hashlib.sha256(f"{seed}/{self.stream or self.name}".encode()).digest()
        return settings | {
            "choices": {key: settings[key] for key in CHOICES if key in settings},
            "seed": int.from_bytes(digest[:8]),
            "settings": {"title": self.title, "seed": seed if self.is_random else None} | settings,
        }
