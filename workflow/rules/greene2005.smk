# Greene et al. 2005: what the paper needs beyond its subsets studies.

# The studies that the report shows are on public records or, without them, on the stand-in.
SKAGIT = "greene2005/public" if wiring.config.public else "greene2005/stand_in"
SKAGIT_TABLES = [*(f"table{i}.csv" for i in range(1, 7)), "fits.csv", "press.csv"]
SKAGIT_STUDY = "rows models terms steps scores predictions chance"

greene2005_fish = wiring.shipped("greene2005", table2="table2.csv")
greene2005_biology = wiring.shipped("greene2005", table2="table2.csv", constants="constants.yaml")
greene2005_models = wiring.shipped("greene2005", models="models.yaml")
greene2005_correlations = wiring.shipped("greene2005", table2="table2.csv", table3="table3.csv")
greene2005_fits = wiring.shipped("greene2005", printed=["fits.csv", "table5.csv", "table6.csv"])
greene2005_world = wiring.shipped(
    "greene2005", printed=["table2.csv", "table3.csv", "table6.csv", "fits.csv"]
)
greene2005_printed = wiring.shipped("greene2005", printed=SKAGIT_TABLES, constants="constants.yaml")
greene2005_cells = wiring.shipped("greene2005", printed=["models.yaml"])
greene2005_sources = wiring.all_shipped("greene2005")


rule greene2005_stand_in:
    input:
        unpack(greene2005_world),
    output:
        broods="results/greene2005/stand_in/broods.csv",
        compared="results/greene2005/stand_in/compared.csv",
        assumed="results/greene2005/stand_in/assumed.csv",
        recovery="results/greene2005/stand_in/recovery.csv",
    log:
        "results/greene2005/logs/stand_in.log",
    params:
        **stage("papers.greene2005.stand_in", sources=greene2005_world, study="greene2005"),
    shell:
        RUN_STAGE


rule greene2005_refits:
    input:
        unpack(greene2005_models),
        broods=f"results/{SKAGIT}/broods.csv",
        rankings=tables(SKAGIT, "St/models Rt/models"),
    output:
        fits=f"results/{SKAGIT}/fits.csv",
        coefficients=f"results/{SKAGIT}/coefficients.csv",
        residuals=f"results/{SKAGIT}/residuals.csv",
        partials=f"results/{SKAGIT}/partials.csv",
        series=f"results/{SKAGIT}/series.csv",
    log:
        "results/greene2005/logs/refits.log",
    params:
        **stage("papers.greene2005.refits", sources=greene2005_models),
    shell:
        RUN_STAGE


rule greene2005_figures:
    input:
        tables=tables(SKAGIT, "residuals partials series"),
    output:
        figures=directory(f"results/{SKAGIT}/figures"),
    log:
        "results/greene2005/logs/figures.log",
    params:
        **stage("papers.greene2005.figures", study="greene2005"),
    shell:
        RUN_STAGE


rule greene2005_values:
    input:
        unpack(greene2005_printed),
        public=wiring.if_public(tables("greene2005/public", "recomputed")),
    output:
        recomputed="results/greene2005/recomputed.csv",
    log:
        "results/greene2005/logs/values.log",
    params:
        **stage("papers.greene2005.values", sources=greene2005_printed),
    shell:
        RUN_STAGE


def greene2005_originals(wildcards):
    return {"source": wiring.config.greene2005.originals}


rule greene2005_original_broods:
    input:
        unpack(greene2005_originals),
    output:
        broods="results/greene2005/originals/broods.csv",
    log:
        "results/greene2005/logs/original_broods.log",
    params:
        **stage("papers.greene2005.original_broods", sources=greene2005_originals),
    shell:
        RUN_STAGE


rule greene2005_originals:
    input:
        unpack(greene2005_cells),
        broods="results/greene2005/originals/broods.csv",
        spawners=wiring.study_tables("greene2005_originals_St"),
        recruits=wiring.study_tables("greene2005_originals_Rt"),
    output:
        recomputed="results/greene2005/originals/recomputed.csv",
        parts="results/greene2005/originals/parts.csv",
    log:
        "results/greene2005/logs/originals.log",
    params:
        **stage("papers.greene2005.originals", sources=greene2005_cells, study="greene2005"),
    shell:
        RUN_STAGE


rule greene2005_report:
    input:
        unpack(greene2005_sources),
        tables=[
            *wiring.merged("greene2005"),
            *tables(
                "greene2005",
                "ledger readings recomputed conclusions deciding stand_in/assumed stand_in/recovery",
            ),
            *tables(SKAGIT, "fits"),
            *wiring.if_public(tables(SKAGIT, "floods grid shifts forecasts later later_scores")),
        ],
        spawners=tables(f"{SKAGIT}/St", SKAGIT_STUDY),
        recruits=tables(f"{SKAGIT}/Rt", SKAGIT_STUDY),
        study_figures=[f"results/{SKAGIT}/St/figures", f"results/{SKAGIT}/Rt/figures"],
        figures=[
            f"results/{SKAGIT}/figures",
            *wiring.if_public([f"results/{SKAGIT}/record_figures"]),
        ],
    output:
        report=report("reports/greene2005.html", "../captions/paper.rst", "Papers"),
        summary="results/greene2005/summary.csv",
    log:
        "results/greene2005/logs/report.log",
    params:
        **stage("papers.greene2005.report", sources=greene2005_sources, study="greene2005"),
    shell:
        RUN_STAGE


if wiring.config.public:

    include: "greene2005_public.smk"
