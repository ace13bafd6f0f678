# The rules of every method, from its declaration in salmonrun/methods/METHOD/__init__.py:
# METHOD_ingest, METHOD_fit and so on to METHOD_figures and METHOD_report.
# Each has one wildcard, which bears the method's name and matches the names of its studies.

from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.declaration import paths


def outputs(step, study):
    """A stage's tables, its folders, and its page."""
    made = paths(step.writes, f"results/{study}")
    made |= {name: directory(path) for name, path in made.items() if not path.endswith(".csv")}
    if "report" in made:
        made["report"] = report(f"reports/{study}.html", "../captions/study.rst", "Studies")
    return made


for name, method in METHODS.items():
    study = "{" + name + "}"  # the wildcard

    for step in [*method.analysis, method.figures, method.report]:
        files = wiring.files if step.reads_files else None  # the user's, found by the study's name
        part = "{" + step.split.parameter + "}" if step.split else None  # a second wildcard

        rule:
            name:
                f"{name}_{step.name}"
            input:
                unpack(wiring.inputs if files else lambda _: {}),
                **step.inputs(f"results/{study}"),
            output:
                **(
                    {step.writes: f"results/{study}/chunks/{part}.csv"}
                    if part
                    else outputs(step, study)
                ),
            log:
                f"results/{study}/logs/{part or step.name}.log",
            wildcard_constraints:
                **{name: wiring.names(name)},
            group:  # on a cluster, a study is one job, but for the parts of a split stage
                None if part else name
            threads: wiring.threads(step)
            resources:
                **step.resources,
            params:
                **stage(f"{method.package}.{step.module}", sources=files),
            shell:
                RUN_STAGE

        if step.split:

            rule:
                name:
                    f"{name}_{step.writes}"
                input:
                    parts=wiring.parts(step.split),
                output:
                    table=f"results/{study}/{step.writes}.csv",
                log:
                    f"results/{study}/logs/{step.writes}.log",
                wildcard_constraints:
                    **{name: wiring.names(name)},
                group:
                    name
                params:
                    **stage("salmonrun.pipeline.gathering"),
                shell:
                    RUN_STAGE
