"""Work that is shared among cores. A test's own process has threads, so these start another."""

import os
import subprocess
import sys

import pytest

from salmonrun.stats.parallel import CORES
from support import salmonrun

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


def python(code, cores, *arguments, **rest):
    command, environment = [sys.executable, "-c", code, *arguments], os.environ | {CORES: cores}
    return subprocess.check_output(command, env=environment, text=True, **rest)


@pytest.mark.parametrize(("cores", "here"), [("1", True), ("2", False), ("many", True)])
def test_outcomes_keep_their_order_wherever_they_are_found(cores, here):
    code = """
import os
from salmonrun.stats.parallel import shared
squares, pids = zip(*shared(lambda x: (x * x, os.getpid()), range(200)))
print(squares == tuple(x * x for x in range(200)), os.getpid() in pids)"""
    assert python(code, cores).split() == ["True", str(here)]


def test_a_command_writes_the_same_bytes_on_one_core_and_on_two(tmp_path):
    salmonrun("example", "habitat", cwd=tmp_path)
    found = []
    for cores in "12":
        arguments = ["recruitment", "example_habitat.csv", "--replicates", "100", "--out", cores]
        python("from salmonrun.cli.app import main; main()", cores, *arguments, cwd=tmp_path)
        found.append({p.name: p.read_bytes() for p in (tmp_path / cores).rglob("*.*")})
    assert found[0] == found[1]
