"""Basins with no counts: against closed forms, statsmodels and a known truth."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats

from salmonrun import api
from salmonrun.methods.examples import example
from salmonrun.methods.habitat.attributes import read_new
from salmonrun.methods.habitat.prediction import rank_of_estimate
from salmonrun.methods.habitat.ricker import Model, Ricker
from salmonrun.stats.meta_regression import MetaRegression
from salmonrun.stats.mixtures import NORMAL, Mixture
from salmonrun.tables.choices import Choices
from support import Page, assert_sound

BROODS, ATTRIBUTES, NEW = example("habitat").values()
TRUTH = (500 + 8 * NEW.stream_km + 20 * NEW.forest).to_numpy()


def predicted(new=NEW, attributes=ATTRIBUTES, **options):
    result = api.habitat(BROODS, attributes, predict=new, report=False, **options)
    return result.tables["new_predictions"]


@pytest.mark.parametrize("stock_a", [False, True])
def test_the_covariance_for_peak_recruits_is_the_delta_method_on_statsmodels(stock_a):
    broods = BROODS.assign(rate=np.log(BROODS.recruits / BROODS.spawners), less=-BROODS.spawners)
    a = "0 + population" if stock_a else "1"
    fit = smf.ols(f"rate ~ {a} + C(brood_year, Sum) + population:less", broods).fit()
    picks = np.eye(len(fit.params))
    on_a, on_b = picks[:12] if stock_a else picks[[0] * 12], picks[-12:]
    a, b, level = (on_a @ fit.params)[:, None], (on_b @ fit.params)[:, None], on_a.mean(axis=0)
    slopes, found = (
        np.exp(1 - a) * (on_b - b * (on_a - level)),
        Ricker(BROODS).fit(Model(stock_a, "")),
    )
    assert found.level_error == pytest.approx(fit.t_test(level).sd.item())
    assert found.covariance("peak_recruits") == pytest.approx(
        slopes @ fit.cov_params().to_numpy() @ slopes.T, abs=1e-18
    )


@pytest.mark.parametrize("n", [8, 30, 600])
def test_with_exact_responses_a_new_one_is_students_t(n):
    """Under a flat prior on τ it has one degree of freedom fewer than the regression."""
    table = pd.DataFrame(np.random.default_rng(0).normal(size=(n, 2)), columns=["x", "z"])
    fit, at = smf.ols("z ~ x", table).fit(), np.array([[1, 1.5]])
    meta = MetaRegression(table.z.to_numpy(), 1e-12 * np.eye(n))
    means, variances, weights = meta.predictive(fit.model.exog, at)
    found = Mixture(means, variances**0.5, np.full(len(weights), NORMAL), weights).quantile(0.975)
    made = fit.get_prediction(pd.DataFrame({"x": [1.5]}))
    margin = stats.t.ppf(0.975, n - 3) * made.se_obs * np.sqrt((n - 2) / (n - 3))
    assert found - made.predicted_mean == pytest.approx(margin, rel=0.01)


def test_an_estimates_rank_allows_for_its_own_error():
    rng = np.random.default_rng(0)
    b = rng.normal(1 / rng.normal(3000, 500, 400_000), 1.5e-4)
    truth = Mixture(*np.array([[[3000.0]], [[500]]]), np.array([NORMAL]), np.ones(1))
    expected = np.mean(1 / b[b > 0] < 6000)
    assert rank_of_estimate(truth, 0, 6000, 1.5e-4) == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(("response", "factor"), [("peak_spawners", 1), ("peak_recruits", 1.65)])
def test_the_examples_truth_is_found_on_the_scale_chosen(response, factor, tmp_path):
    """Its a is 1.5, so that its peak is exp(0.5) recruits for each spawner."""
    result = api.habitat(BROODS, ATTRIBUTES, predict=NEW, response=response, out=tmp_path)
    found = result.tables["new_predictions"]
    assert list(found.prediction) == pytest.approx(factor * TRUTH, rel=0.1)
    assert ((found.lower < factor * TRUTH) & (factor * TRUTH < found.upper)).all()
    assert list(found.extrapolates.fillna("")) == ["", "stream_km"]
    assert f"of the {response.removeprefix('peak_')} at the" in Page(tmp_path / "report.html").text
    assert_sound(tmp_path / "report.html")


def test_a_poorly_known_a_widens_peak_recruits_and_does_not_shrink_them():
    """All but one stock pass eight dams, so a, which is before any dam, is barely known."""
    dams = np.where(BROODS.population == "Simulated A", 7.5, 8)
    options = {"predict": NEW, "report": False}
    spawners, recruits = (
        api.habitat(BROODS.assign(dams=dams), ATTRIBUTES, response=response, **options).tables
        for response in ["peak_spawners", "peak_recruits"]
    )
    stock, found = recruits["stocks"].iloc[0], recruits["new_predictions"]
    expected = np.exp(stock.a - 1) * spawners["new_predictions"].prediction
    assert stock.mean_a_se > 0.5
    assert list(found.prediction) == pytest.approx(list(expected))
    assert np.log(found.upper / expected)[0] == pytest.approx(1.96 * stock.mean_a_se, rel=0.1)


def test_new_subwatersheds_get_the_classes_of_the_old():
    def parts(basins):
        shares = {"forest": basins.forest, "urban": 100 - basins.forest}
        rows = pd.concat(basins.assign(land=land, area=area) for land, area in shares.items())
        return rows.drop(columns="forest").query("area > 0")

    new = NEW.assign(forest=[100, 100])
    forested = pd.concat([parts(new)] * 2)  # which lack the class that is left out
    found = predicted(forested, parts(ATTRIBUTES))
    assert list(found.upper) == pytest.approx(list(predicted(new).upper))


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (NEW.rename(columns={"forest": "forrest"}), "no column forest.*Is it forrest"),
        (NEW.drop(columns="temperature"), "no column temperature"),
        (NEW.assign(forest="dense"), "basin New creek, column forest: “dense” is not a number"),
    ],
)
def test_basins_that_cannot_be_predicted_are_refused_by_name(new, message):
    with pytest.raises(api.InputError, match=message):
        predicted(new)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("A,1,Forest,peat\nB,3,urban,peat", [100, 0]),
        ("A,1,forest,peat\nA,3,urban,peat\nB,0,urban,peat", [25, np.nan]),
    ],
)
def test_a_new_basins_classes_are_read_in_any_case_and_from_one_row(rows, expected, tmp_path):
    """No model holds soil, so its unknown class does no harm."""
    (path := tmp_path / "new.csv").write_text(f"population,area,LAND,soil\n{rows}\n")
    classes = {"land": ["forest", "urban"], "soil": ["clay", "sand"]}
    found = read_new(path, pd.DataFrame({"land_forest": [50.0]}), classes, [], None, Choices())
    assert list(found.stocks.land_forest) == pytest.approx(expected, nan_ok=True)


def test_a_unit_in_only_one_file_is_warned_of():
    attributes = ATTRIBUTES.assign(forest=ATTRIBUTES.forest.astype(str) + "%")
    result = api.habitat(BROODS, attributes, predict=NEW.assign(forest=0.3), report=False)
    assert "forest is taken to be in % in both files" in result.warnings[0]
