"""The settings of a batch of landscapes."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from salmonrun.methods.study import Group, Help, Settings

MAX_UNITS = 2_000_000
PROCESSES = ("uniform", "lattice", "cluster", "inhibition")
CHUNKS = 10  # jobs for each process, when the regressions are refitted
STATISTICS = ("n", "area_cv", "degree_mean", "degree_sd")
COLUMNS = dict(zip(STATISTICS, ["nOut", "areaCV", "degMean", "degSD"], strict=True))  # rland's
LABELS = dict(zip(STATISTICS, ["Units", "Area CV (%)", "Degree mean", "Degree SD"], strict=True))
FREE = {  # rland's targets, where there are no bounds
    "n": (30, 120),
    "area_cv": (40, 70),
    "degree_mean": (4.5, 5.5),
    "degree_sd": (1, 2),
    "aspect": (1, 3),
}
MOST_IN_ALL = 10**8  # units in a batch: some gigabytes of files
FILES = "Files"

Areas = Literal["sum", "rlandscape"]
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]
Count = Annotated[int, Field(ge=0, le=MAX_UNITS)]
Share = Annotated[float, Field(ge=0, lt=1)]


def _ordered(pair: tuple[float, float]) -> tuple[float, float]:
    if not 0 <= pair[0] <= pair[1] < float("inf"):
        raise ValueError("Give the lower bound and then the upper, both finite and not negative")
    return pair


Range = Annotated[tuple[float, float], AfterValidator(_ordered)]


class Controls(Settings):
    """What makes one landscape. A control that is not given has the R package's default."""

    points: Annotated[
        tuple[Count, Count, Count, Count],
        Help("Uniform, lattice, cluster and inhibition units.", "U,L,C,I"),
    ] = (100, 0, 0, 0)
    aspect: Annotated[float, Field(ge=0.01, le=100)] = 1  # the window is this wide, and 1 high
    holes: Annotated[Share, Help("Holes for each unit, below 1.")] = 0.1
    merges: Annotated[Share, Help("Merges for each unit, below 1.")] = 0.1
    lattice: Annotated[
        tuple[Annotated[int, Field(ge=1)], Annotated[int, Field(ge=1)]] | None,
        Help("The lattice’s columns and rows.", "C,R"),
    ] = None
    cluster_size: Annotated[int, Field(ge=1), Help("Points for each cluster’s parent.")] = 10
    cluster_spread: Annotated[float, Field(ge=0.0001, le=10), Help("A cluster’s SD.")] = 0.1
    inhibition: Annotated[
        Positive | None, Help("The least distance between inhibition points.")
    ] = None

    @field_validator("points", mode="before")
    @classmethod
    def _padded(cls, points: Any) -> Any:
        counts = list(points) if isinstance(points, list | tuple) else [points]
        return counts + [0] * (len(PROCESSES) - len(counts))

    @model_validator(mode="after")
    def _has_units(self) -> Self:
        if not 1 <= sum(self.points) <= MAX_UNITS:
            raise ValueError(f"points: give 1 to {MAX_UNITS:,} units in all")
        return self


class Bounds(Settings):
    """What a landscape must have. A statistic without bounds is free."""

    n: Annotated[Range | None, Help("The number of units.", "LO HI")] = None
    area_cv: Annotated[Range | None, Help("The CV of the units’ areas, in percent.", "LO HI")] = (
        None
    )
    degree_mean: Annotated[Range | None, Help("The mean number of neighbours.", "LO HI")] = None
    degree_sd: Annotated[Range | None, Help("The SD of the number of neighbours.", "LO HI")] = None
    aspect: Annotated[
        Range | None, Help("Width over height. By default 1 to 3, or 1 with controls.", "LO HI")
    ] = None

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        fewest, most = self.n or (1, MAX_UNITS)
        if not (int(most) >= max(fewest, 1) and most <= MAX_UNITS):
            raise ValueError(f"n: the bounds must hold a whole number, from 1 to {MAX_UNITS:,}")
        densest = 6 * (most - 2) / most if most > 2 else most - 1
        if self.degree_mean and self.degree_mean[0] > densest:
            raise ValueError(
                f"degree_mean: no map of n units has a mean above 6(n - 2)/n, here {densest:.6g}"
            )
        if self.area_cv and self.area_cv[0] >= 100 * most**0.5:
            raise ValueError(f"area_cv: that of n units is below 100√n, here {100 * most**0.5:.0f}")
        if self.degree_sd and self.degree_sd[0] > most / 2:
            raise ValueError(f"degree_sd: {most:.0f} units cannot vary so much")
        if self.aspect and (self.aspect[0] < 0.01 or self.aspect[1] > 100):
            raise ValueError("aspect: give bounds from 0.01 to 100")
        return self


