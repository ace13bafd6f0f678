# A target for each paper, and for each of a user's studies.

ORIGINALS = [name for key in PAPERS for name in wiring.on_originals(key)]
with refusing():
    check_names(wiring.config.own, [each.name for each in workflow.rules] + PAPERS + ORIGINALS)


def linked(name):
    """A report, and the results that it links to. Snakemake would not miss those while it stands."""
    if name in OWN:
        results = [*wiring.study_tables(name), *tables(name, "findings")]
    else:
        makers = [getattr(rules, f"{name}_{each}") for each in ["values", "report"]]
        used = [path for each in makers for path in [*each.input, *each.output]]
        results = [path for path in used if isinstance(path, str) and path.startswith("results/")]
    return [f"reports/{name}.html", *map(str, results), *this_run.lost(name)]


for name in PAPERS + OWN:

    rule:
        name:
            name
        input:
            linked(name),
