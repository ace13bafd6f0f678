# Judging a paper on its original data, where the configuration names them.

from functools import partial

ORIGINAL_TABLES = {  # the printed tables that each stage reads
    "thompson2002": ["table3.csv", "table4.csv", "table5.csv"],
    "mcelhany2003": ["table_g2.csv"],
    "passolt2012": ["estimates.csv", "table1_4.csv"],
    "greene2005": ["models.yaml"],
}


def study_tables(name, wildcards):
    study = wiring.studies[name]
    return [path.format(**{study.method: name}) for path in tables_of(study.method)]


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


for key, names in ORIGINAL_TABLES.items():
    cells = wiring.shipped(key, printed=names)
    fits = {"study": partial(study_tables, f"{key}_originals")}
    if key == "greene2005":
        fits = {
            "broods": "results/greene2005/originals/broods.csv",
            "spawners": partial(study_tables, "greene2005_originals_St"),
            "recruits": partial(study_tables, "greene2005_originals_Rt"),
        }

    rule:
        name:
            f"{key}_originals"
        input:
            unpack(cells),
            **fits,
        output:
            recomputed=f"results/{key}/originals/recomputed.csv",
            parts=f"results/{key}/originals/parts.csv",
        log:
            f"results/{key}/logs/originals.log",
        params:
            **stage(f"papers.{key}.originals", sources=cells, study=key),
        shell:
            RUN_STAGE


rule judge_originals:
    input:
        unpack(printed_claims),
        ledger="results/{paper}/ledger.csv",
        parts="results/{paper}/originals/parts.csv",
        recomputed="results/{paper}/originals/recomputed.csv",
        pages=lambda wildcards: expand(
            "reports/{name}.html", name=wiring.on_originals(wildcards.paper)
        ),
    output:
        merged="results/{paper}/originals/merged.csv",
    log:
        "results/{paper}/logs/judge_originals.log",
    params:
        **stage("claims.originals", sources=printed_claims),
    shell:
        RUN_STAGE
