# The stages of a recruitment study.


wildcard_constraints:
    recruitment=wiring.names("recruitment"),


rule recruitment_ingest:
    input:
        unpack(wiring.inputs),
    output:
        broods="results/{recruitment}/broods.csv",
        unusable="results/{recruitment}/unusable.csv",
        notes="results/{recruitment}/notes.csv",
    log:
        "results/{recruitment}/logs/ingest.log",
    params:
        **stage("methods.recruitment.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule recruitment_fit:
    input:
        broods="results/{recruitment}/broods.csv",
    output:
        fits="results/{recruitment}/fits.csv",
        reference_points="results/{recruitment}/reference_points.csv",
    log:
        "results/{recruitment}/logs/fit.log",
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        **stage("methods.recruitment.fitting"),
    shell:
        RUN_STAGE


rule recruitment_place:
    input:
        fits="results/{recruitment}/fits.csv",
    output:
        viability="results/{recruitment}/viability.csv",
        viability_curves="results/{recruitment}/viability_curves.csv",
    log:
        "results/{recruitment}/logs/place.log",
    params:
        **stage("methods.recruitment.placement"),
    shell:
        RUN_STAGE


rule recruitment_figures:
    input:
        tables=tables("{recruitment}", "broods fits viability viability_curves"),
    output:
        figures=directory("results/{recruitment}/figures"),
    log:
        "results/{recruitment}/logs/figures.log",
    params:
        **stage("methods.recruitment.figures"),
    shell:
        RUN_STAGE
