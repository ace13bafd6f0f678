# Passolt 2012, chapter 2.

LANDSCAPES = tables(
    "passolt2012/landscapes",
    "repeated large holes varied efficiency tries regressions tested"
    + " forests targeted" * wiring.config.public,
)

passolt2012_coefficients = wiring.shipped("passolt2012", coefficients="tablesB.csv")


rule passolt2012_landscapes:
    output:
        repeated="results/passolt2012/landscapes/repeated.csv",
        large="results/passolt2012/landscapes/large.csv",
        holes="results/passolt2012/landscapes/holes.csv",
        varied="results/passolt2012/landscapes/varied.csv",
    log:
        "results/passolt2012/logs/landscapes.log",
    params:
        **stage("papers.passolt2012.landscapes", study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_efficiency:
    input:
        unpack(passolt2012_coefficients),
    output:
        efficiency="results/passolt2012/landscapes/efficiency.csv",
        tries="results/passolt2012/landscapes/tries.csv",
    log:
        "results/passolt2012/logs/efficiency.log",
    priority: LONG
    params:
        **stage(
            "papers.passolt2012.efficiency", sources=passolt2012_coefficients, study="passolt2012"
        ),
    shell:
        RUN_STAGE


rule passolt2012_printed_regressions:
    input:
        unpack(passolt2012_coefficients),
    output:
        regressions="results/passolt2012/landscapes/regressions.csv",
        tested="results/passolt2012/landscapes/tested.csv",
    log:
        "results/passolt2012/logs/printed_regressions.log",
    params:
        **stage(
            "papers.passolt2012.printed_regressions",
            sources=passolt2012_coefficients,
            study="passolt2012",
        ),
    shell:
        RUN_STAGE


rule passolt2012_forests:
    input:
        folder="results/passolt2012/public_files",
    output:
        forests="results/passolt2012/landscapes/forests.csv",
        targeted="results/passolt2012/landscapes/targeted.csv",
    log:
        "results/passolt2012/logs/forests.log",
    params:
        **stage("papers.passolt2012.forests", study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_landscape_figures:
    input:
        tables=LANDSCAPES,
    output:
        figures=directory("results/passolt2012/landscape_figures"),
    log:
        "results/passolt2012/logs/landscape_figures.log",
    params:
        **stage("papers.passolt2012.landscape_figures", study="passolt2012"),
    shell:
        RUN_STAGE
