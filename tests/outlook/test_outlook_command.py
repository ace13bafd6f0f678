"""`salmonrun outlook`, on simulated stocks."""

import numpy as np
import pandas as pd
import pytest

from salmonrun import api
from salmonrun.methods.outlook.example import simulated
from support import Page, assert_sound, salmonrun

RETURNS, SPAWNERS = simulated(4, 30)
TOTAL_AGES = {"1.1": 3, "1.2": 4, "1.3": 5}
POINTS = ["forecast", "lower", "upper"]


def outlook(returns=RETURNS, **options):
    return api.outlook(returns, report=False, **options).tables


@pytest.fixture(scope="module")
def plain():
    return outlook(spawners=SPAWNERS)


@pytest.mark.parametrize("year", [2006, 2019])
def test_cutting_every_file_before_a_year_leaves_its_forecast_unchanged(year):
    rng = np.random.default_rng(0)
    late = pd.DataFrame({"stock": "Simulated 1", "return_year": [2019, 2020], "age": "2.3"})
    newcomer = RETURNS.query("stock == 'Simulated 2' and return_year >= 2019").assign(stock="A")
    returns = pd.concat([newcomer, RETURNS.drop(index=[40, 41, 200]), late.assign(returns=9e4)])
    files = {
        "spawners": SPAWNERS.drop(index=[12, 50]),
        "smolts": SPAWNERS.assign(smolts=rng.uniform(1e5, 9e5, len(SPAWNERS))),
        "environment": pd.DataFrame({"year": range(1990, 2025), "sst": rng.normal(10, 1, 35)}),
    }
    whole = outlook(returns, covariates="sst", **files)["hindcast"]
    before = {name: table[table.year < year] for name, table in files.items()}
    cut = outlook(returns[returns.return_year < year], covariates="sst", **before)["outlook"]
    then = whole[whole.return_year == year].set_index(["model", "stock"])
    cut = cut.set_index("stock")
    assert len(then.loc["ensemble"]) == 4
    pd.testing.assert_frame_equal(then.loc["ensemble", POINTS], cut[POINTS], rtol=1e-9)
    for model in ["sibling", "spawners", "smolts", "covariates", "recent_mean"]:
        assert list(then.loc[model].forecast) == pytest.approx(list(cut[model]), rel=1e-9)


def test_the_ensemble_beats_the_mean_with_honest_intervals_and_ages_that_add_up(plain):
    league = plain["league"].set_index("model")
    assert league.error["ensemble"] < 0.8 * league.error["recent_mean"]
    assert 0.85 <= league.coverage["ensemble"] <= 0.97
    totals = RETURNS.groupby(["stock", "return_year"]).returns.sum().unstack(0)
    assert list(plain["outlook"].recent_mean) == pytest.approx(list(totals.tail(5).mean()))
    own = plain["hindcast"].query("model == 'ensemble'")
    assert league.error["ensemble"] == pytest.approx(
        np.log(own.forecast / own.observed).abs().mean()
    )
    assert list(plain["ages"].groupby("stock").forecast.sum()) == pytest.approx(
        list(plain["outlook"].forecast)
    )
    ordered = plain["outlook"][["lower", "p10", "p25", "p50", "p75", "p90", "upper"]]
    assert (np.diff(ordered) > 0).all()
    assert set(plain["outlook"].return_year) == {2025}


@pytest.mark.parametrize(("name", "lag"), [("spawners", 4), ("smolts", 2), ("environment", 2)])
def test_each_predictor_is_taken_from_its_own_year(name, lag):
    counts = pd.Series(np.random.default_rng(1).lognormal(9, 0.8, 50), range(1975, 2025))
    returns = pd.DataFrame({"return_year": counts.index[lag:], "age": "1.2"})
    returns["returns"] = 3 * counts.to_numpy()[:-lag]
    column = "flow" if name == "environment" else name
    given = {
        name: (np.log(counts) if name == "environment" else counts)
        .rename_axis("year")
        .to_frame(column)
    }
    league = outlook(returns, covariates="flow" * (name == "environment"), **given)["league"]
    errors = league.set_index("model").error
    assert errors["ensemble"] < 0.3 < 0.6 < errors["recent_mean"]


def test_every_form_of_the_same_fish_gives_the_same_forecast(plain):
    brood = RETURNS.assign(brood_year=RETURNS.return_year - RETURNS.age.map(TOTAL_AGES))
    table = brood.pivot(index=["stock", "brood_year"], columns="age", values="returns")
    parents = SPAWNERS.rename(columns={"year": "brood_year"})
    by_year = RETURNS.pivot(index=["stock", "return_year"], columns="age", values="returns")
    run = by_year.sum(axis="columns")
    for returns, spawners in [
        (RETURNS.assign(age=RETURNS.age.map(TOTAL_AGES)), SPAWNERS),
        (RETURNS.assign(age=1.0 * RETURNS.age.map(TOTAL_AGES)), SPAWNERS),
        (RETURNS.assign(age=RETURNS.age.map({"1.1": "32", "1.2": "42", "1.3": "52"})), SPAWNERS),
        (RETURNS.sample(frac=1, random_state=0).rename(columns={"stock": "River"}), SPAWNERS),
        (by_year.add_prefix("a"), SPAWNERS),
        (by_year.div(run, axis="index").assign(total_run=run), SPAWNERS),
        (table.reset_index().merge(parents, "outer"), None),
    ]:
        found = outlook(returns, spawners=spawners)["outlook"].sort_values("stock")
        # Other labels order the draws differently, and the brood table loses its first two years.
        assert list(found.forecast) == pytest.approx(list(plain["outlook"].forecast), rel=0.04)
        assert set(found.return_year) == {2025}


