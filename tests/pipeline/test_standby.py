"""The process that stands by. A test's own process has threads, so these start another."""

import os
import subprocess
import sys

import pytest

from salmonrun.stats.parallel import CORES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

PROGRAM = """
import multiprocessing, os
from salmonrun.pipeline.standby import Standby
first = os.getpid()
try:
    with Standby("wave", lambda: {work}) as standby:
        {before}
        standby.begin()
        standby.finish()
except Exception as error:
    print(type(error).__name__, error)
assert not multiprocessing.active_children()
"""


def said(work, before="pass", cores="2"):
    command = [sys.executable, "-c", PROGRAM.format(work=work, before=before)]
    done = subprocess.run(
        command, env=os.environ | {CORES: cores}, text=True, capture_output=True, check=True
    )
    return (done.stdout + done.stderr).strip()


@pytest.mark.parametrize(("cores", "here"), [("1", True), ("2", False)])
def test_the_work_is_done_once_and_elsewhere_if_there_is_a_core(cores, here):
    assert said("print(os.getpid() == first)", cores=cores) == str(here)


@pytest.mark.parametrize("cores", ["1", "2"])
def test_its_error_is_raised_to_the_caller(cores):
    assert said("os.mkdir('/')", cores=cores) == "FileExistsError [Errno 17] File exists: '/'"


def test_an_error_before_it_begins_cancels_it():
    assert said("print('done')", before="raise ValueError('bad')") == "ValueError bad"


def test_a_fork_that_is_killed_is_noticed():
    assert said("os.kill(os.getpid(), 9)").startswith("RuntimeError wave was killed")
