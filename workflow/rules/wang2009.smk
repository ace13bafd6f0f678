# Wang et al. 2009: what the paper needs beyond its forecast study.

QUEETS = "wang2009/queets"
wang2009_printed = wiring.shipped("wang2009", printed="table3.csv")
wang2009_shipped = wiring.shipped(
    "wang2009",
    sources=["table1.csv", "table3.csv", "models.yaml", "claims.csv", "conclusions.yaml"],
)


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
    log:
        "results/wang2009/logs/searches.log",
    params:
        **stage("papers.wang2009.searches", study=QUEETS),
    shell:
        RUN


rule wang2009_coverages:
    input:
        years=f"results/{QUEETS}/years.csv",
        chosen=f"results/{QUEETS}/chosen.csv",
        scores=f"results/{QUEETS}/scores.csv",
    output:
        coverages="results/wang2009/coverages.csv",
    log:
        "results/wang2009/logs/coverages.log",
    params:
        **stage("papers.wang2009.coverages", study=QUEETS),
    shell:
        RUN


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
        RUN


rule wang2009_values:
    input:
        unpack(wang2009_printed),
        tables=[
            *tables(QUEETS, "fits scores"),
            *tables("wang2009", "searches coverages autocorrelation winter_flow associations"),
        ],
    output:
        recomputed="results/wang2009/recomputed.csv",
    log:
        "results/wang2009/logs/values.log",
    params:
        **stage("papers.wang2009.values", sources=wang2009_printed, study=QUEETS),
    shell:
        RUN


rule wang2009_report:
    input:
        unpack(wang2009_sources),
        tables=[
            *tables(QUEETS, "years steps fits predictions scores league"),
            *tables(
                "wang2009",
                "ledger readings conclusions deciding searches nested coverages autocorrelation",
            ),
        ],
        figures=f"results/{QUEETS}/figures",
    output:
        report=report("reports/wang2009.html", "../captions/paper.rst", "Papers"),
        summary="results/wang2009/summary.csv",
    log:
        "results/wang2009/logs/report.log",
    params:
        **stage("papers.wang2009.report", sources=wang2009_sources, study=QUEETS),
    shell:
        RUN
