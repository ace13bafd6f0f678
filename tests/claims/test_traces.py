import pandas as pd
import pytest

from salmonrun.claims import tracing
from salmonrun.claims.inputs import cited, rows
from salmonrun.claims.values import Value, read_printed, table, traced
from salmonrun.stats.resampling import smearing_factor
from support import TABLE1


def test_a_citation_leads_to_the_files_own_lines():
    years = read_printed(TABLE1)
    citation = rows(years, years["brood_year"].isin(["1979", "1980", "1990"]))
    assert citation == "data/wang2009/table1.csv#row=2-3;13"
    lines = TABLE1.read_text().splitlines()
    assert [lines[row - 1][:4] for row in cited(citation)[1]] == ["1979", "1980", "1990"]
    assert rows(years, brood_year="1990").endswith("#row=13")


def test_rows_that_cannot_be_placed_are_not_cited():
    years = read_printed(TABLE1)
    with pytest.raises(ValueError, match="whole table"):
        rows(years.tail(3).reset_index(drop=True))
    with pytest.raises(ValueError, match="No row"):
        rows(years, brood_year="1066")
    assert rows(pd.DataFrame({"x": [1]})) == ""


def test_a_value_names_the_function_that_did_its_statistics():
    row = table(traced([Value("x", 1, inputs=["a#row=2"])], [smearing_factor], ["b#row=3"])).iloc[0]
    assert row.inputs == "a#row=2 b#row=3"
    assert tracing.source(row.statistic).startswith("def smearing_factor(")
