"""Ricker fits, and then regressions of 1/b on habitat, as in Thompson & Lee (2002)."""

from salmonrun.methods.declaration import Example, File, Method, Stage, drawing, main_table
from salmonrun.methods.habitat.settings import HabitatSettings

BIG = {"mem_mb": 2000}

METHOD = Method(
    __name__,
    help="""Fit Ricker curves to stocks and relate them to habitat, as Thompson & Lee (2002) did.

    FILE needs `population`, `brood_year`, `spawners` and `recruits`, and may have `region`, `dams`
    and `transit_time`.

    Example: `salmonrun habitat broods.csv --attributes basins.csv --fixed stream_km --out basins`
    """,
    settings=HabitatSettings,
    files=(
        main_table("A table with a row for each stock and brood year."),
        File("attributes", "habitat", "A table with a row for each stock, or each subwatershed."),
        File("predict", "new", "The same attributes, of basins with no counts.", is_needed=False),
    ),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="broods attributes new_basins notes"),
        Stage(
            "stage_one",
            "stage_one",
            reads="broods",
            writes="stage1_models stocks covariance stage1_residuals",
            resources=BIG,
        ),
        Stage("screen", "screening", reads="stocks attributes", writes="rows columns inflation"),
        Stage(
            "stage_two",
            "stage_two",
            reads="rows columns",
            writes="models terms composite left_out predicted fits residuals",
            resources=BIG,
        ),
        Stage(
            "joint",
            "joint",
            reads="rows columns stocks covariance",
            writes="joint_models joint_terms",
        ),
        Stage("validate", "validation", reads="rows columns", writes="predictions scores"),
        Stage(
            "predict",
            "prediction",
            reads="rows columns stocks covariance new_basins",
            writes="new_predictions left_out_stocks",
            resources=BIG,
        ),
    ),
    figures=drawing(
        tables="stocks stage1_residuals columns composite predicted residuals joint_terms "
        "new_predictions"
    ),
    example=Example("{} --attributes {} --fixed stream_km"),
    is_random=False,
    preview="ingestion:preview",
)
