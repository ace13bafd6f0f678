"""How `salmonrun outlook` reads untidy files, and what it says of them."""

import pandas as pd
import pytest

from salmonrun import api
from salmonrun.methods.outlook.example import simulated

RETURNS = simulated(1, 15)[0].assign(stock="A")
TOTALS = RETURNS.groupby(["stock", "return_year"], as_index=False).returns.sum()
EUROPEAN = ["1.1", "1.2", "1.3"]


def outlook(returns, **options):
    return api.outlook(returns, report=False, **options).tables


def said(tables):
    return " ".join(tables["notes"].iloc[:, 0])


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (["1.10", "1.20", "1.30"], EUROPEAN),
        (["1.1E+00", "1.2000000477", "1.2999999523"], EUROPEAN),
        (["1", "1.1", "1.2"], ["1.0", "1.1", "1.2"]),
        (["3.0", "4.0", "5.00"], ["3", "4", "5"]),
        (["32", "42", "52"], EUROPEAN),
    ],
)
def test_each_stock_has_its_own_notation_of_ages(written, meant):
    other = RETURNS.assign(
        stock="B", age=RETURNS.age.map(dict(zip(EUROPEAN, written, strict=True)))
    )
    found = outlook(pd.concat([RETURNS, other]))["ages"]
    assert list(found.age) == EUROPEAN + meant


@pytest.mark.parametrize("date", ["1-Feb", "2024-02-01", "01.02.2024"])
def test_an_age_that_became_a_date_is_refused_as_one(date):
    with pytest.raises(api.InputError, match="may have made a date of it"):
        outlook(RETURNS.replace({"age": {"1.2": date}}))


@pytest.mark.parametrize("age", ["Total", None])
def test_a_stock_with_no_ages_is_forecast_beside_those_with_them(age):
    found = outlook(pd.concat([RETURNS, TOTALS.assign(stock="B", age=age)]))["outlook"]
    assert list(found.last_year) == [TOTALS.returns.iloc[-1]] * 2


def test_a_year_with_only_a_total_is_named():
    found = outlook(pd.concat([RETURNS.query("return_year < 2024"), TOTALS.assign(age="Total")]))
    assert "a total but no ages are not used: A (2024)" in said(found)


@pytest.mark.parametrize(("line", "coming"), [(0, 2026), (1, 2025)])
def test_pinks_with_zeros_in_the_off_years_are_one_line(line, coming):
    is_on = TOTALS.return_year % 2 == line
    found = outlook(TOTALS.assign(returns=TOTALS.returns * is_on))
    pd.testing.assert_frame_equal(found["outlook"], outlook(TOTALS[is_on])["outlook"])
    assert list(found["outlook"].return_year) == [coming]
    assert "only every other year" in said(found)


def test_a_line_that_is_no_longer_counted_is_not_forecast():
    runs = TOTALS.query("return_year % 2 == 1 or return_year == 2010")
    assert list(outlook(runs)["outlook"].return_year) == [2025]


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_zero_among_millions_is_scored_quietly():
    runs = TOTALS.assign(returns=1e7 * (TOTALS.return_year != 2020))
    assert outlook(runs)["league"].set_index("model").mape["last_year"] == pytest.approx(100 / 11)


def test_recruits_go_by_brood_though_the_column_is_only_called_year():
    broods = pd.DataFrame({"year": TOTALS.return_year - 3, "recruits": TOTALS.returns})
    found = outlook(broods, age=3)
    assert list(found["totals"].return_year) == list(TOTALS.return_year)
    assert "“year” is brood_year" in said(found)


def test_spawners_between_two_kinds_of_year_are_used_only_if_the_rows_say_which():
    both = RETURNS.eval("brood_year = return_year - 4").eval("spawners = return_year * 2")
    used = outlook(both)["earlier"]
    assert list(used.spawners) == list(2 * TOTALS.return_year)
    found = outlook(both.query("age == '1.2'"))
    assert found["earlier"].empty
    assert "may have spawned in “brood_year” or in “return_year”" in said(found)


def test_smolts_by_brood_are_refused_with_the_year_that_is_needed():
    smolts = TOTALS.set_axis(["stock", "brood_year", "smolts"], axis="columns")
    with pytest.raises(api.InputError, match="the year in which they went to sea"):
        outlook(RETURNS, smolts=smolts)


@pytest.mark.parametrize(
    ("returns", "options", "warning"),
    [
        (RETURNS.query("age != '1.2' or return_year < 2023"), {}, "unknown, in A (2023–2024)"),
        (RETURNS.eval("returns = returns * (return_year < 2024)"), {}, "A is its only zero"),
        (RETURNS.assign(returns=[10, 60, 30] * 15), {}, "as shares do"),
        (RETURNS, {"official": TOTALS.eval("forecast = returns / 1000")}, "the same units"),
        (RETURNS, {"spawners": pd.DataFrame({"year": [1914, 1915], "spawners": 9})}, "1914 to"),
    ],
)
def test_files_that_may_mislead_get_a_warning(returns, options, warning):
    assert warning in said(outlook(returns, **options))


def test_tidy_files_get_none():
    assert outlook(RETURNS, spawners=simulated(1, 15)[1].assign(stock="A"))["notes"].empty


def test_jacks_cannot_be_every_age():
    with pytest.raises(api.InputError, match="names every age"):
        outlook(RETURNS, jacks="3,4,5")


@pytest.mark.parametrize(("spawners", "is_warned"), [(400, False), (1100, True)])
def test_spawners_that_outnumber_their_run_suggest_a_brood_table(spawners, is_warned):
    table = pd.DataFrame({"year": range(2000, 2008), "esc": spawners, "ret": [900, 2000] * 4})
    warnings = api.outlook(table, report=False).warnings
    assert any("--layout broods" in warning for warning in warnings) == is_warned


def test_a_brood_tables_empty_run_is_named():
    table = pd.DataFrame({"brood_year": range(2000, 2012), "age_4": 500, "age_5": 300})
    table.loc[6, "age_4"] = table.loc[5, "age_5"] = 0
    warnings = api.outlook(table, layout="broods", report=False).warnings
    assert "every age is zero in the run of 2010" in " ".join(warnings)
