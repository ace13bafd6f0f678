# Thompson & Lee 2002: what the paper needs beyond its habitat studies.

from salmonrun.papers.thompson2002 import studies

COLUMBIA = "thompson2002/public/study"
SIMULATED_COLUMBIA = "thompson2002/stand_in/study"
COLUMBIA_TABLES = ["table3.csv", "table4.csv", "table5.csv", "figure2.csv", "weighting.csv"]
COLUMBIA_STUDY = """attributes stage1_models stocks stage1_residuals rows columns inflation models terms
    composite left_out predicted fits joint_models joint_terms scores"""
COLUMBIA_VARIANTS = "sensitivity effects equal_a transit_models later_models"

thompson2002_world = wiring.shipped(
    "thompson2002",
    world="stand_in.yaml",
    dams="dams.yaml",
    table5="table5.csv",
    models="table4.csv",
)
thompson2002_matches = wiring.shipped(
    "thompson2002", dams="dams.yaml", gauges="gauges.csv", codes="habitat_codes.csv"
)
thompson2002_candidates = wiring.shipped("thompson2002", models="table4.csv")
thompson2002_curves = wiring.shipped(
    "thompson2002", curves="figure2.csv", table3="table3.csv", table5="table5.csv"
)
thompson2002_printed = wiring.shipped("thompson2002", printed=COLUMBIA_TABLES)
thompson2002_cells = wiring.shipped(
    "thompson2002", printed=["table3.csv", "table4.csv", "table5.csv"]
)
thompson2002_sources = wiring.all_shipped("thompson2002")


rule thompson2002_stand_in:
    input:
        unpack(thompson2002_world),
    output:
        broods="results/thompson2002/stand_in/broods.csv",
        habitat="results/thompson2002/stand_in/habitat.csv",
    log:
        "results/thompson2002/logs/stand_in.log",
    params:
        **stage("papers.thompson2002.stand_in", sources=thompson2002_world, study="thompson2002"),
    shell:
        RUN_STAGE


rule thompson2002_draws:
    input:
        unpack(thompson2002_world),
    output:
        stage_one="results/thompson2002/stand_in/chunks/stage_one_{chunk}.csv",
        stage_two="results/thompson2002/stand_in/chunks/stage_two_{chunk}.csv",
    log:
        "results/thompson2002/logs/draws_{chunk}.log",
    priority: LONG
    params:
        **stage("papers.thompson2002.draws", sources=thompson2002_world, study="thompson2002"),
    shell:
        RUN_STAGE


rule thompson2002_recovery:
    input:
        stage_one=expand(
            "results/thompson2002/stand_in/chunks/stage_one_{chunk}.csv",
            chunk=range(studies.CHUNKS),
        ),
        stage_two=expand(
            "results/thompson2002/stand_in/chunks/stage_two_{chunk}.csv",
            chunk=range(studies.CHUNKS),
        ),
    output:
        recovery="results/thompson2002/stand_in/recovery.csv",
        coverage="results/thompson2002/stand_in/coverage.csv",
    log:
        "results/thompson2002/logs/recovery.log",
    params:
        **stage("papers.thompson2002.recovery"),
    shell:
        RUN_STAGE


rule thompson2002_records:
    input:
        unpack(thompson2002_matches),
        folder="results/thompson2002/public_files",
    output:
        broods="results/thompson2002/public/broods.csv",
        habitat="results/thompson2002/public/habitat.csv",
        potential="results/thompson2002/public/potential.csv",
        later_broods="results/thompson2002/public/later_broods.csv",
        transit="results/thompson2002/public/transit.csv",
    log:
        "results/thompson2002/logs/records.log",
    params:
        **stage("papers.thompson2002.records", sources=thompson2002_matches),
    shell:
        RUN_STAGE


rule thompson2002_sensitivity:
    input:
        unpack(thompson2002_candidates),
        broods="results/thompson2002/public/broods.csv",
        habitat="results/thompson2002/public/habitat.csv",
        potential="results/thompson2002/public/potential.csv",
        later_broods="results/thompson2002/public/later_broods.csv",
        transit="results/thompson2002/public/transit.csv",
    output:
        sensitivity="results/thompson2002/public/sensitivity.csv",
        effects="results/thompson2002/public/effects.csv",
        equal_a="results/thompson2002/public/equal_a.csv",
        transit_models="results/thompson2002/public/transit_models.csv",
        later_models="results/thompson2002/public/later_models.csv",
    log:
        "results/thompson2002/logs/sensitivity.log",
    params:
        **stage("papers.thompson2002.sensitivity", sources=thompson2002_candidates),
    shell:
        RUN_STAGE


rule thompson2002_figures:
    input:
        unpack(thompson2002_curves),
        tables=wiring.if_public(
            tables("thompson2002/public", "potential effects study/stocks study/stage1_models")
        ),
    output:
        figures=directory("results/thompson2002/figures"),
    log:
        "results/thompson2002/logs/figures.log",
    params:
        **stage("papers.thompson2002.figures", sources=thompson2002_curves),
    shell:
        RUN_STAGE


rule thompson2002_values:
    input:
        unpack(thompson2002_printed),
        study=wiring.if_public(tables(COLUMBIA, f"broods {COLUMBIA_STUDY}")),
        variants=wiring.if_public(
            tables("thompson2002/public", f"habitat later_broods {COLUMBIA_VARIANTS}")
        ),
    output:
        recomputed="results/thompson2002/recomputed.csv",
    log:
        "results/thompson2002/logs/values.log",
    params:
        **stage("papers.thompson2002.values", sources=thompson2002_printed, study="thompson2002"),
    shell:
        RUN_STAGE


rule thompson2002_originals:
    input:
        unpack(thompson2002_cells),
        study=wiring.study_tables("thompson2002_originals"),
    output:
        recomputed="results/thompson2002/originals/recomputed.csv",
        parts="results/thompson2002/originals/parts.csv",
    log:
        "results/thompson2002/logs/originals.log",
    params:
        **stage("papers.thompson2002.originals", sources=thompson2002_cells, study="thompson2002"),
    shell:
        RUN_STAGE


rule thompson2002_report:
    input:
        unpack(thompson2002_sources),
        tables=wiring.merged("thompson2002")
        + tables(
            "thompson2002",
            "ledger readings conclusions deciding stand_in/recovery stand_in/coverage",
        ),
        simulated=tables(SIMULATED_COLUMBIA, COLUMBIA_STUDY),
        real=wiring.if_public(
            [
                *tables(COLUMBIA, COLUMBIA_STUDY),
                *tables(
                    "thompson2002/public", f"potential transit later_broods {COLUMBIA_VARIANTS}"
                ),
            ]
        ),
        figures=[
            "results/thompson2002/figures",
            f"results/{SIMULATED_COLUMBIA}/figures",
            *wiring.if_public([f"results/{COLUMBIA}/figures"]),
        ],
    output:
        report=report("reports/thompson2002.html", "../captions/paper.rst", "Papers"),
        summary="results/thompson2002/summary.csv",
    log:
        "results/thompson2002/logs/report.log",
    params:
        **stage("papers.thompson2002.report", sources=thompson2002_sources, study="thompson2002"),
    shell:
        RUN_STAGE
