# The refit of the regressions that choose a landscape's controls.

from salmonrun.methods.landscape.settings import CHUNKS, PROCESSES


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
