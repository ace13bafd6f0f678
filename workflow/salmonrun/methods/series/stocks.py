"""Which of a table's columns tell its stocks apart."""

import shlex
from collections.abc import Iterator, Sequence
from itertools import combinations

import pandas as pd

from salmonrun.tables import numerals
from salmonrun.tables.cells import carried_down
from salmonrun.tables.reading import Table
from salmonrun.tables.texts import words

PLACES = {"stock", "population", "pop", "system", "river", "stream", "creek", "lake", "cu", "unit"}
PLACES |= {"watershed", "basin", "drainage", "site", "location", "district", "name", "stk"}
KINDS = {"species", "sp", "spp", "race", "broodline"}
CODES = {"id", "code", "no", "number", "num"}
MOST_COLUMNS = 12  # that are tried in pairs


def _labels(table: Table) -> pd.DataFrame:
    """The unused columns that could group the rows: names, or numbers with a stock's heading."""
    found = {}
    for i, name in table.unused.items():
        cells = {number: row[i] for number, row in table.body.items()}
        labels = pd.Series(carried_down(cells) or cells, dtype=object).str.casefold()
        is_named = bool(words(name)) and set(words(name)) <= PLACES | KINDS | CODES
        distinct = labels.unique()
        if 1 < len(distinct) <= len(labels) / 2 and (
            is_named or not numerals.mostly_numbers(distinct)
        ):
            found[name] = labels
    ranked = sorted(found, key=lambda name: not set(words(name)) & (PLACES | KINDS))
    return pd.DataFrame(found, table.frame.index)[ranked[:MOST_COLUMNS]]


def separators(table: Table, within: Sequence[str] = ()) -> list[str]:
    """If years repeat within a stock, the fewest other columns that would tell those rows apart."""
    keys = table.frame.filter(["population", "brood_year", *within]).dropna(subset="brood_year")
    if not (repeats := keys.duplicated().sum()):
        return []
    labels = _labels(table).loc[keys.index]
    for names in (each for size in (1, 2) for each in combinations(labels.columns, size)):
        left = pd.concat([keys, labels[list(names)]], axis="columns", ignore_index=True)
        if left.duplicated().sum() <= repeats / 10:
            return list(names)
    return []


def is_stock(name: str) -> bool:
    """Whether a heading is one that stocks go by."""
    return bool(set(words(name)) & PLACES)


def option(table: Table, names: list[str]) -> str:
    """What to type to make each of these columns' groups a stock of its own."""
    own = [table.headers["population"]] if "population" in table.headers else []
    ordered = sorted(names + own, key=lambda name: not set(words(name)) & KINDS)
    return "--column " + shlex.quote("population=" + "+".join(ordered))


def mixtures(table: Table) -> Iterator[str]:
    """A warning on each column such as `species` that changes within what is read as one stock."""
    if not any(set(words(name)) & (PLACES | KINDS) for name in table.unused.values()):
        return
    stocks = table.frame.get("population", pd.Series("", table.frame.index))
    for name, labels in _labels(table).items():
        is_mixed = (labels[labels != ""].groupby(stocks).nunique() > 1).any()
        if is_mixed and set(words(str(name))) & (PLACES | KINDS):
            yield (
                f"Column “{name}” changes within what is read as one stock. If those are several "
                f"stocks, give {option(table, [str(name)])}, or choose one with --keep."
            )


def keep_first(table: Table, names: list[str]) -> str:
    """What to type to keep the first row's group alone."""
    row = next(iter(table.body.values()))
    pairs = (f"{name}={row[i]}" for i, name in table.unused.items() if name in names)
    return " ".join(f"--keep {shlex.quote(pair)}" for pair in pairs)
