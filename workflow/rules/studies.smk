# A report for each study that stands alone, and a target for each paper and each of a user's studies.

import re

from salmonrun.pipeline.options import METHODS


def tables_of(method):
    """Every table that the method's stages make."""
    table = re.compile(rf"results/\{{{method},.*\}}/(\w+)\.csv")  # the wildcard has its constraint
    found = (table.fullmatch(path) for each in workflow.rules for path in each.output)
    return tables(f"{{{method}}}", " ".join(match[1] for match in found if match))


for method in METHODS:

    rule:
        name:
            f"{method}_report"
        input:
            unpack(wiring.inputs),
            tables=tables_of(method),
            figures=f"results/{{{method}}}/figures",
        output:
            report=report(f"reports/{{{method}}}.html", "../captions/study.rst", "Studies"),
            findings=f"results/{{{method}}}/findings.csv",
        log:
            f"results/{{{method}}}/logs/report.log",
        params:
            **stage(f"methods.{method}.report", sources=wiring.files),
        shell:
            RUN_STAGE


ORIGINALS = [name for key in PAPERS for name in wiring.on_originals(key)]
with refusing():
    check_names(wiring.config.own, [each.name for each in workflow.rules] + PAPERS + ORIGINALS)

for name in PAPERS + OWN:

    rule:
        name:
            name
        input:
            f"reports/{name}.html",
            this_run.lost(name),
