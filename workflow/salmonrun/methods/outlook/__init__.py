"""Next year's run, by age, from an ensemble of dynamic regressions."""

from salmonrun.methods.declaration import Example, File, Method, Stage, drawing, main_table
from salmonrun.methods.outlook.settings import OutlookSettings

METHOD = Method(
    __name__,
    help="""Forecast next year's run, by age and in total, and show each model's track record.

    FILE has `stock`, `return_year`, `age` and `returns`. Or it is a brood table by age, a column
    for each age by year of return, or each year's total alone.

    Example: `salmonrun outlook returns.csv --spawners spawners.csv --out next_year`
    """,
    settings=OutlookSettings,
    files=(
        main_table("A table of returns."),
        File("spawners", "parents", "A table of stock, year and spawners.", is_needed=False),
        File(
            "smolts",
            "smolts",
            "A table of stock, year of going to sea, and smolts.",
            is_needed=False,
        ),
        File(
            "environment",
            "environment",
            "A table of year, any stock, and the covariates.",
            is_needed=False,
        ),
        File(
            "official",
            "official",
            "Past forecasts to score: stock, return_year, forecast.",
            is_needed=False,
        ),
    ),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="returns earlier unusable notes"),
        Stage(
            "fit",
            "fitting",
            reads="returns earlier",
            writes="outlook ages region hindcast totals unforecast",
        ),
        Stage("validate", "scoring", reads="hindcast", writes="scores league"),
    ),
    figures=drawing(tables="outlook hindcast totals league"),
    example=Example("{} --spawners {}", tables="salmonrun.methods.outlook.example:example"),
    preview="ingestion:preview",
)
