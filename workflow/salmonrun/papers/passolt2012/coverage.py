"""Stage: in many draws of one stand-in, what the fit finds, and whether its intervals cover."""

from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from salmonrun.methods.survival.fitting import fits
from salmonrun.methods.survival.profiles import LC, SIGMA, Surface
from salmonrun.papers.passolt2012.stand_in import World
from salmonrun.papers.passolt2012.studies import SETS
from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables


def outcome(world: World, surface: Surface) -> dict[str, bool]:
    """Whether lc is located, the truth is inside the intervals, and the ramp has the best AIC.

    A truth is inside if the profile allows it, or if there is no ramp. That needs no limits.
    """
    found = {
        "located": surface.clearance > surface.drop,
        "firm": surface.is_firm,
        "ramp_wins": min(fits(surface), key=lambda fit: fit["aic"])["model"] == "psm",
    }
    if world.ramp:
        truths = [world.ramp[LC], np.log(world.ramp[SIGMA])]
        falls = surface.profiles([LC, SIGMA], truths) if surface.has_ramp else np.zeros(2)
        found |= {"lc": falls[LC] <= surface.drop, "sigma": falls[SIGMA] <= surface.drop}
        found |= {f"{how}_wrongly": found[how] and not found["lc"] for how in ["located", "firm"]}
    return found


def run(
    printed: Tables, assumptions: Path, *, name: str, draws: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Give the shares of draws, and the truth."""
    world = World.of(name, printed, yaml.safe_load(assumptions.read_bytes()))
    rng, (lc, sigma) = stream(seed, name), world.ramp or (np.nan, np.nan)
    found = pd.DataFrame([outcome(world, Surface(world.draw(rng))) for _ in range(draws)])
    row = {"set": SETS[name], **found.mean().to_dict(), "true_lc": lc, "true_sigma": sigma}
    return {"coverage": pd.DataFrame([row])}
