# Wang et al. 2009: what the paper needs beyond its forecast study.

QUEETS = "wang2009/queets"
wang2009_printed = wiring.shipped("wang2009", printed="table3.csv")
wang2009_shipped = wiring.all_shipped("wang2009")
wang2009_later = wiring.if_public(tables("wang2009/public", "records overlap later later_picks"))


def wang2009_sources(wildcards):
    originals = wiring.config.wang2009.originals
    return wang2009_shipped(wildcards) | ({"originals": originals} if originals else {})


rule wang2009_searches:
    input:
        years=f"results/{QUEETS}/years.csv",
        candidates=f"results/{QUEETS}/candidates.csv",
    output:
        searches="results/wang2009/searches.csv",
        nested="results/wang2009/nested.csv",
        unrelated="results/wang2009/unrelated.csv",
    log:
        "results/wang2009/logs/searches.log",
    params:
        **stage("papers.wang2009.searches", study="wang2009"),
    shell:
        RUN_STAGE


rule wang2009_coverages:
    input:
        years=f"results/{QUEETS}/years.csv",
        chosen=f"results/{QUEETS}/chosen.csv",
        scores=f"results/{QUEETS}/scores.csv",
    output:
        coverages="results/wang2009/coverages.csv",
        places="results/wang2009/places.csv",
    log:
        "results/wang2009/logs/coverages.log",
    params:
        **stage("papers.wang2009.coverages", study=QUEETS),
    shell:
        RUN_STAGE


rule wang2009_diagnostics:
    input:
        years=f"results/{QUEETS}/years.csv",
        chosen=f"results/{QUEETS}/chosen.csv",
    output:
        autocorrelation="results/wang2009/autocorrelation.csv",
        winter_flow="results/wang2009/winter_flow.csv",
        associations="results/wang2009/associations.csv",
    log:
        "results/wang2009/logs/diagnostics.log",
    params:
        **stage("papers.wang2009.diagnostics", study=QUEETS),
    shell:
        RUN_STAGE


rule wang2009_later:
    input:
        folder="results/wang2009/public_files",
        years=f"results/{QUEETS}/years.csv",
        chosen=f"results/{QUEETS}/chosen.csv",
    output:
        records="results/wang2009/public/records.csv",
        overlap="results/wang2009/public/overlap.csv",
        later="results/wang2009/public/later.csv",
        later_picks="results/wang2009/public/later_picks.csv",
    log:
        "results/wang2009/logs/later.log",
    params:
        **stage("papers.wang2009.later", study=QUEETS),
    shell:
        RUN_STAGE


rule wang2009_outlook:
    input:
        folder="results/wang2009/public_files",
        later="results/wang2009/public/later.csv",
    output:
        outlook="results/wang2009/public/outlook.csv",
    log:
        "results/wang2009/logs/outlook.log",
    params:
        **stage("papers.wang2009.outlook", study=QUEETS),
    shell:
        RUN_STAGE


rule wang2009_figures:
    input:
        unpack(wang2009_printed),
        tables=[*tables(QUEETS, "years scores"), *tables("wang2009", "unrelated"), *wang2009_later],
    output:
        figures=directory("results/wang2009/figures"),
    log:
        "results/wang2009/logs/figures.log",
    params:
        **stage("papers.wang2009.figures", sources=wang2009_printed),
    shell:
        RUN_STAGE


rule wang2009_values:
    input:
        unpack(wang2009_printed),
        tables=[
            *tables(QUEETS, "years fits predictions scores"),
            *tables("wang2009", "searches unrelated coverages places"),
            *tables("wang2009", "autocorrelation winter_flow associations"),
            *([] if wiring.config.wang2009.originals else [DATA / "wang2009/table1.csv"]),
            *wang2009_later,
        ],
    output:
        recomputed="results/wang2009/recomputed.csv",
    log:
        "results/wang2009/logs/values.log",
    params:
        **stage("papers.wang2009.values", sources=wang2009_printed, study=QUEETS),
    shell:
        RUN_STAGE


rule wang2009_report:
    input:
        unpack(wang2009_sources),
        tables=[
            *tables(QUEETS, "years steps fits predictions scores league"),
            *tables("wang2009", "ledger readings conclusions deciding"),
            *tables("wang2009", "searches nested unrelated coverages autocorrelation"),
            *wiring.if_public(tables("wang2009/public", "outlook")),
            *wang2009_later,
        ],
        figures=[f"results/{QUEETS}/figures", "results/wang2009/figures"],
    output:
        report=report("reports/wang2009.html", "../captions/paper.rst", "Papers"),
        summary="results/wang2009/summary.csv",
    log:
        "results/wang2009/logs/report.log",
    params:
        **stage("papers.wang2009.report", sources=wang2009_sources, study="wang2009"),
    shell:
        RUN_STAGE
