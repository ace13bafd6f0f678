"""Stage: the value of each of the paper's claims."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
import yaml
from scipy import stats

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import LEVEL, Value, read_printed, table, traced
from salmonrun.methods.recruitment.fitting import criteria
from salmonrun.methods.recruitment.summary import Summary
from salmonrun.methods.stock_recruit import FITTED
from salmonrun.papers.mcelhany2003 import arithmetic, best_models, simulation, viability
from salmonrun.papers.mcelhany2003 import populations as counted
from salmonrun.report.text import percent
from salmonrun.tables.store import Tables


def winners(wins: pd.DataFrame) -> Iterator[Value]:
    """What the text says of its simulation, over all our repeats of it.

    The paper ran it once, so constant recruitment's share has the range that one run would give.
    """
    for recruits, reading in {"own": "", "rebuilt": "recruits rebuilt by mean ages"}.items():
        counts = wins[wins["recruits"] == recruits][FITTED]
        trajectories = int(counts.iloc[0].sum())
        shares = counts.mean() / trajectories
        walk, constant = shares["random_walk"], shares["constant"]
        lower, upper = stats.binom.interval(LEVEL, trajectories, constant)
        alone = " The random walk, which is nearly the truth, has a majority alone."
        values = [
            Value(
                "simulation_most",
                walk + constant,
                reading,
                note=f"The random walk wins {percent(walk)}, and constant recruitment "
                f"{percent(constant)}.{alone if walk > 0.5 else ''}",
            ),
            Value(
                "simulation_constant",
                constant,
                reading,
                lower=lower / trajectories,
                upper=upper / trajectories,
                note=f"The interval is what one run of {trajectories} trajectories could give.",
            ),
            Value("simulation_leaders", " and ".join(sorted(shares.nlargest(2).index)), reading),
        ]
        yield from traced(values, [simulation.run, criteria], [rows(wins, recruits=recruits)])


def run(
    printed: Path,
    populations: pd.DataFrame,
    design: Path,
    curves: pd.DataFrame,
    wins: pd.DataFrame,
    study: Tables,
    later: Tables,
    every: Tables,
    *,
    max_productivity: float,
    paths: int,
    draws: int,
    seed: int,
) -> dict[str, pd.DataFrame]:
    """Give the values. `study`, `later` and `every` are empty without public data."""
    typical = yaml.safe_load(design.read_bytes())["variance"]
    values = [
        *viability.values(curves, typical, paths, seed),
        *winners(wins),
        *arithmetic.values(read_printed(printed), populations),
    ]
    if study:
        matched, recent, whole = (Summary(each, max_productivity) for each in [study, later, every])
        usual, few = (int(each.populations["n"].median()) for each in [matched, recent])
        values += counted.values(matched)
        values += best_models.values(matched, best_models.printed_best(populations), draws, seed)
        values += counted.later(recent, whole, counted.cut_short(whole, usual, few, draws, seed))
        values += counted.elsewhere(whole)
    return {"recomputed": table(values)}
