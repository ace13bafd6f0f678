"""Real faults. Each must end in a clean run's tables, or in a clear message."""

import os
import shlex
import shutil
import signal
import subprocess
import time

import pytest

from salmonrun.methods.examples import example
from support import Folder, needs

pytestmark = pytest.mark.slow
CONFIG = "studies: [{name: mine, method: recruitment, data: stock.csv}]"
UNSHARE = ["unshare", "--map-root-user", "--mount"]


def project(folder):
    example("recruitment")["recruitment"].to_csv(folder / "stock.csv", index=False)
    (folder / "config.yaml").write_text(CONFIG)
    return Folder(folder)


def wait_for(path):
    deadline = time.monotonic() + 300
    while not path.exists():
        assert time.monotonic() < deadline, f"{path} never came"
        time.sleep(0.005)


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return project(tmp_path_factory.mktemp("clean")).build("mine")


def test_a_run_that_is_killed_again_and_again_is_simply_run_again(clean, tmp_path):
    folder = project(tmp_path)
    for sign in ["logs/ingest.log", "fits.csv", "logs/figures.log", "logs/report.log"]:
        with folder.start("mine") as run:
            wait_for(tmp_path / "results/mine" / sign)
            os.killpg(run.pid, signal.SIGKILL)
        assert folder.tables().items() <= clean.tables().items()
    assert folder.build("mine").tables() == clean.tables()


def test_a_deleted_table_is_made_again_though_the_report_stands(clean, tmp_path):
    folder = project(tmp_path).seeded_from(clean.folder)
    (tmp_path / "results/mine/reference_points.csv").unlink()
    assert folder.build("mine").tables() == clean.tables()
    assert folder.pending("mine") == set()


def test_the_tables_come_back_when_only_the_report_is_left(clean, tmp_path):
    folder = project(tmp_path)
    shutil.copytree(clean.folder / "reports", tmp_path / "reports")
    assert folder.build("mine").tables() == clean.tables()
    (tmp_path / "reports/wang2009.html").touch()
    assert "wang2009_values" in folder.pending("wang2009")


def test_a_printed_command_can_be_pasted_into_a_shell(clean, tmp_path):
    folder = project(tmp_path).seeded_from(clean.folder)
    (tmp_path / "results/mine/fits.csv").unlink()
    plan = folder.snakemake("results/mine/fits.csv", "--dry-run", "--printshellcmds")[1]
    command = next(line for line in plan.splitlines() if "methods.recruitment.fitting" in line)
    subprocess.run(
        command.strip().removeprefix("Shell command: "), shell=True, cwd=tmp_path, check=True
    )
    assert folder.tables() == clean.tables()


def test_a_second_run_in_one_folder_is_refused_and_harms_nothing(clean, tmp_path):
    folder = project(tmp_path)
    with folder.start("mine") as first:
        wait_for(tmp_path / "results/mine/logs/ingest.log")
        os.killpg(first.pid, signal.SIGSTOP)  # so that it cannot end before the second starts
        status, output = folder.snakemake("mine")
        os.killpg(first.pid, signal.SIGCONT)
        first.communicate()
    assert (first.returncode, status != 0) == (0, True)
    assert "another run is at work in this folder" in output
    assert folder.tables() == clean.tables()


@needs("unshare")
@pytest.mark.parametrize("kilobytes", [40, 200])
def test_a_full_disk_is_named_and_the_run_ends_well_once_there_is_room(clean, tmp_path, kilobytes):
    if subprocess.call([*UNSHARE, "true"]) and not os.environ.get("SALMONRUN_CI"):
        pytest.skip("needs a mount namespace, for a small disk")
    (disk := tmp_path / "disk").mkdir()
    run = shlex.join([*project(tmp_path).command, "mine"])
    script = f"""
        mount -t tmpfs -o size={kilobytes}k none disk || exit
        cp stock.csv config.yaml disk && cd disk || exit
        {run} > ../full.log 2>&1 && exit 9
        cp -r . ../full && mount -o remount,size=100m {shlex.quote(str(disk))} || exit
        {run} && cp -r results ..
    """
    done = subprocess.run(
        [*UNSHARE, shutil.which("bash"), "-c", script],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    assert "No space left on device" in (tmp_path / "full.log").read_text()
    assert Folder(tmp_path / "full").tables().items() <= clean.tables().items()
    assert Folder(tmp_path).tables() == clean.tables()
