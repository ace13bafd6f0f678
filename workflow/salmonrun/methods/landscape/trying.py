"""One try at a landscape within the bounds. It depends on the seed and its number alone."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from salmonrun.methods.landscape import regressions
from salmonrun.methods.landscape.editing import Landscape, Statistics, generate
from salmonrun.methods.landscape.settings import FREE, Controls, LandscapeSettings
from salmonrun.methods.landscape.steering import distance, steer
from salmonrun.stats.resampling import stream


class Try(NamedTuple):
    """A landscape, what made it, and whether it is within the bounds."""

    landscape: Landscape
    controls: Controls
    met: bool


def attempt(
    settings: LandscapeSettings,
    seed: int,
    number: int,
    fits: Mapping[str, regressions.Chain] | None = None,
) -> Try:
    """Draw a target, and make one tessellation for it. `fits` replace our regressions."""
    rng, bounds, areas = stream(seed, "landscape", number), settings.bounds, settings.merged_area
    ranges = np.array([getattr(bounds, name) or limits for name, limits in FREE.items()])
    n, cv, mean, sd, aspect = rng.uniform(*ranges.T) if settings.varied else ranges.mean(axis=1)
    n = np.clip(round(n), max(np.ceil(ranges[0, 0]), 1), np.floor(ranges[0, 1]))
    target = Statistics(int(n), cv, mean, sd)
    if settings.controls or settings.method == "thesis":
        controls = settings.controls or regressions.choose(target, aspect, areas, fits)
        if bounds.aspect:
            controls = controls.model_copy(update={"aspect": aspect})
        landscape = generate(controls, rng, areas)
    else:
        landscape, controls = steer(target, aspect, bounds, areas, rng)
    return Try(landscape, controls, distance(landscape.statistics, target, bounds)[0] == 0)
