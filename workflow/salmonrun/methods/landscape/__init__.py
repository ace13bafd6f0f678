"""Hypothetical forests, from edited Voronoi tessellations, as in Passolt (2012), chapter 2."""

from salmonrun.methods.declaration import Example, File, Method, Stage, drawing
from salmonrun.methods.landscape.settings import LandscapeSettings, areas_beside

METHOD = Method(
    __name__,
    help="""Generate hypothetical forests for harvest-scheduling models, as Passolt (2012) did.

    Example: `salmonrun landscape --reps 20 --n 240 260 --degree-mean 4.5 5 --png --out forests`
    """,
    settings=LandscapeSettings,
    files=(
        File(
            "like",
            "like",
            "A .shp, .geojson or list of neighbours, for the bounds.",
            is_needed=False,
            metavar="MAP",
        ),
        File(
            "like_areas",
            "like_areas",
            "The areas, for a list of neighbours.",
            is_needed=False,
            beside=lambda given: areas_beside(given["like"]) if "like" in given else None,
        ),
    ),
    analysis=(
        Stage("ingest", "ingestion", reads_files=True, writes="bounds notes"),
        Stage(
            "batch",
            "batch",
            reads="bounds notes",
            writes="tries files/",
            threads="cores",
            resources={"mem_mb": 4000, "runtime": 60},
        ),
    ),
    figures=drawing(reads="tries bounds"),
    example=Example(settings="{reps: 3, n: [90, 110], area_cv: [60, 80], png: true}"),
)
