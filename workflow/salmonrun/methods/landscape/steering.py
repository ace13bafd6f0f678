"""Steer one tessellation's edits towards a target, as the thesis's section 2.3.4 suggests.

Every tile and border has a random key, and those with the highest keys are deleted. A few biases
tilt the keys: towards large tiles, say, which raises the area CV. A random search then tunes the
biases, and how the edits are split between holes and merges. Each step is linear in the tiles.
"""

import numpy as np

from salmonrun.methods.landscape.editing import (
    Landscape,
    Statistics,
    edit,
    edits,
    open_borders,
    scatter,
)
from salmonrun.methods.landscape.settings import FREE, STATISTICS, Areas, Bounds, Controls
from salmonrun.methods.landscape.tessellation import Tessellation, tessellate
from salmonrun.stats.arrays import Floats

STEPS = 250
CLOSE = 0.12  # of a range's width: near enough to the target
STRAY = 0.25  # the cost of a free statistic that leaves its usual range, for each width of that
NARROWEST = (1, 4, 0.1, 0.05)  # widths, for ranges that have almost none


def first_guess(target: Statistics, aspect: float) -> Controls:
    """Controls whose random edits land near the target, with enough edits to steer by."""
    n, cv, mean, sd = target
    even, clustered = np.interp(cv, [35, 72], [1, 0]), np.interp(cv, [70, 150], [0, 0.95])
    inhibited, children = round(n * even), round(n * clustered)
    unedited = 6 - 7.3 * ((aspect + 1) / 2) ** 0.5 / aspect**0.25 / n**0.5
    return Controls(
        points=(n - inhibited - children, 0, children, inhibited),
        aspect=aspect,
        holes=float(np.clip(1.15 * (unedited / max(mean, 1) - 1), 0, 0.99)),
        merges=float(
            np.clip(np.interp(cv, [20, 45], [0.03, 0.2]) + 0.5 * max(sd - 1.8, 0), 0, 0.99)
        ),
        cluster_spread=float(
            max(np.interp(cv, [100, 250], [0.7, 0.2]) * (aspect / n) ** 0.5, 1e-4)
        ),
    )


def traits(tiles: Tessellation, rng: np.random.Generator) -> Floats:
    """What a bias can favour in a tile: size, an extreme size, degree, and patches of the map."""
    n = len(tiles.areas)
    areas = (n * tiles.areas).round(9)  # so that equal tiles tie on any machine
    ordered = np.sort(areas)
    ranks = (ordered.searchsorted(areas) + ordered.searchsorted(areas, "right") + 1) / 2
    size = 2 * ranks / n - 1
    degree = np.bincount(tiles.pairs.ravel(), minlength=n) / 3 - 2
    waves = rng.normal(0, 0.6 * (n / tiles.aspect) ** 0.5, (2, 4))
    patches = np.sin(tiles.points @ waves + rng.uniform(0, 7, 4)).sum(axis=1) / 2
    return np.array([size, 2 * np.abs(size) - 1, degree, patches])


def distance(found: Statistics, target: Statistics, bounds: Bounds) -> tuple[float, float]:
    """How far the statistics are outside their bounds, and off the target, in their widths."""
    outside = off = stray = 0.0
    for name, value, aim, least in zip(STATISTICS, found, target, NARROWEST, strict=True):
        if limits := getattr(bounds, name):
            width = max(limits[1] - limits[0], least)
            outside += max(limits[0] - value, value - limits[1], 0) / width
            off += ((value - aim) / width) ** 2 * (name != "n")
        else:
            low, high = FREE[name]
            stray += max(low - value, value - high, 0) / (high - low) * (name != "n")
    return outside, off**0.5 + STRAY * stray


def steer(
    target: Statistics, aspect: float, bounds: Bounds, areas: Areas, rng: np.random.Generator
) -> tuple[Landscape, Controls]:
    """The nearest landscape that one tessellation gives, and its controls."""
    controls = first_guess(target, aspect)
    tiles = tessellate(scatter(controls, rng), aspect)
    tile_traits, (deleted, merged) = traits(tiles, rng), edits(controls)
    total = deleted + merged
    border_traits = tile_traits[:, tiles.pairs].mean(axis=1)
    tile_keys, border_keys = (
        rng.gumbel(size=len(tiles.areas)),
        rng.gumbel(size=tiles.pairs.shape[1]),
    )

    def build(knobs: Floats) -> tuple[Landscape, int, int]:
        count = int(min(max(deleted + knobs[0] * total / 8, 0), total))
        holes = (-tile_keys - knobs[1:5] @ tile_traits).argsort()[:count]
        borders = open_borders(tiles, holes)
        ranked = borders[(-(border_keys + knobs[5:] @ border_traits)[borders]).argsort()]
        merges = total - count
        for _ in range(4):  # a merge that closes a loop removes no unit, so another must
            landscape = edit(tiles, holes, ranked[:merges], areas)
            if (spare := len(landscape.units) - target.n) <= 0:
                break
            merges += spare
        return landscape, count, merges

    knobs, step, best, least = np.zeros(9), 1.0, build(np.zeros(9)), np.inf
    for attempt in range(STEPS):
        trial = knobs + step * rng.normal(size=9) * (rng.random(9) < 0.4) * (attempt > 0)
        built = build(trial) if attempt else best
        outside, off = distance(built[0].statistics, target, bounds)
        if (loss := 5 * outside + (outside > 0) + off) < least:
            knobs, best, least, step = trial, built, loss, min(1.3 * step, 3)
        else:
            step = max(0.96 * step, 0.3)
        if least < CLOSE * (1 + attempt / 25):  # the longer it takes, the less near will do
            break
    used = {"holes": best[1] / target.n, "merges": best[2] / target.n}
    return best[0], controls.model_copy(update=used)
