"""All that a release offered to users' programs is still there. `interface.py` records one."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml

import interface
from salmonrun.methods.validation import validated
from salmonrun.pipeline.config import Config
from salmonrun.project import DATA
from support import reference, salmonrun

RECORDS = sorted(Path(__file__).parent.glob("reference/release_*.yaml"))
COLUMNS = [
    *["paper", "claim", "source", "published", "recomputed", "tolerance", "evidence", "verdict"],
    *["note", "statement", "kind", "lower", "upper", "waits", "rule", "function"],
]


@pytest.fixture(params=RECORDS, ids=lambda path: path.stem)
def release(request):
    return yaml.safe_load(request.param.read_bytes())


def lost(old, new, path=""):
    """What the old record has and the new one lacks or has changed. It may have gained anything.

    A flag's empty default stood for the setting's own, which it may now spell out.
    """
    if isinstance(old, dict):
        return [
            fault
            for key in old
            for fault in (
                lost(old[key], new[key], f"{path}/{key}") if key in new else [f"{path}/{key}"]
            )
        ]
    if isinstance(old, list):
        return [f"{path}/{item}" for item in old if item not in new]
    return [] if old in (new, "") else [path]


def test_a_loss_is_seen_and_a_gain_is_not():
    old = {"a": {"flags": ["x", "y"], "default": 1}, "b": []}
    assert lost(old, old | {"c": 1}) == []
    assert lost(old, {"a": {"flags": ["y", "z"], "default": 2}}) == [
        "/a/flags/x",
        "/a/default",
        "/b",
    ]


def test_commands_functions_settings_and_rules_are_still_offered(release, tmp_path):
    now = {"commands": interface.commands(), "python": interface.python()}
    now["settings"] = {method: interface.settings(method) for method in release["settings"]}
    now["rules"] = interface.rules(tmp_path)
    assert lost({part: release[part] for part in now}, now) == []


def test_its_configuration_opens_with_every_value_kept(release):
    opened = validated(Config, release["config"]).model_dump(mode="json", by_alias=True)
    assert lost(release["config"], opened) == []


@pytest.mark.parametrize("method", interface.EXAMPLES)
def test_a_command_reruns_into_its_folder_and_writes_the_same_columns(method, tmp_path):
    records = [yaml.safe_load(path.read_bytes()) for path in RECORDS]
    earlier = [name for record in records for name in record["manifests"].get(method, [])]
    for name in [*earlier, "my notes.txt"]:
        (tmp_path / "out" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "out" / name).write_text("earlier")
    (tmp_path / "out/.salmonrun").write_text("".join(f"{name}\n" for name in earlier))
    now = interface.outputs(method, tmp_path)
    for record in records:
        assert lost(record["outputs"].get(method, {}), now) == []
    left = [path for path in tmp_path.glob("out/**/*.*") if path.read_bytes() == b"earlier"]
    assert [path.name for path in left] == ["my notes.txt"]


def test_without_a_report_a_command_writes_the_same_tables_alone(tmp_path):
    interface.outputs("recruitment", tmp_path)
    before = {path.name: path.read_bytes() for path in tmp_path.glob("out/*.csv")}
    arguments = ["example_recruitment.csv", "--out", "out", "--no-report"]
    assert salmonrun("recruitment", *arguments, cwd=tmp_path).stdout.endswith("Tables: out\n")
    del before["findings.csv"]
    assert {path.name: path.read_bytes() for path in tmp_path.glob("out/**/[a-z]*.*")} == before


@pytest.mark.slow
@pytest.mark.parametrize("method", interface.EXAMPLES)
def test_without_a_report_a_command_says_the_same(tmp_path, method):
    salmonrun("example", method, cwd=tmp_path)
    command = [method, *interface.EXAMPLES[method].split()]
    whole, alone = (salmonrun(*command, *more, cwd=tmp_path) for more in [[], ["--no-report"]])
    assert alone.stdout.splitlines()[:-1] == whole.stdout.splitlines()[:-1] != []


@pytest.mark.parametrize("method", interface.EXAMPLES)
def test_findings_need_no_drawing_library(method):
    code = f"import sys, salmonrun.methods.{method}.report; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("run", ["offline", "public"])
def test_the_released_claims_and_columns_are_still_there(run):
    ledger = pd.read_csv(DATA / f"baselines/{run}.csv")
    assert list(ledger)[: len(COLUMNS)] == COLUMNS
    for paper, names in reference("released_claims").to_numpy():
        assert set(names.split()) - set(ledger.claim[ledger.paper == paper]) == set()
