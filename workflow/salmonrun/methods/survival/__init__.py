"""Survival as a function of length: the predator susceptibility model of Passolt (2012)."""

from salmonrun.methods.declaration import Example, Method, Stage, drawing, main_table
from salmonrun.methods.survival.settings import SurvivalSettings

METHOD = Method(
    __name__,
    help="""Look for a critical length in the survival of tagged fish, as Passolt (2012) did.

    FILE needs `length` in mm and `survived`, and may have `year`, `day`, and `tagged` for counts.

    Example: `salmonrun survival tags.csv --by rear_type --out tags`
    """,
    settings=SurvivalSettings,
    files=(main_table("A table with a row for each fish, or with counts."),),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="cells notes"),
        Stage("fit", "fitting", reads="cells", writes="parameters models profiles"),
        Stage("predict", "prediction", reads="cells parameters", writes="years shifts"),
        Stage("validate", "validation", reads="cells", writes="gains curves smooths"),
    ),
    figures=drawing(tables="cells parameters profiles shifts curves"),
    example=Example("{}"),
    is_random=False,
    preview="ingestion:preview",
)
