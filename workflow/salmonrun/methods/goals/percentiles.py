"""Stage: a goal from escapements alone, by Alaska's three tiers (Clark et al. 2014)."""

import numpy as np
import pandas as pd

MIN_YEARS = 10
HIGH_CONTRAST, LOW_CONTRAST = 8, 4  # the largest escapement over the smallest
TIERS = {1: (20, 60), 2: (15, 65), 3: (5, 65)}
COLUMNS = "population years contrast tier from_percentile to_percentile goal_lower goal_upper"


def run(years: pd.DataFrame, *, rough_counts: bool) -> dict[str, pd.DataFrame]:
    """Give a row for each stock with enough years."""
    rows = []
    for name, own in years.groupby("population", sort=False)["spawners"]:
        if len(spawners := own.to_numpy()) >= MIN_YEARS:
            contrast = spawners.max() / spawners.min() if spawners.min() else np.inf
            tier = 3 if contrast <= HIGH_CONTRAST else 1 if rough_counts else 2
            goal = np.percentile(spawners, TIERS[tier])
            rows.append([name, len(spawners), contrast, tier, *TIERS[tier], *goal])
    return {"percentiles": pd.DataFrame(rows, columns=COLUMNS.split())}
