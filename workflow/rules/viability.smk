# The stages of a viability study.


wildcard_constraints:
    viability=wiring.names("viability"),


rule viability_simulate:
    output:
        curves="results/{viability}/chunks/{only}.csv",
    log:
        "results/{viability}/logs/{only}.log",
    resources:
        runtime=30,
    params:
        **stage("methods.viability.curves"),
    shell:
        RUN_STAGE


def viability_chunks(wildcards):
    models = dict.fromkeys(wiring.studies[wildcards.viability].settings.models)
    return tables(f"{wildcards.viability}/chunks", " ".join(models))


rule viability_curves:
    input:
        parts=viability_chunks,
    output:
        table="results/{viability}/curves.csv",
    log:
        "results/{viability}/logs/curves.log",
    params:
        **stage("pipeline.gathering"),
    shell:
        RUN_STAGE


rule viability_figures:
    input:
        curves="results/{viability}/curves.csv",
    output:
        figures=directory("results/{viability}/figures"),
    log:
        "results/{viability}/logs/figures.log",
    params:
        **stage("methods.viability.figures"),
    shell:
        RUN_STAGE
