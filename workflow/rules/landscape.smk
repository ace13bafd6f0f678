# The stages of a landscape study, and the refit of the regressions that choose its controls.

from salmonrun.methods.landscape.settings import CHUNKS, PROCESSES


wildcard_constraints:
    landscape=wiring.names("landscape"),


rule landscape_ingest:
    input:
        unpack(wiring.inputs),
    output:
        bounds="results/{landscape}/bounds.csv",
        notes="results/{landscape}/notes.csv",
    log:
        "results/{landscape}/logs/ingest.log",
    params:
        **stage("methods.landscape.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule landscape_batch:
    input:
        bounds="results/{landscape}/bounds.csv",
    output:
        tries="results/{landscape}/tries.csv",
        files=directory("results/{landscape}/files"),
    log:
        "results/{landscape}/logs/batch.log",
    threads: lambda wildcards: wiring.studies[wildcards.landscape].settings.cores
    resources:
        mem_mb=4000,
        runtime=60,
    params:
        **stage("methods.landscape.batch"),
    shell:
        RUN_STAGE


rule landscape_figures:
    input:
        tries="results/{landscape}/tries.csv",
        bounds="results/{landscape}/bounds.csv",
    output:
        figures=directory("results/{landscape}/figures"),
    log:
        "results/{landscape}/logs/figures.log",
    params:
        **stage("methods.landscape.figures"),
    shell:
        RUN_STAGE


# No default run makes this: they read the shipped fit.
rule landscape_regressions:
    input:
        landscapes=expand(
            "results/landscape_regressions/{process}_{chunk}.csv",
            process=PROCESSES[1:],
            chunk=range(CHUNKS),
        ),
    output:
        regressions="results/landscape_regressions/regressions.csv",
    log:
        "results/landscape_regressions/logs/fit.log",
    params:
        **stage("methods.landscape.calibration"),
    shell:
        RUN_STAGE


rule landscape_simulate:
    output:
        landscapes="results/landscape_regressions/{process}_{chunk}.csv",
    log:
        "results/landscape_regressions/logs/{process}_{chunk}.log",
    params:
        **stage("methods.landscape.simulation", study="passolt2012"),
    shell:
        RUN_STAGE
