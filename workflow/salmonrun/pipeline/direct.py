"""Run all of a study's stages at once, as a command does, and publish them together."""

import importlib
import shutil
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import pandas as pd

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.declaration import Method, Stage, paths
from salmonrun.methods.study import Study
from salmonrun.pipeline import job
from salmonrun.pipeline.standby import Standby
from salmonrun.tables.errors import InputError
from salmonrun.tables.store import Tables, read_result, replacing

PAGE = "report.html"
LOOSE = "files"  # a stage's folder, whose files a command puts beside the report
MANIFEST = ".salmonrun"  # lists the files in an output folder that are ours to replace


@dataclass(frozen=True)
class Result:
    """What a study found. `tables` go by their files' names, and `report` is the page's HTML."""

    findings: list[str]
    warnings: list[str]
    notes: list[str]  # on how the data were read
    tables: Tables = field(repr=False)
    report: str = field(repr=False)


def run_study(
    study: Study,
    seed: int,
    out: Path | None,
    also_read: Sequence[Path] = (),
    *,
    report: bool = True,
) -> Result:
    """Run it, and write its files into any `out`. An error leaves that folder as it was."""
    if out and out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file. Give --out a folder.")
    try:
        with tempfile.TemporaryDirectory() as scratch:
            result = _run_stages(study, seed, Path(scratch), report=report)
            if out:
                read = [path.resolve() for path in [*study.files.values(), *also_read]]
                _replace(Path(scratch), out, read)
    except OSError as error:
        raise InputError(
            f"The results cannot be written: {error.strerror or error}. "
            f"Check {out or 'the disk'} and {tempfile.gettempdir()}, or change --out."
        ) from error
    return result


def _run_stages(study: Study, seed: int, folder: Path, *, report: bool) -> Result:
    method, once = METHODS[study.method], cache(read_result)

    def read(path: Path) -> pd.DataFrame:
        return once(path).copy(deep=False)  # which a stage may change

    def run(stage: Stage) -> None:
        inputs = stage.inputs(folder) | (dict(study.files) if stage.reads_files else {})
        outputs = job.call(f"{method.package}.{stage.module}", inputs, study.arguments(seed), read)
        for name, path in paths(stage.writes, folder).items():
            job.write(outputs[name], folder / PAGE if name == "report" else Path(path))

    def written() -> Tables:
        return {name: read(folder / f"{name}.csv") for name in method.tables}

    if report:
        _run_with_report(method, run, meanwhile=written)
    else:
        for stage in method.analysis:
            run(stage)
    for loose in list(folder.glob(f"{LOOSE}/*")):
        loose.rename(folder / loose.name)
    tables = written()
    if not report:
        module, inputs = f"{method.package}.{method.report.module}", method.report.inputs(folder)
        said = job.call(module, inputs, study.arguments(seed), read, "says")
        return Result(said["finding"], said["warning"], said["note"], tables, "")
    kept = read_result(folder / "findings.csv")
    lines = (list(kept["text"][kept["kind"] == kind]) for kind in ["finding", "warning", "note"])
    findings, warnings, notes = lines
    return Result(findings, warnings, notes, tables, (folder / PAGE).read_text(encoding="utf-8"))


def _run_with_report(
    method: Method, run: Callable[[Stage], None], meanwhile: Callable[[], object]
) -> None:
    """Matplotlib loads during the analysis. The page and its tables load during the drawing."""
    figures = method.figures
    with Standby(f"{method.package}.{figures.module}", lambda: run(figures)) as drawing:
        for stage in method.analysis:
            run(stage)
        drawing.begin()
        _prepare_page(method)
        meanwhile()
        drawing.finish()
    run(method.report)


def _prepare_page(method: Method) -> None:
    from salmonrun.report import page, provenance  # noqa: PLC0415 (the tables need neither)

    importlib.import_module(f"{method.package}.{method.report.module}")
    page.compile_templates(method.package)
    provenance.versions()


def _replace(scratch: Path, out: Path, inputs: list[Path]) -> None:
    """Replace an earlier run's files, but never an input, or a file that we did not write."""
    made = {path.relative_to(scratch) for path in scratch.rglob("*") if path.is_file()}
    manifest = out / MANIFEST
    listed = manifest.read_text(encoding="utf-8").splitlines() if manifest.exists() else []
    ours = {
        name
        for name in map(Path, listed)
        if (path := (out / name).resolve()).is_relative_to(out.resolve()) and path not in inputs
    }
    if clashes := sorted(name for name in made - ours if (out / name).exists()):
        raise InputError(
            f"{out / clashes[0]} would be overwritten, and it is your own file or the input. "
            "Move it, or change --out."
        )

    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=MANIFEST, dir=out) as staging:
        shutil.copytree(scratch, staging, dirs_exist_ok=True)  # a full disk fails here
        _record(manifest, ours | made)
        for name in made:
            (out / name).parent.mkdir(exist_ok=True)
            Path(staging, name).replace(out / name)
    for name in ours - made:
        (out / name).unlink(missing_ok=True)
    _record(manifest, made)


def _record(manifest: Path, names: set[Path]) -> None:
    with replacing(manifest) as draft:
        draft.write_text("".join(f"{name.as_posix()}\n" for name in sorted(names)), "utf-8")