class Map(Settings):
    """How a landscape is drawn."""

    draw: Annotated[
        list[Literal["numbers", "points", "axes"]], Help("With --png, any of numbers,points,axes.")
    ] = []
    line_colour: Annotated[str, Help("With --png, the borders’ colour.")] = "black"
    hole_colour: Annotated[str, Help("With --png, the holes’ colour.")] = "#333333"


class LandscapeSettings(Settings):
    """With `controls`, every try uses those, and nothing is steered."""

    reps: Annotated[int, Field(ge=1, le=100000), Help("How many landscapes to make.")] = 10
    bounds: Annotated[Bounds, Group("Bounds")] = Bounds()
    tolerance: Annotated[
        Annotated[float, Field(ge=0, allow_inf_nan=False)] | None,
        Help(
            "With --like, the widest gap or overlap between borders that count as shared, in the "
            "map’s own units. By default, scaled to the map.",
            "LENGTH",
        ),
    ] = None
    controls: Annotated[
        Controls | None, Group("Controls: give any, and they take the place of targets")
    ] = None
    method: Annotated[Literal["steered", "thesis"], Help("How the targets are met.")] = "steered"
    merged_area: Annotated[
        Areas, Help("rlandscape keeps one tile’s area, as R’s package does.")
    ] = "sum"
    varied: Annotated[
        bool,
        Help(
            "Spread the targets over the bounds, or aim at their middle.", flag="--varied/--centred"
        ),
    ] = True
    effort: Annotated[
        float, Field(ge=0, lt=1), Help("Stop if a larger share of the tries fails.")
    ] = 0.95
    name: Annotated[
        str, Field(pattern=r"^\w[\w.-]{0,80}$"), Help("The start of each file’s name.", panel=FILES)
    ] = "landscape"
    png: Annotated[bool, Help("Draw each landscape.", panel=FILES)] = False
    look: Annotated[Map, Group(FILES)] = Map()
    geojson: Annotated[bool, Help("Write each landscape’s polygons.", panel=FILES)] = False
    save_fails: Annotated[bool, Help("List the tries that failed.", panel=FILES)] = False
    cores: Annotated[
        Annotated[int, Field(ge=1, le=1024)] | None,
        Help("How many cores to use: by default, all. The files depend on the seed alone."),
    ] = None

    @property
    def most_units(self) -> float:
        """About how many units one landscape can have."""
        return sum(self.controls.points) if self.controls else (self.bounds.n or (1, 120))[1]

    @model_validator(mode="after")
    def _is_feasible(self) -> Self:
        used = dict(zip(PROCESSES, self.controls.points, strict=True)) if self.controls else {}
        for name, value in self.controls or []:
            if not used.get(name.partition("_")[0], 1) and value != getattr(Controls(), name):
                raise ValueError(f"{name}: that process has no points; give it some in points")
        if self.controls and (n := self.bounds.n) and not 0.95 * n[0] <= self.most_units <= n[1]:
            raise ValueError(
                f"n: with controls, points sets the units, here {self.most_units}; change it"
            )
        if self.reps * self.most_units > MOST_IN_ALL:
            raise ValueError(f"reps: a batch has at most {MOST_IN_ALL:,} units in all")
        return self


def areas_beside(neighbours: Path) -> Path | None:
    """The table of areas that goes with a list of neighbours, if that has rland's name."""
    stem = neighbours.name.removesuffix("_adj.txt")
    return neighbours.with_name(f"{stem}_areas.csv") if stem != neighbours.name else None
