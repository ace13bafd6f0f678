# McElhany et al. 2003: what the paper needs beyond its viability and recruitment studies.

# The fits that the report shows are on public counts or, without them, on the stand-in.
WILLAMETTE = (
    "mcelhany2003/public/matched" if wiring.config.public else "mcelhany2003/stand_in/study"
)
LATER_BROODS = "mcelhany2003/public/later"
EVERY_SERIES = "mcelhany2003/public/every"

mcelhany2003_table = wiring.shipped("mcelhany2003", table="table_g2.csv")
mcelhany2003_design = wiring.shipped("mcelhany2003", design="simulation.yaml")
mcelhany2003_matches = wiring.shipped("mcelhany2003", populations="populations.csv")
mcelhany2003_printed = wiring.shipped(
    "mcelhany2003", printed="table_g2.csv", populations="populations.csv", design="simulation.yaml"
)
mcelhany2003_cells = wiring.shipped("mcelhany2003", printed=["table_g2.csv"])
mcelhany2003_sources = wiring.all_shipped("mcelhany2003")


rule mcelhany2003_simulation:
    input:
        unpack(mcelhany2003_design),
    output:
        wins="results/mcelhany2003/wins.csv",
    log:
        "results/mcelhany2003/logs/simulation.log",
    params:
        **stage("papers.mcelhany2003.simulation", sources=mcelhany2003_design, study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_stand_in:
    input:
        unpack(mcelhany2003_table),
    output:
        broods="results/mcelhany2003/stand_in/broods.csv",
        recovery="results/mcelhany2003/stand_in/recovery.csv",
    log:
        "results/mcelhany2003/logs/stand_in.log",
    params:
        **stage("papers.mcelhany2003.stand_in", sources=mcelhany2003_table, study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_records:
    input:
        unpack(mcelhany2003_matches),
        folder="results/mcelhany2003/public_files",
    output:
        matched="results/mcelhany2003/public/matched.csv",
        lacks="results/mcelhany2003/public/lacks.csv",
        later="results/mcelhany2003/public/later.csv",
        every="results/mcelhany2003/public/every.csv",
    log:
        "results/mcelhany2003/logs/records.log",
    params:
        **stage("papers.mcelhany2003.records", sources=mcelhany2003_matches),
    shell:
        RUN_STAGE


rule mcelhany2003_today:
    input:
        broods=f"results/{EVERY_SERIES}/broods.csv",
    output:
        today="results/mcelhany2003/public/today.csv",
    log:
        "results/mcelhany2003/logs/today.log",
    params:
        **stage("papers.mcelhany2003.today", study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_figures:
    input:
        unpack(mcelhany2003_printed),
        ledger="results/mcelhany2003/ledger.csv",
        curves="results/mcelhany2003/viability/curves.csv",
        wins="results/mcelhany2003/wins.csv",
        study=wiring.if_public(tables(WILLAMETTE, "fits")),
    output:
        figures=directory("results/mcelhany2003/figures"),
    log:
        "results/mcelhany2003/logs/figures.log",
    params:
        **stage("papers.mcelhany2003.figures", sources=mcelhany2003_printed, study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_values:
    input:
        unpack(mcelhany2003_printed),
        curves="results/mcelhany2003/viability/curves.csv",
        wins="results/mcelhany2003/wins.csv",
        study=wiring.if_public(tables(WILLAMETTE, "broods fits")),
        later=wiring.if_public(tables(LATER_BROODS, "broods fits")),
        every=wiring.if_public(tables(EVERY_SERIES, "broods fits")),
    output:
        recomputed="results/mcelhany2003/recomputed.csv",
    log:
        "results/mcelhany2003/logs/values.log",
    params:
        **stage("papers.mcelhany2003.values", sources=mcelhany2003_printed, study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_originals:
    input:
        unpack(mcelhany2003_cells),
        study=wiring.study_tables("mcelhany2003_originals"),
    output:
        recomputed="results/mcelhany2003/originals/recomputed.csv",
        parts="results/mcelhany2003/originals/parts.csv",
    log:
        "results/mcelhany2003/logs/originals.log",
    params:
        **stage("papers.mcelhany2003.originals", sources=mcelhany2003_cells, study="mcelhany2003"),
    shell:
        RUN_STAGE


rule mcelhany2003_report:
    input:
        unpack(mcelhany2003_sources),
        tables=[
            *wiring.merged("mcelhany2003"),
            *tables(
                "mcelhany2003",
                "ledger readings conclusions deciding wins viability/curves stand_in/recovery",
            ),
            *wiring.if_public(tables("mcelhany2003/public", "lacks today")),
        ],
        fitted=tables(WILLAMETTE, "fits reference_points unusable viability"),
        later=wiring.if_public(tables(LATER_BROODS, "fits")),
        every=wiring.if_public(tables(EVERY_SERIES, "fits unusable")),
        figures=["results/mcelhany2003/figures", "results/mcelhany2003/viability/figures"],
        study_figures=[
            f"results/{WILLAMETTE}/figures",
            *wiring.if_public([f"results/{EVERY_SERIES}/figures"]),
        ],
    output:
        report=report("reports/mcelhany2003.html", "../captions/paper.rst", "Papers"),
        summary="results/mcelhany2003/summary.csv",
    log:
        "results/mcelhany2003/logs/report.log",
    params:
        **stage("papers.mcelhany2003.report", sources=mcelhany2003_sources, study="mcelhany2003"),
    shell:
        RUN_STAGE
