"""Viability curves: the productivity and abundance that give one risk (McElhany et al. 2003)."""

from salmonrun.methods.declaration import Example, Method, Split, Stage, drawing
from salmonrun.methods.viability.settings import ViabilitySettings

METHOD = Method(
    __name__,
    help="""Find the abundance that is just viable, as McElhany et al. (2003) did.

    Example: `salmonrun viability --models ricker --ages 0,0,100 --window 3 --out coho`
    """,
    settings=ViabilitySettings,
    files=(),
    analysis=(
        Stage(
            "simulate",
            "curves",
            writes="curves",
            split=Split("models", "only"),
            resources={"runtime": 30},
        ),
    ),
    figures=drawing(reads="curves"),
    example=Example(settings="{models: [ricker], variances: [0.4], ages: [0, 0, 100], window: 3}"),
)
