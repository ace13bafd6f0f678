# Passolt 2012: what the thesis needs beyond its survival studies and its landscapes.

from salmonrun.papers.passolt2012.studies import SETS


include: "passolt2012_landscapes.smk"


SMOLTS = "passolt2012/public/study"
SIMULATED_SMOLTS = "passolt2012/stand_in/study"
SMOLT_TABLES = [
    *(f"table1_{i}.csv" for i in range(1, 6)),
    *["estimates.csv", "tableA_3.csv", "correlations.csv"],
]
SMOLT_STUDY = "cells parameters models profiles years shifts"
TAGGED = [] if wiring.lacking else tables(SMOLTS, f"{SMOLT_STUDY} gains curves")
SHAPE = "public/halves public/bends public/rivals public/printed_curves stand_in/contests"
RETURNS = "public/returners public/barging stand_in/accounts public/upstream public/traps"
SMOLT_TESTS = [] if wiring.lacking else tables("passolt2012", SHAPE)
SMOLT_TESTS += wiring.if_public(tables("passolt2012", RETURNS))

passolt2012_world = wiring.shipped("passolt2012", printed=SMOLT_TABLES, assumptions="stand_in.yaml")
passolt2012_printed = wiring.shipped(
    "passolt2012", printed=[*SMOLT_TABLES, "tablesB.csv", "trial_point.csv"]
)
passolt2012_estimates = wiring.shipped(
    "passolt2012", estimates="estimates.csv", summary="table1_5.csv"
)
passolt2012_cells = wiring.shipped("passolt2012", printed=["estimates.csv", "table1_4.csv"])
passolt2012_sources = wiring.all_shipped("passolt2012")


rule passolt2012_stand_in:
    input:
        unpack(passolt2012_world),
    output:
        fish="results/passolt2012/stand_in/fish.csv",
        gain="results/passolt2012/stand_in/gain.csv",
    log:
        "results/passolt2012/logs/stand_in.log",
    params:
        **stage("papers.passolt2012.stand_in", sources=passolt2012_world, study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_coverage:
    input:
        unpack(passolt2012_world),
    output:
        coverage="results/passolt2012/stand_in/chunks/{name}.csv",
    log:
        "results/passolt2012/logs/coverage_{name}.log",
    priority: LONG
    params:
        **stage("papers.passolt2012.coverage", sources=passolt2012_world, study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_coverages:
    input:
        parts=tables("passolt2012/stand_in/chunks", " ".join(SETS)),
    output:
        table="results/passolt2012/stand_in/coverage.csv",
    log:
        "results/passolt2012/logs/coverages.log",
    params:
        **stage("pipeline.gathering"),
    shell:
        RUN_STAGE


rule passolt2012_records:
    input:
        folder="results/passolt2012/public_files",
    output:
        fish="results/passolt2012/public/fish.csv",
    log:
        "results/passolt2012/logs/records.log",
    params:
        **stage("papers.passolt2012.records"),
    shell:
        RUN_STAGE


rule passolt2012_shape:
    input:
        unpack(passolt2012_world),
        cells=f"results/{SMOLTS}/cells.csv",
    output:
        halves="results/passolt2012/public/halves.csv",
        bends="results/passolt2012/public/bends.csv",
        rivals="results/passolt2012/public/rivals.csv",
        printed_curves="results/passolt2012/public/printed_curves.csv",
        contests="results/passolt2012/stand_in/contests.csv",
    log:
        "results/passolt2012/logs/shape.log",
    params:
        **stage("papers.passolt2012.shape", sources=passolt2012_world, study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_returns:
    input:
        unpack(passolt2012_world),
        folder="results/passolt2012/public_files",
    output:
        returners="results/passolt2012/public/returners.csv",
        barging="results/passolt2012/public/barging.csv",
        accounts="results/passolt2012/stand_in/accounts.csv",
        upstream="results/passolt2012/public/upstream.csv",
        traps="results/passolt2012/public/traps.csv",
    log:
        "results/passolt2012/logs/returns.log",
    params:
        **stage("papers.passolt2012.returns", sources=passolt2012_world),
    shell:
        RUN_STAGE


rule passolt2012_survival_figures:
    input:
        unpack(passolt2012_estimates),
        simulated=tables(SIMULATED_SMOLTS, SMOLT_STUDY),
        real=TAGGED,
        tables=SMOLT_TESTS,
    output:
        figures=directory("results/passolt2012/survival_figures"),
    log:
        "results/passolt2012/logs/survival_figures.log",
    params:
        **stage("papers.passolt2012.survival_figures", sources=passolt2012_estimates),
    shell:
        RUN_STAGE


rule passolt2012_values:
    input:
        unpack(passolt2012_printed),
        study=TAGGED,
        tables=LANDSCAPES + SMOLT_TESTS,
    output:
        recomputed="results/passolt2012/recomputed.csv",
    log:
        "results/passolt2012/logs/values.log",
    params:
        **stage("papers.passolt2012.values", sources=passolt2012_printed),
    shell:
        RUN_STAGE


rule passolt2012_originals:
    input:
        unpack(passolt2012_cells),
        study=wiring.study_tables("passolt2012_originals"),
    output:
        recomputed="results/passolt2012/originals/recomputed.csv",
        parts="results/passolt2012/originals/parts.csv",
    log:
        "results/passolt2012/logs/originals.log",
    params:
        **stage("papers.passolt2012.originals", sources=passolt2012_cells, study="passolt2012"),
    shell:
        RUN_STAGE


rule passolt2012_report:
    input:
        unpack(passolt2012_sources),
        tables=wiring.merged("passolt2012")
        + tables(
            "passolt2012", "ledger readings conclusions deciding stand_in/coverage stand_in/gain"
        )
        + LANDSCAPES
        + SMOLT_TESTS,
        simulated=tables(SIMULATED_SMOLTS, SMOLT_STUDY),
        real=TAGGED,
        figures=["results/passolt2012/survival_figures", "results/passolt2012/landscape_figures"],
    output:
        report=report("reports/passolt2012.html", "../captions/paper.rst", "Papers"),
        summary="results/passolt2012/summary.csv",
    log:
        "results/passolt2012/logs/report.log",
    params:
        **stage("papers.passolt2012.report", sources=passolt2012_sources, study="passolt2012"),
    shell:
        RUN_STAGE
