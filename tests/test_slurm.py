"""One paper, through a real one-node Slurm."""

import os
import tempfile
from pathlib import Path

import pytest
import yaml

from salmonrun.papers.catalogue import PAPERS
from salmonrun.project import ROOT
from support import TABLE1, Folder, needs


@pytest.mark.parametrize("public_data", ["none", "download"])
def test_the_profile_can_group_every_papers_jobs_with_originals_too(public_data, tmp_path):
    config = {paper: {"originals": str(TABLE1)} for paper in PAPERS}  # a plan reads no file
    config["thompson2002"]["original_attributes"] = str(TABLE1)
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(config | {"public_data": public_data}))
    profile = str(ROOT / "profiles/slurm")
    status, output = Folder(tmp_path).snakemake("--workflow-profile", profile, "--dry-run")
    assert status == 0, output
    assert "Group job" in output
    assert "rule judge_originals" in output


@needs("slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare")
@pytest.mark.skipif(os.geteuid() != 0 and not os.environ.get("SALMONRUN_CI"), reason="needs root")
def test_a_paper_on_slurm_has_the_local_runs_tables(built, tmp_path):
    cluster = Folder(tmp_path)
    with tempfile.TemporaryDirectory() as state:  # a socket's path must be short
        script = Path(__file__).with_name("slurm.sh")
        sudo = ["sudo", "--preserve-env"] * (os.geteuid() != 0)
        cluster.command[:0] = [*sudo, "unshare", "--net", "--mount", "bash", str(script), state]
        cluster.build(
            *["wang2009", "--workflow-profile", str(ROOT / "profiles/slurm")],
            *["--slurm-status-command", "squeue", "--slurm-no-account"],
            *[
                "--slurm-init-seconds-before-status-checks",
                "2",
                "--seconds-between-status-checks",
                "1",
            ],
        )
        jobs = Path(state, "jobs.txt").read_text().splitlines()
    local = {path: table for path, table in built.tables().items() if path.parts[0] == "wang2009"}
    assert cluster.tables() == local
    assert all("JobState=COMPLETED" in job for job in jobs)
    assert 1 < len(jobs) < len(list(tmp_path.glob("results/**/logs/*.log")))  # some were grouped
