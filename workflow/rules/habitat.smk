# The stages of a habitat study.


wildcard_constraints:
    habitat=wiring.names("habitat"),


rule habitat_ingest:
    input:
        unpack(wiring.inputs),
    output:
        broods="results/{habitat}/broods.csv",
        attributes="results/{habitat}/attributes.csv",
        notes="results/{habitat}/notes.csv",
    log:
        "results/{habitat}/logs/ingest.log",
    params:
        **stage("methods.habitat.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule habitat_stage_one:
    input:
        broods="results/{habitat}/broods.csv",
    output:
        stage1_models="results/{habitat}/stage1_models.csv",
        stocks="results/{habitat}/stocks.csv",
        covariance="results/{habitat}/covariance.csv",
        stage1_residuals="results/{habitat}/stage1_residuals.csv",
    log:
        "results/{habitat}/logs/stage_one.log",
    resources:
        mem_mb=2000,
    params:
        **stage("methods.habitat.stage_one"),
    shell:
        RUN_STAGE


rule habitat_screen:
    input:
        stocks="results/{habitat}/stocks.csv",
        attributes="results/{habitat}/attributes.csv",
    output:
        rows="results/{habitat}/rows.csv",
        columns="results/{habitat}/columns.csv",
        inflation="results/{habitat}/inflation.csv",
    log:
        "results/{habitat}/logs/screen.log",
    params:
        **stage("methods.habitat.screening"),
    shell:
        RUN_STAGE


rule habitat_stage_two:
    input:
        rows="results/{habitat}/rows.csv",
        columns="results/{habitat}/columns.csv",
    output:
        models="results/{habitat}/models.csv",
        terms="results/{habitat}/terms.csv",
        composite="results/{habitat}/composite.csv",
        left_out="results/{habitat}/left_out.csv",
        predicted="results/{habitat}/predicted.csv",
        fits="results/{habitat}/fits.csv",
        residuals="results/{habitat}/residuals.csv",
    log:
        "results/{habitat}/logs/stage_two.log",
    resources:
        mem_mb=2000,
    params:
        **stage("methods.habitat.stage_two"),
    shell:
        RUN_STAGE


rule habitat_joint:
    input:
        rows="results/{habitat}/rows.csv",
        columns="results/{habitat}/columns.csv",
        stocks="results/{habitat}/stocks.csv",
        covariance="results/{habitat}/covariance.csv",
    output:
        joint_models="results/{habitat}/joint_models.csv",
        joint_terms="results/{habitat}/joint_terms.csv",
    log:
        "results/{habitat}/logs/joint.log",
    params:
        **stage("methods.habitat.joint"),
    shell:
        RUN_STAGE


rule habitat_validate:
    input:
        rows="results/{habitat}/rows.csv",
        columns="results/{habitat}/columns.csv",
    output:
        predictions="results/{habitat}/predictions.csv",
        scores="results/{habitat}/scores.csv",
    log:
        "results/{habitat}/logs/validate.log",
    params:
        **stage("methods.habitat.validation"),
    shell:
        RUN_STAGE


rule habitat_figures:
    input:
        tables=tables(
            "{habitat}",
            "stocks stage1_residuals columns composite predicted residuals joint_terms",
        ),
    output:
        figures=directory("results/{habitat}/figures"),
    log:
        "results/{habitat}/logs/figures.log",
    params:
        **stage("methods.habitat.figures"),
    shell:
        RUN_STAGE
