"""The configuration, validated, and the studies that it asks for."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pydantic import Field, create_model, field_validator

from salmonrun.methods.study import Seed, Settings, Study
from salmonrun.papers.catalogue import PAPERS
from salmonrun.pipeline.own_studies import OwnStudy
from salmonrun.tables.errors import InputError

PARTS: dict[str, Any] = {
    key: (part, Field({}, validate_default=True)) for key, part in PAPERS.items()
}
_Papers = create_model("_Papers", __base__=Settings, **PARTS)


class Config(_Papers):  # type: ignore[misc, valid-type]
    """`config.yaml`, which also has a part for each paper."""

    seed: Seed
    public_data: str  # none, download or a folder
    own: list[OwnStudy] = Field([], alias="studies")

    @field_validator("own", mode="before")
    @classmethod
    def _none_is_empty(cls, studies: Any) -> Any:
        return [] if studies is None else studies

    @field_validator("public_data")
    @classmethod
    def _is_an_origin(cls, origin: str) -> str:
        if origin in {"none", "download"}:
            return origin
        if not origin or not (folder := Path(origin).expanduser()).is_dir():
            raise ValueError("Give none, download, or a folder that exists")
        return str(folder)

    @property
    def public(self) -> bool:
        """Whether the studies on public data run."""
        return self.public_data != "none"

    def studies(self) -> dict[str, Study]:
        """Every study, by name. A paper's own stages are a study too, which bears its key."""
        papers = [Study(key, "paper", {}, getattr(self, key)) for key in PAPERS]
        studies = [study for key in PAPERS for study in getattr(self, key).studies()]
        studies += [study for key in PAPERS for study in getattr(self, key).on_originals()]
        own = [each.study() for each in self.own]
        every = {study.name: study for study in own + papers + studies}
        given = [path for study in own for path in study.files.values()]
        given += [value for each in papers for _, value in each.settings if isinstance(value, Path)]
        _keep_apart(given, every)
        return every


def _keep_apart(given: Iterable[Path], studies: Iterable[str]) -> None:
    """Refuse a user's file that lies among a study's results, where a job could delete it."""
    folders = {Path("results", name).resolve() for name in studies}
    for path in given:
        if not folders.isdisjoint(path.resolve().parents):
            raise InputError(
                f"{path} is in a folder of results, which the workflow overwrites. Move it out."
            )
