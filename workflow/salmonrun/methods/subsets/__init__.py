"""Linear regression on every subset of the predictors, as in Greene et al. (2005)."""

from salmonrun.methods.declaration import Example, File, Method, Stage, drawing, main_table
from salmonrun.methods.subsets.settings import SubsetsSettings

BIG = {"mem_mb": 2000}

METHOD = Method(
    __name__,
    help="""Rank and average every model of some predictors, as Greene et al. (2005) did.

    The models are linear, logistic or Poisson. With `--predict`, they predict new rows.

    Example: `salmonrun subsets returns.csv --response log_return --label year --out returns`
    """,
    settings=SubsetsSettings,
    files=(
        main_table("A table with a column for the response."),
        File("predict", "new", "A table of new rows, with the same predictors.", is_needed=False),
    ),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="rows columns new_rows notes"),
        Stage(
            "select",
            "selection",
            reads="rows columns",
            writes="models terms near_terms steps picks left_out dispersion",
            resources=BIG,
        ),
        Stage(
            "fit",
            "fitting",
            reads="rows columns picks",
            writes="fits coefficients residuals partials",
        ),
        Stage(
            "validate",
            "validation",
            reads="rows columns",
            writes="predictions scores chance",
            resources=BIG,
        ),
        Stage(
            "predict",
            "prediction",
            reads="rows columns new_rows",
            writes="new_predictions",
            resources=BIG,
        ),
    ),
    figures=drawing(
        tables="models terms scores chance partials residuals new_predictions", resources=BIG
    ),
    example=Example("{} --response log_return --label brood_year"),
    preview="ingestion:preview",
)
