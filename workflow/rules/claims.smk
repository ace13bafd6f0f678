# Verdicts, the front page and the replication check.

BASELINES = DATA / "baselines"


def printed_claims(wildcards):
    return {"printed": DATA / wildcards.paper / "claims.csv"}


def stated_conclusions(wildcards):
    record = [BASELINES / "public.csv"] if wiring.lacking else []
    return {"stated": DATA / wildcards.paper / "conclusions.yaml", "record": record}


def final_ledger(paper):
    return (wiring.merged(paper) or tables(paper, "ledger"))[0]


rule judge_claims:
    input:
        unpack(printed_claims),
        recomputed="results/{paper}/recomputed.csv",
    output:
        ledger="results/{paper}/ledger.csv",
        readings="results/{paper}/readings.csv",
    log:
        "results/{paper}/logs/claims.log",
    group:
        "claims"
    params:
        **stage("claims.ledger", sources=printed_claims),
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
    group:
        "claims"
    params:
        **stage("claims.originals", sources=printed_claims),
    shell:
        RUN_STAGE


rule judge_conclusions:
    input:
        unpack(stated_conclusions),
        ledger=lambda wildcards: final_ledger(wildcards.paper),
    output:
        conclusions="results/{paper}/conclusions.csv",
        deciding="results/{paper}/deciding.csv",
    log:
        "results/{paper}/logs/conclusions.log",
    group:
        "claims"
    params:
        **stage("claims.conclusions", sources=stated_conclusions),
    shell:
        RUN_STAGE


rule gather_conclusions:
    input:
        parts=expand("results/{paper}/conclusions.csv", paper=PAPERS),
    output:
        table=report("results/conclusions.csv", "../captions/conclusions.rst", "Overview"),
    log:
        "results/logs/conclusions.log",
    params:
        **stage("pipeline.gathering"),
    shell:
        RUN_STAGE


rule gather_claims:
    input:
        parts=[final_ledger(key) for key in PAPERS],
    output:
        table=report("results/claims.csv", "../captions/claims.rst", "Overview"),
    log:
        "results/logs/claims.log",
    params:
        **stage("pipeline.gathering"),
    shell:
        RUN_STAGE


rule index:
    input:
        claims="results/claims.csv",
        conclusions="results/conclusions.csv",
        summaries=expand("results/{paper}/summary.csv", paper=PAPERS),
        findings=expand("results/{name}/findings.csv", name=OWN),
    output:
        page=report("reports/index.html", "../captions/index.rst", "Overview"),
    log:
        "results/logs/index.log",
    params:
        **stage("papers.index", study=PAPERS[0]),
    shell:
        RUN_STAGE


# Its JUnit file is not declared as an output, so this runs every time that it is asked for.
rule check:
    input:
        "results/claims.csv",
        BASELINES / ("public.csv" if wiring.config.public else "offline.csv"),
        "results/conclusions.csv",
        BASELINES / "conclusions.csv",
    params:
        python=sys.executable,
    shell:
        "{params.python:q} -P -m salmonrun.claims.check {input:q} results/check.xml"
