"""Preseason forecasts of recruits. Equation numbers are those of Wang et al. (2009)."""

from salmonrun.methods.declaration import Example, Method, Stage, drawing, main_table
from salmonrun.methods.forecast.settings import ForecastSettings

METHOD = Method(
    __name__,
    help="""Forecast a stock's recruits, by the method of Wang et al. (2009).

    FILE needs `brood_year` and `recruits`, and the paper's models need `spawners` or `smolts` too.
    Its last rows without recruits are the years to forecast.

    Example: `salmonrun forecast coho.csv --covariates SST,Upwelling --out coho`
    """,
    settings=ForecastSettings,
    files=(main_table("A table with a row for each brood year."),),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="years candidates notes"),
        Stage("select", "selection", reads="years candidates", writes="steps chosen"),
        Stage("fit", "fitting", reads="years chosen", writes="fits coefficients partials"),
        Stage("validate", "validation", reads="years chosen", writes="predictions scores ranks"),
        Stage("predict", "prediction", reads="years chosen predictions", writes="league forecast"),
    ),
    figures=drawing(tables="years partials predictions scores forecast"),
    example=Example("{} --covariates sst,flow"),
    preview="ingestion:preview",
)