def test_units_change_nothing(plain):
    scaled = outlook(RETURNS.eval("returns = returns / 1000"), spawners=SPAWNERS)["outlook"]
    np.testing.assert_allclose(1000 * scaled[POINTS], plain["outlook"][POINTS], rtol=1e-3)


def test_jacks_predict_but_are_not_counted():
    found = outlook(jacks="1.1")
    adults = RETURNS.query("age != '1.1' and return_year == 2024").groupby("stock").returns.sum()
    assert list(found["outlook"].last_year) == list(adults)
    ages = found["ages"]
    assert ages.forecast[ages.in_total].sum() == pytest.approx(found["outlook"].forecast.sum())
    without = outlook(RETURNS.query("age != '1.1'"))["league"].set_index("model").error
    assert found["league"].set_index("model").error["ensemble"] < without["ensemble"]


def test_totals_alone_find_a_cycle_and_one_line_of_pinks_skips_a_year():
    years, noise = np.arange(1985, 2025), np.random.default_rng(0).lognormal(0, 0.2, 40)
    runs = pd.DataFrame({"year": years, "run": np.where(years % 4 == 1, 1e6, 1e4) * noise})
    assert outlook(runs)["outlook"].forecast[0] == pytest.approx(1e6, rel=0.5)
    assert list(outlook(runs[years % 2 == 0])["outlook"].return_year) == [2026]


def test_awkward_stocks_get_a_forecast_or_a_reason(tmp_path):
    one = RETURNS.query("stock == 'Simulated 1'").astype({"returns": object})
    stocks = {
        "Whole": one,
        "Gaps": one[~one.return_year.isin([2003, 2004, 2022])],
        "Zeros": one.assign(returns=one.returns.where(one.return_year % 3 > 0, 0)),
        "Gone": one.assign(returns=one.returns.where(one.return_year < 2015, 0)),
        "Ended": one[one.return_year < 2020],
        "Never": one.assign(returns=0),
        "Short": one.tail(6),
        "Text": one.assign(returns=one.returns.where(one.index != 4, "weir out")),
        "Twice": pd.concat([one, one.head(1).assign(returns=1)]),
    }
    pd.concat(rows.assign(stock=name) for name, rows in stocks.items()).to_csv(
        tmp_path / "r.csv", index=False
    )
    official = pd.DataFrame({"stock": "whole", "return_year": [2023, 2024], "forecast": 50_000})
    official.to_csv(tmp_path / "o.csv", index=False)
    done = salmonrun(
        "outlook", "r.csv", "--official", "o.csv", "--hindcast", 2010, 2024, cwd=tmp_path
    )
    assert (done.returncode, done.stderr) == (0, "")
    for expected in [
        "Gone has no forecast. No fish have returned in its last five",
        "Never has no forecast. No fish",
        "Short has no forecast. It has 2 years",
        "Text is left out. r.csv, row",
        "Twice is left out",
        "leaves out Ended",
        "The 2 official forecasts scored",
    ]:
        assert expected in done.stdout
    table = pd.read_csv(tmp_path / "outlook/outlook.csv", index_col="stock")
    assert list(table.index) == ["Whole", "Gaps", "Zeros", "Ended"]
    assert (table[POINTS] > 0).all(axis=None)
    assert (pd.read_csv(tmp_path / "outlook/hindcast.csv").forecast >= 0).all()
    assert_sound(tmp_path / "outlook/report.html")


def test_a_rare_ages_interval_is_about_as_wide_as_its_counts():
    """Its 5% and 95% points are truly 0 and 150."""
    rng, years = np.random.default_rng(0), np.arange(1990, 2020)
    runs = pd.concat(
        pd.DataFrame({"stock": f"s{stock}", "year": years, "age": age, "returns": fish})
        for stock in range(20)
        for age, fish in [(4, rng.poisson(20_000, 30)), (5, 50 * rng.poisson(1, 30))]
    )
    rare = api.outlook(runs, report=False).tables["ages"].query("age == '5'")
    assert rare.lower.median() == 0
    assert 150 / 3 < rare.upper.median() < 150 * 3


def test_the_report_says_when_nothing_beats_the_mean(tmp_path):
    runs = pd.DataFrame({"year": range(1990, 2020), "returns": 5000})
    api.outlook(runs, out=tmp_path)
    assert "Nothing beats the five-year mean" in Page(tmp_path / "report.html").text


@pytest.mark.parametrize(
    ("returns", "options", "message"),
    [
        (RETURNS, {"jacks": "2.2"}, "no such age. It has 1.1, 1.2 and 1.3"),
        (RETURNS, {"hindcast": (1900, 1910)}, "No year from 1900 to 1910"),
        (RETURNS, {"spawners": SPAWNERS.assign(stock="Other")}, "names none of the stocks"),
        (RETURNS, {"spawners": SPAWNERS.drop(columns="stock")}, "has no column stock"),
        (RETURNS.drop(columns="returns"), {}, "neither returns nor a column for each age"),
        (RETURNS.assign(age="old"), {}, "“old” is not an age"),
        (SPAWNERS.set_axis(["stock", "brood_year", "recruits"], axis=1), {}, "each brood’s total"),
    ],
)
def test_bad_input_is_refused_by_its_cause(returns, options, message):
    with pytest.raises(api.InputError, match=message):
        outlook(returns, **options)
