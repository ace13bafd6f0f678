"""What a run leaves beside its results: a lock while it lasts, and a record of its jobs."""

import fcntl
import hashlib
import json
import sys
from pathlib import Path
from typing import IO, Any

from salmonrun.project import JOBS, ROOT
from salmonrun.tables.checksum import sha256


class Run:
    """The workflow in the current folder, under one configuration."""

    def __init__(self, configuration: str) -> None:
        rules = " ".join(map(sha256, sorted(ROOT.glob("workflow/rules/*.smk"))))
        self._key = hashlib.sha256(f"{rules} {configuration}".encode()).hexdigest()
        self._lock: IO[str] | None = None
        self._jobs: dict[str, dict[str, Any]] = {}  # by first output
        try:
            record = json.loads(JOBS.read_bytes())
            self._jobs = record["jobs"] if record["key"] == self._key else {}
        except (OSError, ValueError):
            pass  # there has been no run, or it was cut off

    def lost(self, name: str) -> list[str]:
        """The results, of one paper or study, that a run made and someone deleted.

        Snakemake would not miss them while the reports stand.
        """
        made = (path for job in self._jobs.values() for path in job["output"])
        own = (path for path in made if path.startswith(f"results/{name}/"))
        return [path for path in own if not Path(path).exists()]

    def begin(self, jobs: Any) -> None:
        """Take the folder, and record the jobs. Unlike Snakemake's lock, this dies with a run."""
        JOBS.parent.mkdir(parents=True, exist_ok=True)
        self._lock = JOBS.with_name("lock").open("w")
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            sys.exit("Error: another run is at work in this folder. Wait for it to end.")
        except OSError as error:
            print(f"Warning: {error.strerror}. Start no other run here.", file=sys.stderr)
        for job in jobs:
            if outputs := list(map(str, job.output)):
                inputs = list(map(str, job.input))
                self._jobs[outputs[0]] = {"rule": job.rule.name, "input": inputs, "output": outputs}
        JOBS.write_text(json.dumps({"key": self._key, "jobs": self._jobs}), encoding="utf-8")
