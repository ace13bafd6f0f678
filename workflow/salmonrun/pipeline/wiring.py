"""What the rules use to wire files to stages."""

import json
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.declaration import Split, Stage
from salmonrun.papers.catalogue import PAPERS
from salmonrun.pipeline import source
from salmonrun.pipeline.config import Config
from salmonrun.project import DATA
from salmonrun.sources.catalogue import TAGS, TAGS_AS_TEXT, catalogue
from salmonrun.tables.checksum import sha256
from salmonrun.tables.errors import InputError

Sources = Callable[[Any], Mapping[str, Any]]


def tables(folder: str, names: str) -> list[str]:
    """The paths of the result tables that `names` lists, between spaces."""
    return [f"results/{folder}/{name}.csv" for name in names.split()]


@contextmanager
def refusing() -> Iterator[None]:
    """End the run with one message and exit status 2, if the configuration is bad."""
    try:
        yield
    except InputError as error:
        print(f"Error in the configuration: {error}", file=sys.stderr)
        sys.exit(2)


class Wiring:
    """Gives each rule its `params`. Snakemake reruns a job when any of them changes."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.studies = config.studies()

    def names(self, method: str) -> str:
        """The constraint on a method's wildcard, which bears its name and matches its studies."""
        names = [name for name, study in self.studies.items() if study.method == method]
        return "|".join(names) or "(?!)"

    def files(self, wildcards: Any) -> dict[str, Path]:
        """The data files of the study that the wildcards name."""
        return dict(self.studies[wildcards[0]].files)

    def inputs(self, wildcards: Any) -> dict[str, Path]:
        """Those that Snakemake can take as inputs: it would read braces as a wildcard."""
        return {name: path for name, path in self.files(wildcards).items() if "{" not in str(path)}

    def study_tables(self, name: str) -> list[str]:
        """The paths of all of a study's tables. None, if this run has no such study."""
        study = self.studies.get(name)
        return tables(name, " ".join(METHODS[study.method].tables)) if study else []

    def threads(self, stage: Stage) -> int | Callable[[Any], int]:
        """A stage's threads: one, unless a setting of its study gives them."""
        if not stage.threads:
            return 1
        return lambda wildcards: getattr(self.studies[wildcards[0]].settings, stage.threads)

    def parts(self, split: Split) -> Callable[[Any], list[str]]:
        """The tables of a split stage's jobs."""

        def parts(wildcards: Any) -> list[str]:
            values = getattr(self.studies[wildcards[0]].settings, split.setting)
            return tables(f"{wildcards[0]}/chunks", " ".join(dict.fromkeys(values)))

        return parts

    def _has_tags_as_text(self) -> bool:
        origin = self.config.public_data
        return origin != "download" and Path(origin, TAGS_AS_TEXT).exists()

    @property
    def lacking(self) -> list[str]:
        """What the run lacks that some claims need. Only R opens the public file of tagged fish."""
        if not self.config.public:
            return ["public data"]
        return [] if self._has_tags_as_text() or shutil.which("Rscript") else ["R"]

    def public_files(self, wildcards: Any) -> list[str]:
        """The names of the public files that a paper needs."""
        names = getattr(self.config, wildcards.paper).public_files
        return [
            TAGS_AS_TEXT if name == TAGS and self._has_tags_as_text() else name for name in names
        ]

    def public_faults(self, wildcards: Any) -> list[str | None]:
        """The state of a local copy. A file that goes bad after one run then stops the next."""
        if self.config.public_data == "download":
            return []
        folder = Path(self.config.public_data)
        return [catalogue()[name].fault(folder) for name in self.public_files(wildcards)]

    def on_originals(self, paper: str) -> list[str]:
        """The names of the studies of a paper's original data."""
        return [study.name for study in getattr(self.config, paper).on_originals()]

    def merged(self, paper: str) -> list[str]:
        """The ledger with the verdicts on those data, if there is one."""
        return tables(paper, "originals/merged") if self.on_originals(paper) else []

    def if_public(self, paths: list[str]) -> list[str]:
        """These inputs, if the run has public data."""
        return paths if self.config.public else []

    @staticmethod
    def shipped(paper: str, **names: str | list[str]) -> Sources:
        """Inputs from the paper's folder of data, by the names that a stage gives them."""
        folder = DATA / paper
        return lambda _: {
            key: folder / name if isinstance(name, str) else [folder / each for each in name]
            for key, name in names.items()
        }

    def all_shipped(self, paper: str) -> Sources:
        """Every file of the paper's folder of data, as `sources`."""
        return self.shipped(
            paper, sources=(DATA / paper / "shipped.txt").read_text("utf-8").split()
        )

    def _is_made(self, path: Path) -> bool:
        return any(path.parts[:2] == ("results", key) for key in PAPERS)

    def stage(
        self, module: str, sources: Sources | None = None, study: str | None = None
    ) -> dict[str, Any]:
        """The `params` that run `module`, and that change with its code, data or settings.

        `sources` gives the inputs that no rule makes. Their checksums catch a file that is swapped
        for an older one. Settings come from `study`, or else from the study in the wildcards.
        A stage can also ask for a wildcard by its name.
        """
        module = f"salmonrun.{module.removeprefix('salmonrun.')}"

        def settings(wildcards: Any) -> str:
            if not (names := source.setting_names(module)):
                return "{}"
            offered = self.studies[study or wildcards[0]].arguments(self.config.seed)
            offered |= {"public": self.config.public, "lacking": self.lacking}
            offered["own"] = [(each.name, each.method, each.title) for each in self.config.own]
            offered |= dict(wildcards.items())
            return json.dumps({name: offered[name] for name in names})

        def data(wildcards: Any) -> list[str]:
            groups = sources(wildcards).values() if sources else []
            paths = [p for group in groups for p in (group if isinstance(group, list) else [group])]
            return [sha256(path) for path in paths if path.is_file() and not self._is_made(path)]

        def read(wildcards: Any, input: Any) -> str:  # noqa: A002 (Snakemake's name)
            inputs = {**(sources(wildcards) if sources else {}), **dict(input.items())}
            return json.dumps(inputs, default=str)

        def write(wildcards: Any, output: Any) -> str:  # noqa: ARG001 (Snakemake passes both)
            return json.dumps(dict(output.items()), default=str)

        return {
            "stage": module,
            "code": lambda _: source.fingerprint(module),
            "settings": settings,
            "data": data,
            "read": read,
            "write": write,
        }
