# The stages of a subsets study.


wildcard_constraints:
    subsets=wiring.names("subsets"),


rule subsets_ingest:
    input:
        unpack(wiring.inputs),
    output:
        rows="results/{subsets}/rows.csv",
        columns="results/{subsets}/columns.csv",
        notes="results/{subsets}/notes.csv",
    log:
        "results/{subsets}/logs/ingest.log",
    params:
        **stage("methods.subsets.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule subsets_select:
    input:
        rows="results/{subsets}/rows.csv",
        columns="results/{subsets}/columns.csv",
    output:
        models="results/{subsets}/models.csv",
        terms="results/{subsets}/terms.csv",
        near_terms="results/{subsets}/near_terms.csv",
        steps="results/{subsets}/steps.csv",
        picks="results/{subsets}/picks.csv",
        left_out="results/{subsets}/left_out.csv",
    log:
        "results/{subsets}/logs/select.log",
    resources:
        mem_mb=2000,
    params:
        **stage("methods.subsets.selection"),
    shell:
        RUN_STAGE


rule subsets_fit:
    input:
        rows="results/{subsets}/rows.csv",
        columns="results/{subsets}/columns.csv",
        picks="results/{subsets}/picks.csv",
    output:
        fits="results/{subsets}/fits.csv",
        coefficients="results/{subsets}/coefficients.csv",
        residuals="results/{subsets}/residuals.csv",
        partials="results/{subsets}/partials.csv",
    log:
        "results/{subsets}/logs/fit.log",
    params:
        **stage("methods.subsets.fitting"),
    shell:
        RUN_STAGE


rule subsets_validate:
    input:
        rows="results/{subsets}/rows.csv",
        columns="results/{subsets}/columns.csv",
    output:
        predictions="results/{subsets}/predictions.csv",
        scores="results/{subsets}/scores.csv",
        chance="results/{subsets}/chance.csv",
    log:
        "results/{subsets}/logs/validate.log",
    resources:
        mem_mb=2000,
    params:
        **stage("methods.subsets.validation"),
    shell:
        RUN_STAGE


rule subsets_figures:
    input:
        tables=tables("{subsets}", "models terms scores chance partials residuals"),
    output:
        figures=directory("results/{subsets}/figures"),
    log:
        "results/{subsets}/logs/figures.log",
    resources:
        mem_mb=2000,
    params:
        **stage("methods.subsets.figures"),
    shell:
        RUN_STAGE
