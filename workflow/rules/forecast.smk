# The stages of a forecast study.


wildcard_constraints:
    forecast=wiring.names("forecast"),


rule forecast_ingest:
    input:
        unpack(wiring.inputs),
    output:
        years="results/{forecast}/years.csv",
        candidates="results/{forecast}/candidates.csv",
        notes="results/{forecast}/notes.csv",
    log:
        "results/{forecast}/logs/ingest.log",
    params:
        **stage("methods.forecast.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule forecast_select:
    input:
        years="results/{forecast}/years.csv",
        candidates="results/{forecast}/candidates.csv",
    output:
        steps="results/{forecast}/steps.csv",
        chosen="results/{forecast}/chosen.csv",
    log:
        "results/{forecast}/logs/select.log",
    params:
        **stage("methods.forecast.selection"),
    shell:
        RUN_STAGE


rule forecast_fit:
    input:
        years="results/{forecast}/years.csv",
        chosen="results/{forecast}/chosen.csv",
    output:
        fits="results/{forecast}/fits.csv",
        coefficients="results/{forecast}/coefficients.csv",
        partials="results/{forecast}/partials.csv",
    log:
        "results/{forecast}/logs/fit.log",
    params:
        **stage("methods.forecast.fitting"),
    shell:
        RUN_STAGE


rule forecast_validate:
    input:
        years="results/{forecast}/years.csv",
        chosen="results/{forecast}/chosen.csv",
    output:
        predictions="results/{forecast}/predictions.csv",
        scores="results/{forecast}/scores.csv",
        ranks="results/{forecast}/ranks.csv",
    log:
        "results/{forecast}/logs/validate.log",
    params:
        **stage("methods.forecast.validation"),
    shell:
        RUN_STAGE


rule forecast_predict:
    input:
        years="results/{forecast}/years.csv",
        chosen="results/{forecast}/chosen.csv",
        predictions="results/{forecast}/predictions.csv",
    output:
        league="results/{forecast}/league.csv",
        forecast="results/{forecast}/forecast.csv",
    log:
        "results/{forecast}/logs/predict.log",
    params:
        **stage("methods.forecast.prediction"),
    shell:
        RUN_STAGE


rule forecast_figures:
    input:
        tables=tables("{forecast}", "years partials predictions scores forecast"),
    output:
        figures=directory("results/{forecast}/figures"),
    log:
        "results/{forecast}/logs/figures.log",
    params:
        **stage("methods.forecast.figures"),
    shell:
        RUN_STAGE
