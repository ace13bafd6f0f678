"""Six stock-recruitment models, compared by AICc, as in McElhany et al. (2003), Appendix G."""

from salmonrun.methods.declaration import Example, Method, Stage, drawing, main_table
from salmonrun.methods.recruitment.settings import RecruitmentSettings

METHOD = Method(
    __name__,
    help="""Fit and compare six stock-recruitment models, as McElhany et al. (2003) did.

    FILE needs `brood_year`, `spawners` and `recruits`, and may have `population`. Or it has yearly
    counts: `year`, `spawners`, and `age_3`, `age_4` and so on, with `wild_fraction` and `catch` if
    they are known.

    Example: `salmonrun recruitment sockeye.csv --column recruits=Return --out sockeye`
    """,
    settings=RecruitmentSettings,
    files=(main_table("A table with a row for each brood year, or each year."),),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="broods recent unusable notes"),
        Stage(
            "fit",
            "fitting",
            reads="broods",
            writes="fits reference_points",
            resources={"runtime": 60},
        ),
        Stage(
            "place",
            "placement",
            reads="fits recent reference_points",
            writes="viability viability_curves",
        ),
    ),
    figures=drawing(tables="broods fits viability viability_curves"),
    example=Example("{}"),
    preview="ingestion:preview",
)
