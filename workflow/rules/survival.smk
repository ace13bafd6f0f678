# The stages of a survival study.


wildcard_constraints:
    survival=wiring.names("survival"),


rule survival_ingest:
    input:
        unpack(wiring.inputs),
    output:
        cells="results/{survival}/cells.csv",
        notes="results/{survival}/notes.csv",
    log:
        "results/{survival}/logs/ingest.log",
    params:
        **stage("methods.survival.ingestion", sources=wiring.files),
    shell:
        RUN_STAGE


rule survival_fit:
    input:
        cells="results/{survival}/cells.csv",
    output:
        parameters="results/{survival}/parameters.csv",
        models="results/{survival}/models.csv",
        profiles="results/{survival}/profiles.csv",
    log:
        "results/{survival}/logs/fit.log",
    params:
        **stage("methods.survival.fitting"),
    shell:
        RUN_STAGE


rule survival_predict:
    input:
        cells="results/{survival}/cells.csv",
        parameters="results/{survival}/parameters.csv",
    output:
        years="results/{survival}/years.csv",
        shifts="results/{survival}/shifts.csv",
    log:
        "results/{survival}/logs/predict.log",
    params:
        **stage("methods.survival.prediction"),
    shell:
        RUN_STAGE


rule survival_validate:
    input:
        cells="results/{survival}/cells.csv",
    output:
        gains="results/{survival}/gains.csv",
        curves="results/{survival}/curves.csv",
        smooths="results/{survival}/smooths.csv",
    log:
        "results/{survival}/logs/validate.log",
    params:
        **stage("methods.survival.validation"),
    shell:
        RUN_STAGE


rule survival_figures:
    input:
        tables=tables("{survival}", "cells parameters profiles shifts curves"),
    output:
        figures=directory("results/{survival}/figures"),
    log:
        "results/{survival}/logs/figures.log",
    params:
        **stage("methods.survival.figures"),
    shell:
        RUN_STAGE
