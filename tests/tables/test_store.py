import numpy as np
import pandas as pd
import pytest

from salmonrun.tables import store

COLUMNS = {
    "floats": [0.1 + 0.2, 1e-5, 1e16, -0.0, np.inf],
    "gaps": [1.5, 2, 3, np.nan, 5],
    "whole": np.arange(5, dtype=np.int16),
    "nullable": pd.array([1, 2, None, 4, 5], "Int64"),
    "flags": [True, False, True, True, False],
    "words": ["a + b", "", "Å", 'a "b"', "a, b\nc"],
    "mixed": [1, "a", 2.5, None, True],
}


@pytest.mark.parametrize("names", [["words"], *(["floats", name] for name in COLUMNS)])
def test_a_result_is_written_as_pandas_writes_it(names, tmp_path, monkeypatch):
    monkeypatch.setattr(store, "ROWS_AT_ONCE", 2)
    table = pd.DataFrame({name: COLUMNS[name] for name in names})
    store.write_result(table, path := tmp_path / "table.csv")
    assert path.read_bytes().decode() == table.to_csv(index=False, lineterminator="\n")


def test_numbers_of_every_size_are_spelt_as_pandas_spells_them(tmp_path):
    powers = 10.0 ** np.arange(-323, 308)
    drawn = powers * np.random.default_rng(1).uniform(1, 10, (20, len(powers)))
    edges = [powers, np.nextafter(powers, 0), np.nextafter(powers, np.inf), [0, np.inf]]
    values = np.concatenate([*drawn, *edges])
    table = pd.DataFrame({"positive": values, "negative": -values})
    store.write_result(table, path := tmp_path / "table.csv")
    assert path.read_text().splitlines() == table.to_csv(index=False).splitlines()
