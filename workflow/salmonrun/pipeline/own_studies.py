"""The studies that a user lists in the configuration."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, Field, create_model, field_validator

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.study import Settings, Study
from salmonrun.pipeline.options import one_core, study_of
from salmonrun.tables.errors import InputError

RESERVED = ("index", "logs", "notebooks", "all")  # the workflow's own
FILES: dict[str, Any] = {
    file.key: (Path | None, None) for method in METHODS.values() for file in method.files
}
_Files = create_model("_Files", __base__=Settings, **FILES)


class OwnStudy(_Files):  # type: ignore[misc, valid-type]
    """One entry of `studies`. Paths start from the folder in which the workflow runs."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    name: str
    method: str
    title: str | None = Field(None, max_length=200)
    settings: dict[str, Any] | None = None

    @field_validator("name")
    @classmethod
    def _is_plain(cls, name: str) -> str:
        if not re.fullmatch(r"\w[\w-]{0,79}", name, re.ASCII):
            raise ValueError("Use up to 80 letters, digits, _ and -, and put other text in title")
        return name

    @field_validator("method")
    @classmethod
    def _is_known(cls, method: str) -> str:
        if method not in METHODS:
            raise ValueError(f"Use one of {', '.join(METHODS)}")
        return method

    def study(self) -> Study:
        """The study, if its settings are sound and its files exist."""
        files = {key: path.expanduser() for key in FILES if (path := getattr(self, key))}
        try:
            for key, path in files.items():
                if not path.is_file():
                    raise InputError(f"its {key}, {path}, is not a file. Check the path.")
            options = one_core(self.method) | (self.settings or {})
            return study_of(self.method, files, options, self.name, self.title)
        except InputError as error:
            raise InputError(f"Study {self.name}: {error}") from None


def check_names(studies: Sequence[OwnStudy], taken: Collection[str]) -> None:
    """Refuse a name that is in use. Case is ignored, as some file systems ignore it."""
    used = {name.casefold() for name in [*taken, *RESERVED]}
    for study in studies:
        if study.name.casefold() in used:
            raise InputError(
                f"Study {study.name}: a paper, a rule, a page or another study has that name. "
                "Choose another."
            )
        used.add(study.name.casefold())
