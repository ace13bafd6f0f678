"""`salmonrun forecast`, as a user runs it."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from support import COVARIATES, TABLE1, Page, assert_sound, salmonrun, stock


@pytest.fixture
def forecast(tmp_path):
    def forecast(years, *options, name="stock.csv", out="out"):
        years.to_csv(tmp_path / name, index=False)
        return salmonrun("forecast", name, "--out", out, *options, cwd=tmp_path)

    return forecast


def opened(years, count=1):
    years.loc[years.index[-count:], "recruits"] = np.nan
    return years


def test_a_real_effect_is_found_recommended_and_flagged_where_it_extrapolates(forecast, tmp_path):
    years = opened(stock(), 2).rename(columns={"sst": "<b>$sst$"})
    years.loc[29, "<b>$sst$"] = 15
    done = forecast(years, "--covariates", "<b>$sst$,flow")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Recommended: Model 3B" in done.stdout
    assert "2019 extrapolates: <b>$sst$" in done.stdout
    assert "2018 extrapolates" not in done.stdout
    advised = pd.read_csv(tmp_path / "out/forecast.csv").query("recommended")
    truth = np.exp(8 + 5e-6 * years.smolts - 0.6 * (years["<b>$sst$"] - 11))[-2:].to_numpy()
    assert ((advised.lower < truth) & (truth < advised.upper)).all()
    assert_sound(tmp_path / "out/report.html")
    assert "<b>$sst$" in Page(tmp_path / "out/report.html").text


def test_spawners_alone_give_the_ricker_forecast_and_other_columns_are_ignored(forecast, tmp_path):
    years = opened(stock().drop(columns="smolts"))
    done = forecast(years.rename(columns={"recruits": "Adults"}), "--column", "recruits=Adults")
    assert done.returncode == 0
    table = pd.read_csv(tmp_path / "out/forecast.csv").set_index("model")
    assert set(table.index) == {"2A", "recent_mean", "last_return", "long_term_mean"}
    fit = smf.ols("np.log(recruits / spawners) ~ spawners", years).fit()
    expected = np.exp(fit.predict(years)) * years.spawners * np.exp(fit.resid).mean()
    assert table.forecast["2A"] == pytest.approx(expected.iloc[-1])


def test_on_the_queets_no_model_beats_the_baseline(tmp_path):
    done = salmonrun("forecast", TABLE1, "--covariates", ",".join(COVARIATES), "--out", tmp_path)
    assert "No model beats the naive baseline" in done.stdout
    assert "five-year mean (MAPE 64.9%)" in done.stdout
    assert "No year to forecast" in done.stdout
    assert list(pd.read_csv(tmp_path / "forecast.csv"))[:5] == [
        *["brood_year", "model", "forecast", "lower", "upper"]
    ]
    assert_sound(tmp_path / "report.html")


def test_gaps_zeros_and_short_columns_are_named(forecast, tmp_path):
    years = stock(31).drop(index=10)
    years.loc[:24, "smolts"] = np.nan
    years.loc[[5, 30], "recruits"] = 0
    done = forecast(years)
    for expected in ["no row for 2000", "Zero recruits in 1995, 2020", "Model 3A is left out"]:
        assert expected in done.stdout
    assert "Brood year 2020" in done.stdout
    assert "The brood of 2019, and perhaps those just before it, may not" in done.stdout
    assert "1A" in set(pd.read_csv(tmp_path / "out/forecast.csv").model)
    assert_sound(tmp_path / "out/report.html")


def test_a_year_without_its_covariate_falls_back_on_the_next_best(forecast):
    years = opened(stock())
    years.loc[29, "sst"] = np.nan
    done = forecast(years, "--covariates", "sst")
    assert "Model 3B lacks the data to forecast 2019" in done.stdout
    assert "Brood year 2019" in done.stdout


def test_an_ensemble_that_lacks_members_is_not_offered(forecast, tmp_path):
    years = opened(stock(), 2)
    years.loc[29, "smolts"] = np.nan
    forecast(years, "--covariates", "sst")
    table = pd.read_csv(tmp_path / "out/forecast.csv")
    assert {"2A", "2B"} <= set(table.model[table.brood_year == 2019])
    assert list(table.brood_year[table.model == "ensemble"]) == [2018]


def test_a_forecast_of_no_fish_is_never_recommended(forecast, tmp_path):
    years = stock()
    years["recruits"] = (years.smolts * (0.05 - 0.01 * (years.sst - 11)) + years.flow).round()
    years.loc[29, "sst"] = 30
    done = forecast(opened(years), "--covariates", "sst")
    assert "1B is so far outside its data that it forecasts no fish for 2019" in done.stdout
    assert pd.read_csv(tmp_path / "out/forecast.csv").query("recommended").forecast.item() > 0


def test_a_line_of_pink_salmon_is_forecast_like_a_yearly_stock(forecast, tmp_path):
    years = opened(stock(20))
    forecast(years, out="yearly")
    done = forecast(years.assign(brood_year=1971 + 2 * years.index))
    assert "no row for" not in done.stdout
    for name, columns in {"scores": ["model", "mape", "mase"], "fits": ["durbin_watson"]}.items():
        pink, yearly = (pd.read_csv(tmp_path / out / f"{name}.csv") for out in ["out", "yearly"])
        pd.testing.assert_frame_equal(pink[columns], yearly[columns])


@pytest.mark.parametrize(
    ("years", "options", "message"),
    [
        (stock(11), [], "stock.csv has 11 brood years with recruits. A forecast needs at least 12"),
        (stock(), ["--covariates", "rain"], "stock.csv has no column rain"),
        (stock(), ["--covariates", "recruits"], "recruits has a part of its own"),
        (stock().assign(sst=3), ["--covariates", "sst"], "sst is the same in every year"),
        (stock().eval("k = recruits / 1000"), ["--covariates", "k"], "k is recruits in other"),
        (stock().eval("brood_year = brood_year % 100"), [], "jumps from 19 to 90"),
        (stock(), ["--replicates", "0"], "replicates cannot be 0"),
        (stock(), ["--column", "recruits"], "PART=NAME"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(forecast, tmp_path, years, options, message):
    done = forecast(years, *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "out").exists()


def test_only_our_own_earlier_files_are_replaced(forecast, tmp_path):
    def files():
        return {p.name: p.read_bytes() for p in (tmp_path / "out").rglob("*") if p.is_file()}

    forecast(stock(12))
    (tmp_path / "out/mine.txt").write_text("mine")
    first = files()
    assert forecast(stock(5)).returncode == 2
    assert (
        "would be overwritten"
        in salmonrun("forecast", "years.csv", "--out", ".", cwd=tmp_path / "out").stderr
    )
    assert files() == first

    forecast(stock(12).drop(columns="smolts"))
    assert files()["mine.txt"] == b"mine"
    assert "hindcast-3A.png" in first.keys() - files().keys()

    (tmp_path / "scores.csv").write_text("mine")
    assert "scores.csv would be overwritten" in forecast(stock(12), out=".").stderr
    assert (tmp_path / "scores.csv").read_text() == "mine"
