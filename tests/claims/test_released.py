"""What users' programs may rely on since the first release: the ledger's names and columns."""

import pandas as pd
import pytest

from salmonrun.project import DATA
from support import reference

COLUMNS = [
    *["paper", "claim", "source", "published", "recomputed", "tolerance", "evidence", "verdict"],
    *["note", "statement", "kind", "lower", "upper", "waits", "rule", "function"],
]


@pytest.mark.parametrize("run", ["offline", "public"])
def test_the_released_claims_and_columns_are_still_there(run):
    ledger = pd.read_csv(DATA / f"baselines/{run}.csv")
    assert list(ledger)[: len(COLUMNS)] == COLUMNS
    for paper, names in reference("released_claims").to_numpy():
        assert set(names.split()) - set(ledger.claim[ledger.paper == paper]) == set()
