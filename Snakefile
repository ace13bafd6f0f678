# salmonrun: `snakemake` builds every report, `snakemake wang2009` one, `snakemake check` checks.

import shlex
import sys
from pathlib import Path

from salmonrun.pipeline.memory import favour_speed

favour_speed()  # before the other imports

from salmonrun.methods.validation import validated
from salmonrun.papers import catalogue
from salmonrun.pipeline import warm
from salmonrun.pipeline.config import Config
from salmonrun.pipeline.own_studies import check_names
from salmonrun.pipeline.runs import Run
from salmonrun.pipeline.wiring import Wiring, refusing, tables
from salmonrun.project import DATA, ROOT


configfile: ROOT / "config.yaml"


# From an installed package, the current folder's config.yaml overrides the defaults.
if Path("config.yaml").exists() and not Path("config.yaml").samefile(ROOT / "config.yaml"):

    configfile: "config.yaml"


with refusing():
    wiring = Wiring(validated(Config, config))

OWN = [study.name for study in wiring.config.own]
PAPERS = list(catalogue.PAPERS)
LONG = 1  # the priority of long jobs: one that started last would leave the other cores idle
this_run = Run(wiring.config.model_dump_json())

# A stage is a module with a function `run`. `stage(MODULE)` gives the params of this command.
stage = wiring.stage
RUN_STAGE = (
    f"{shlex.quote(sys.executable)} -P -m salmonrun.pipeline "
    "{params.stage} --set {params.settings:q} --read {params.read:q} --write {params.write:q} "
    "> {log:q} 2>&1"
)


report: "workflow/captions/workflow.rst"


onstart:
    this_run.begin(workflow.dag.jobs)
    if not workflow.non_local_exec:
        warm.start()


localrules:
    public_files,
    gather_claims,
    gather_conclusions,
    index,
    check,


wildcard_constraints:
    paper="|".join(PAPERS),


include: "workflow/rules/sources.smk"
include: "workflow/rules/methods.smk"
include: "workflow/rules/landscape.smk"


for key in PAPERS:

    include: f"workflow/rules/{key}.smk"


include: "workflow/rules/claims.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/targets.smk"


rule all:
    default_target: True
    input:
        "reports/index.html",
        "results/claims.csv",
        "results/conclusions.csv",
        [linked(name) for name in PAPERS + OWN],
