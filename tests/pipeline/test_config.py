import subprocess
import sys
from dataclasses import replace

import grimp
import pytest
import yaml

from salmonrun.methods.validation import validated
from salmonrun.pipeline import source
from salmonrun.pipeline.config import Config
from salmonrun.project import ROOT
from salmonrun.tables.errors import InputError

TEXT = (ROOT / "config.yaml").read_text()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seed: 1", "sead: 1", "sead is not a setting. Did you mean seed?"),
        ("seed: 1", "seed: -1", "seed cannot be -1"),
        ("criterion:", "criterium:", "wang2009.search.criterium .* Did you mean criterion"),
        ("start: linear", "start: cubic", "wang2009.search.start cannot be 'cubic'"),
        ("replicates: 10000", "replicates: 0", "wang2009.replicates cannot be 0"),
        ("hindcast_years: 10", "hindcast_years: 2.5", "wang2009.hindcast_years cannot be 2.5"),
        ("hindcast_years: 10", "hindcast_years: 40", "wang2009.hindcast_years cannot be 40"),
    ],
)
def test_a_bad_key_or_value_is_refused_by_name(old, new, message):
    with pytest.raises(InputError, match=message):
        validated(Config, yaml.safe_load(TEXT.replace(old, new, 1)))


def test_each_study_has_its_own_stream():
    study = validated(Config, yaml.safe_load(TEXT)).studies()["wang2009/queets"]
    other = replace(study, name="other")
    assert len({each.arguments(seed)["seed"] for each in [study, other] for seed in [1, 2]}) == 4


def test_fingerprints_follow_every_import_that_grimp_finds():
    graph = grimp.build_graph("salmonrun", cache_dir=None)
    runner = graph.find_upstream_modules(source.RUNNER) | {source.RUNNER}
    for module in graph.modules:
        if not graph.find_children(module):
            assert source.modules(module) == graph.find_upstream_modules(module) | {module} | runner


def test_the_areas_beside_a_list_of_neighbours_are_among_a_studys_files(tmp_path):
    files = [tmp_path / "wood_adj.txt", tmp_path / "wood_areas.csv"]
    for file in files:
        file.touch()
    own = {"studies": [{"name": "wood", "method": "landscape", "like": files[0]}]}
    study = validated(Config, yaml.safe_load(TEXT) | own).studies()["wood"]
    assert list(study.files.values()) == files


@pytest.mark.parametrize("module", ["salmonrun.cli.app", "salmonrun.pipeline.wiring"])
def test_starting_up_imports_nothing_scientific(module):
    code = f"import sys, {module}; print(sorted({{'numpy', 'pandas'}} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_a_command_loads_no_other_method():
    code = """
import atexit, sys
from salmonrun.cli.app import main
atexit.register(lambda: print(*sys.modules))
main()"""
    command = [sys.executable, "-c", code, "survival", "--help"]
    loaded = subprocess.check_output(command, text=True).split()
    assert "salmonrun.methods.survival" in loaded
    assert "salmonrun.methods.forecast" not in loaded
