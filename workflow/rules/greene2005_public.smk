# Greene et al. 2005: the stages that need public data.


rule greene2005_records:
    input:
        folder="results/greene2005/public_files",
    output:
        sea="results/greene2005/public/sea.csv",
        floods="results/greene2005/public/floods.csv",
        spawners="results/greene2005/public/spawners.csv",
    log:
        "results/greene2005/logs/records.log",
    params:
        **stage("papers.greene2005.records"),
    shell:
        RUN_STAGE


rule greene2005_environment:
    input:
        unpack(greene2005_fish),
        sea="results/greene2005/public/sea.csv",
        floods="results/greene2005/public/floods.csv",
    output:
        seasons="results/greene2005/public/seasons.csv",
        predictors="results/greene2005/public/predictors.csv",
        broods="results/greene2005/public/broods.csv",
        compared="results/greene2005/public/compared.csv",
    log:
        "results/greene2005/logs/environment.log",
    params:
        **stage("papers.greene2005.environment", sources=greene2005_fish),
    shell:
        RUN_STAGE


rule greene2005_readings:
    input:
        unpack(greene2005_correlations),
        sea="results/greene2005/public/sea.csv",
        floods="results/greene2005/public/floods.csv",
    output:
        grid="results/greene2005/public/grid.csv",
        reread="results/greene2005/public/reread.csv",
        forecasts="results/greene2005/public/forecasts.csv",
        shifts="results/greene2005/public/shifts.csv",
    log:
        "results/greene2005/logs/readings.log",
    params:
        **stage("papers.greene2005.readings", sources=greene2005_correlations, study="greene2005"),
    shell:
        RUN_STAGE


rule greene2005_smolts:
    input:
        unpack(greene2005_biology),
        floods="results/greene2005/public/floods.csv",
    output:
        smolts="results/greene2005/public/smolts.csv",
    log:
        "results/greene2005/logs/smolts.log",
    params:
        **stage("papers.greene2005.smolts", sources=greene2005_biology),
    shell:
        RUN_STAGE


rule greene2005_later_broods:
    input:
        unpack(greene2005_biology),
        sea="results/greene2005/public/sea.csv",
        floods="results/greene2005/public/floods.csv",
        spawners="results/greene2005/public/spawners.csv",
        grid="results/greene2005/public/grid.csv",
    output:
        later="results/greene2005/public/later.csv",
        later_scores="results/greene2005/public/later_scores.csv",
    log:
        "results/greene2005/logs/later_broods.log",
    params:
        **stage("papers.greene2005.later_broods", sources=greene2005_biology),
    shell:
        RUN_STAGE


rule greene2005_public_values:
    input:
        unpack(greene2005_models),
        tables=tables(
            "greene2005/public", "seasons broods grid reread forecasts shifts smolts later"
        ),
        spawners=tables("greene2005/public/St", "predictions"),
        recruits=tables("greene2005/public/Rt", "predictions"),
    output:
        recomputed="results/greene2005/public/recomputed.csv",
    log:
        "results/greene2005/logs/public_values.log",
    params:
        **stage("papers.greene2005.public_values", sources=greene2005_models, study="greene2005"),
    shell:
        RUN_STAGE


rule greene2005_public_figures:
    input:
        unpack(greene2005_fits),
        tables=tables("greene2005/public", "grid smolts later shifts forecasts recomputed"),
    output:
        figures=directory("results/greene2005/public/record_figures"),
    log:
        "results/greene2005/logs/public_figures.log",
    params:
        **stage("papers.greene2005.public_figures", sources=greene2005_fits),
    shell:
        RUN_STAGE
