"""Washington's natural coho, as the state and the tribal co-managers reconstruct their runs."""

from pathlib import Path

import pandas as pd

AGE = 3  # at return


def populations(path: Path) -> list[int]:
    """The number of each."""
    return sorted(set(pd.read_csv(path)["pop_id"]))


def broods(path: Path, population: int) -> pd.DataFrame:
    """One population's `recruits` (spawners plus harvest), `spawners` and `smolts`, by brood year.

    The file is by year of return. A row's smolts and return are those of an earlier brood.
    """
    table = pd.read_csv(path)
    years = table[table["pop_id"] == population].set_index("year")
    offspring = years.set_axis(years.index - AGE)
    counts = {
        "recruits": offspring["rtrn"],
        "spawners": years["spwn"],
        "smolts": offspring["smolt"],
    }
    return pd.DataFrame(counts).dropna(how="all").rename_axis("brood_year")
