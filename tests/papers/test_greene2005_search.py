"""The search of many responses at once, against the method's search of each."""

import numpy as np
import pandas as pd
import pytest

from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.papers.greene2005.search_values import findings
from salmonrun.papers.greene2005.studies import COMPARED, FOUR_TERMS, TERMS


@pytest.mark.parametrize("fixed", [[], ["eggs"]])
def test_each_response_gets_the_findings_of_its_own_search(fixed):
    rng = np.random.default_rng(0)
    table = pd.DataFrame(rng.normal(size=(17, len(TERMS))), columns=TERMS)
    responses = rng.normal(size=(17, 20)) - table[["FRI"]].to_numpy()
    rankings = [
        Ranking(Design.of(table.assign(y=y), "y", TERMS, fixed), "aic") for y in responses.T
    ]
    found = pd.DataFrame(findings(rankings[0], responses, "aic"))
    for row, own in zip(found.itertuples(), rankings, strict=True):
        choices, importance, design = own.choices(FOUR_TERMS), own.importance(), own.design
        misfit = {
            label: np.sum((own.predict(design, choices[name]) - design.y) ** 2)
            for name, label in COMPARED.items()
        }
        assert [row.best_terms, row.forward_terms] == own.names([own.best, own.forward()[1]])
        assert row.least_importance == pytest.approx(min(map(importance.get, FOUR_TERMS)))
        assert row.calibration_lowest == min(misfit, key=misfit.get)
        assert row.calibration_highest == max(misfit, key=misfit.get)
