"""Small, simulated input files, which show each method's columns."""

import numpy as np
import pandas as pd
from scipy.special import ndtr

from salmonrun.stats.resampling import stream
from salmonrun.tables.store import Tables


def _stock(rng: np.random.Generator, capacity: float = 8000, years: int = 25) -> pd.DataFrame:
    """A Ricker stock, whose survival falls in a warm sea."""
    spawners, sst = capacity * rng.uniform(0.15, 1.8, years), rng.normal(11, 0.7, years)
    survival = 1.5 - spawners / capacity - 0.4 * (sst - 11) + rng.normal(0, 0.2, years)
    return pd.DataFrame(
        {
            "brood_year": np.arange(1998, 1998 + years),
            "spawners": spawners.astype(int),
            "recruits": pd.array((spawners * np.exp(survival)).astype(int), "Int64"),
            "sst": sst.round(1),
            "flow": rng.normal(100, 20, years).astype(int),
        }
    )


def _basins(rng: np.random.Generator) -> Tables:
    names = [f"Simulated {letter}" for letter in "ABCDEFGHIJKL"]
    limits = {"stream_km": (40, 300), "forest": (10, 90), "temperature": (3, 9)}
    basins = pd.DataFrame({name: rng.integers(*pair, len(names)) for name, pair in limits.items()})
    capacities = 500 + 8 * basins["stream_km"] + 20 * basins["forest"]
    stocks = {name: _stock(rng, size, 15) for name, size in zip(names, capacities, strict=True)}
    broods = pd.concat(stocks, names=["population"]).reset_index(0).drop(columns=["sst", "flow"])
    basins.insert(0, "population", names)
    new = {"population": ["New creek", "New river"], "stream_km": [120, 420], "forest": [70, 40]}
    return {
        "habitat": broods,
        "attributes": basins,
        "new_basins": pd.DataFrame(new | {"temperature": 6}),
    }


def _tags(rng: np.random.Generator) -> pd.DataFrame:
    years, lengths = np.repeat([2021, 2022, 2023], 31), np.tile(np.arange(80, 141, 2), 3)
    density = np.exp(-(((lengths - 110) / 14) ** 2) / 2) / np.sqrt(2 * np.pi) / 14
    tagged = rng.poisson(20 + 20_000 * density)
    survived = rng.binomial(tagged, 0.1 + 0.2 * ndtr((lengths - 108) / 6))
    return pd.DataFrame({"year": years, "length": lengths, "tagged": tagged, "survived": survived})


def example(method: str) -> Tables:
    """The tables for a method that reads any, by the end of each file's name."""
    rng = stream(1, "example")
    stock = _stock(rng)
    ratio = np.log(stock["recruits"] / stock["spawners"]).round(3)
    new = {"brood_year": [2023, 2024], "spawners": [6000, 9000], "sst": [10.6, 13.5], "flow": 100}
    return {
        "forecast": {"forecast": stock.assign(recruits=stock["recruits"].head(-1))},
        "subsets": {
            "subsets": stock.drop(columns="recruits").assign(log_return=ratio),
            "new_years": pd.DataFrame(new),
        },
        "habitat": _basins(rng),
        "recruitment": {"recruitment": stock.drop(columns=["sst", "flow"])},
        "goals": {"goals": stock.assign(recruits=stock["recruits"].head(-4)).iloc[:, :3]},
        "survival": {"survival": _tags(rng)},
    }.get(method, {})
