"""The warm process, with jobs that end badly."""

import contextlib
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

WORKFLOW = """
import subprocess, sys
from salmonrun.pipeline import warm
warm.start()
sys.exit(subprocess.call([sys.executable, "-m", "salmonrun.pipeline", "toy"]))"""
KILLED = """
    if not os.fork():  # a worker of the job, which outlives it
        os.closerange(0, 3)
        time.sleep(100)
        os._exit(0)
    os.kill(os.getpid(), 9)"""


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        ("\n    print('salmonrun.pipeline.warm' in sys.orig_argv)\n    return {}", 0, "True"),
        ("\n    return 1 / 0", 1, "ZeroDivisionError"),
        (KILLED, 1, "the job was killed"),
    ],
    ids=["done", "raised", "killed"],
)
def test_a_jobs_command_ends_as_its_fork_did(body, status, said, tmp_path):
    (tmp_path / "toy.py").write_text(f"import os, sys, time\ndef run():{body}")
    with subprocess.Popen(
        [sys.executable, "-c", WORKFLOW],
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as run:
        try:
            assert said in run.communicate(timeout=60)[0]
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(run.pid, 9)
    assert run.returncode == status
