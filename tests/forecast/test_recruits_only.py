"""A file that counts neither spawners nor smolts."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from salmonrun.project import ROOT
from support import Page, assert_sound, salmonrun

YEARS = pd.read_csv(ROOT / "tests/cases/forecast_no_spawners.csv")
BASELINES = {
    "recent_mean": 17_211.8,
    "last_return": 17_694,
    "long_term_mean": YEARS.recruits.mean(),
}


@pytest.fixture
def forecast(tmp_path):
    def forecast(years, *options):
        years.to_csv(tmp_path / "stock.csv", index=False)
        done = salmonrun("forecast", "stock.csv", *options, cwd=tmp_path)
        assert (done.returncode, done.stderr) == (0, "")
        assert_sound(tmp_path / "forecast/report.html")
        table = pd.read_csv(tmp_path / "forecast/forecast.csv", index_col="model")
        return table, done.stdout, Page(tmp_path / "forecast/report.html").text

    return forecast


@pytest.mark.parametrize("years", [YEARS, YEARS.assign(spawners=np.nan)], ids=["absent", "empty"])
def test_the_covariates_alone_make_a_model(forecast, years):
    table, said, _ = forecast(years, "--covariates", "sst")
    fit = smf.ols("np.log(recruits) ~ sst", YEARS).fit()
    line = np.exp(fit.get_prediction(YEARS.tail(1)).summary_frame(alpha=0.1).iloc[0])
    assert line["mean"] == pytest.approx(19_692, abs=1)
    expected = BASELINES | {"covariates": line["mean"] * np.exp(fit.resid).mean()}
    assert table.forecast.to_dict() == pytest.approx(expected)
    limits = table.loc["covariates", ["lower", "upper"]]
    assert list(limits) == pytest.approx([line.obs_ci_lower, line.obs_ci_upper])
    assert "Recommended: Covariate model" in said
    assert "No spawners or smolts were found" in said


def test_with_no_covariates_the_baselines_run_alone(forecast):
    table, said, page = forecast(YEARS)
    assert table.forecast.to_dict() == pytest.approx(BASELINES)
    assert table.recommended.sum() == 1
    assert "Only the naive baselines" in said
    assert not any(word in page for word in ["ensemble", "terms chosen", "search for terms"])


def test_a_covariate_with_too_few_years_leaves_the_baselines(forecast):
    table, said, _ = forecast(YEARS.assign(sst=YEARS.sst[-8:]), "--covariates", "sst")
    assert set(table.index) == set(BASELINES)
    assert "Covariate model is left out: 7 years" in said


def test_a_column_that_may_be_the_spawners_is_named(forecast):
    _, said, page = forecast(YEARS.assign(wild_spawners=YEARS.index + 100))
    assert "wild_spawners" in said
    assert "wild_spawners" in page


@pytest.mark.parametrize("options", [[], ["--covariates", "sst"]])
def test_the_shortest_series_with_no_open_year_is_only_scored(forecast, options):
    table, said, _ = forecast(YEARS.head(12), *options)
    assert table.empty
    assert "No year to forecast" in said
