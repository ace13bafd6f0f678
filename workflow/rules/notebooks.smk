# The audit notebooks.


def notebook(wildcards):
    return {"notebook": ROOT / "workflow" / "notebooks" / f"{wildcards.paper}.ipynb"}


rule notebooks:
    input:
        expand("reports/{paper}.notebook.html", paper=PAPERS),


rule execute_notebook:
    input:
        unpack(notebook),
        lost=lambda wildcards: this_run.lost(wildcards.paper),
        report="reports/{paper}.html",
    output:
        page="reports/{paper}.notebook.html",
        executed="reports/{paper}.ipynb",
    log:
        "results/{paper}/logs/notebook.log",
    params:
        **stage("papers.notebook", sources=notebook),
    shell:
        RUN_STAGE
