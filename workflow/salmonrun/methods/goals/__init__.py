"""Escapement goals and stock status, from a Ricker curve whose productivity may change."""

from salmonrun.methods.declaration import Example, Method, Stage, drawing, main_table
from salmonrun.methods.goals.settings import GoalsSettings

METHOD = Method(
    __name__,
    help="""Give Smsy, an escapement goal and stock status, allowing productivity to change.

    FILE is as for `recruitment`: `brood_year`, `spawners`, `recruits` and any `population`, or
    fish by age. Keep the last rows, which have spawners and no recruits yet: they set the status.

    Example: `salmonrun goals sockeye.csv --goal 4000 8000 --out sockeye`
    """,
    settings=GoalsSettings,
    files=(main_table("A table with a row for each brood year, or each year."),),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="years stocks unusable notes"),
        Stage(
            "fit",
            "fitting",
            reads="years stocks",
            writes="goals profiles predictions productivity goal_review",
        ),
        Stage("validate", "retrospective", reads="years stocks", writes="retrospective"),
        Stage("percentiles", "percentiles", reads="years", writes="percentiles"),
    ),
    figures=drawing(
        tables="years goals profiles productivity retrospective percentiles goal_review"
    ),
    example=Example("{}"),
    preview="ingestion:preview",
)
