"""New rows: their intervals against statsmodels and known truths, and what is refused."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats
from statsmodels.api import families

from salmonrun import api
from salmonrun.methods.subsets.design import Column, Design
from salmonrun.methods.subsets.new_rows import like
from salmonrun.methods.subsets.prediction import predict
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.stats.mixtures import representatives
from support import Page, assert_sound, reference, salmonrun

DATA = reference("families")
NEW = DATA.head(4)


def predicted(new=NEW, data=DATA, **options):
    options = {"response": "size", "predictors": "a,b,site", "replicates": 100} | options
    return api.subsets(data, predict=new, report=False, **options).tables["new_predictions"]


def test_one_model_gives_the_intervals_of_weighted_least_squares():
    found = predicted(fixed="a,b,site,a:site", weights="w")
    fit = smf.wls("size ~ b + a * site", DATA, weights=DATA.w).fit()
    expected = fit.get_prediction(NEW, weights=NEW.w).summary_frame()
    names = ["mean", "obs_ci_lower", "obs_ci_upper", "mean_ci_lower", "mean_ci_upper"]
    assert found.iloc[:, 1:6].to_numpy() == pytest.approx(expected[names].to_numpy())
    assert list(found.row) == [2, 3, 4, 5]


def test_one_logistic_model_gives_the_interval_of_its_probability():
    found = predicted(response="alive", family="binomial", fixed="a,b,site")
    fit = smf.glm("alive ~ a + b + site", DATA, family=families.Binomial()).fit(tol=1e-12)
    expected = fit.get_prediction(NEW).summary_frame()[["mean", "mean_ci_lower", "mean_ci_upper"]]
    assert found.iloc[:, 1:4].to_numpy() == pytest.approx(expected.to_numpy())


def test_the_limits_cut_off_the_tails_of_the_models_mixture():
    found = predicted(predictors="b,c")
    fits = [smf.ols(f"size ~ {terms}", DATA).fit() for terms in ["1", "b", "c", "b + c"]]
    k = np.array([len(fit.params) + 1 for fit in fits])
    weights = np.exp([fit.llf for fit in fits] - k - k * (k + 1) / (len(DATA) - k - 1))
    for limit, share in [(found.lower, 0.025), (found.upper, 0.975)]:
        made = [fit.get_prediction(NEW) for fit in fits]
        below = [stats.t.cdf(limit, m.df, m.predicted_mean, m.se_obs) for m in made]
        assert np.average(below, axis=0, weights=weights) == pytest.approx([share] * 4)


@pytest.mark.parametrize(
    ("family", "dispersion", "outcome"),
    [
        ("poisson", 1, stats.poisson(200)),
        ("poisson", 4, stats.nbinom(200 / 3, 1 / 4)),
        ("binomial", 1, stats.binom(1000, 0.2)),
        ("binomial", 4, stats.betabinom(1000, 0.2 * 332, 0.8 * 332)),
    ],
)
def test_with_the_mean_known_the_limits_are_the_counts_own_quantiles(family, dispersion, outcome):
    data = pd.DataFrame({"x": [0, 1] * 5, "n": 1e9, "y": [2e8, 3e8] * 5})
    size = {"trials" if family == "binomial" else "exposure": "n"}
    options = {"response": "y", "predictors": "x", "family": family, "dispersion": dispersion}
    found = predicted(pd.DataFrame({"x": [0], "n": 1000}), data, **options, **size).iloc[0]
    limits = found[["lower", "upper"]].to_numpy(float) * (1000 if family == "binomial" else 1)
    assert limits == pytest.approx(outcome.interval(0.95), abs=2)


def test_a_few_members_stand_for_many():
    rng = np.random.default_rng(0)
    weights = rng.dirichlet(np.full(50_000, 0.1))
    values = np.log(weights + 1e-9) + rng.normal(size=len(weights))
    kept, shares = representatives(weights, 256)
    assert len(kept) <= 256
    assert values[kept] @ shares == pytest.approx(values @ weights, abs=0.2)


def test_the_command_flags_a_row_outside_the_data_and_keeps_one_with_a_gap(tmp_path):
    DATA.to_csv(tmp_path / "data.csv", index=False)
    (tmp_path / "new.csv").write_text("Site;A;b\nUPPER;0,5;10\nupper;9;10\nlower;;10\n")
    options = ["--response", "size", "--predictors", "b,a:site", "--predict", "new.csv"]
    done = salmonrun("subsets", "data.csv", *options, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert "row 3 (a; a:site)" in done.stdout
    assert "no a in row 4" in done.stdout
    found = pd.read_csv(tmp_path / "subsets/new_predictions.csv")
    assert list(found.prediction.isna()) == [False, False, True]
    alone = predicted(pd.DataFrame({"a": [0.5], "b": 10, "site": "upper"}), predictors="b,a:site")
    assert found.upper[0] == pytest.approx(alone.upper[0])
    assert "A cell is empty" in Page(tmp_path / "subsets/report.html").text
    assert_sound(tmp_path / "subsets/report.html")


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (NEW.rename(columns={"site": "sight"}), "no column .*site"),
        (NEW.assign(site="estuary"), "row 2, column site: “estuary” is not in the data"),
        (NEW.assign(b="high"), "row 2, column b: “high” is not a number"),
        (NEW.assign(b=1e200), "row 2, column b: .* is too large"),
        (NEW.assign(b=np.nan), "no row that can be predicted: no b in row 2–5"),
    ],
)
def test_rows_that_cannot_be_predicted_are_refused_by_name(new, message):
    with pytest.raises(api.InputError, match=message):
        predicted(new)


def test_a_count_far_beyond_the_data_is_not_capped_and_a_level_of_zeros_has_no_limit():
    x = np.array([[0.0, 0], [1, 0], [0, 1]] * 3)
    columns = [Column("x", fixed=True), Column("barren", fixed=True)]
    design = Design(np.array([10.0, 100, 0] * 3), x, columns, family="poisson")
    new = Design(np.zeros(2), np.array([[20.0, 0], [0, 1]]), columns, family="poisson")
    found = predict(Ranking(design, "aic"), new, seed=1)
    margin = 1.96 * np.sqrt(19**2 / 30 + 20**2 / 300)
    assert found.prediction[0] == pytest.approx(1e21)
    assert np.log(found.upper[0] / 1e21) == pytest.approx(margin, rel=0.03)
    assert list(found.loc[1, ["lower", "upper", "mean_upper"]]) == [0, np.inf, np.inf]


def test_a_numbered_level_is_known_by_its_value_unless_two_share_it():
    known = pd.DataFrame({"reach": ["1", "02", "3.1", "3.10"]})
    found = like(Path("new.csv"), pd.DataFrame({"reach": ["1.0", "2", "3.10"]}), known)
    assert list(found.reach) == ["1", "02", "3.10"]
    with pytest.raises(api.InputError, match="is not in the data"):
        like(Path("new.csv"), pd.DataFrame({"reach": ["3.100"]}), known)


def test_new_rows_without_their_weights_are_noted():
    result = api.subsets(
        DATA, predict=NEW[["a"]], response="size", predictors="a", weights="w", report=False
    )
    assert "predict.csv: It has no w, so rows have the mean weight." in result.notes


def test_new_rows_in_other_units_are_refused():
    data = DATA.assign(b=DATA.b.astype(str) + " km")
    with pytest.raises(api.InputError, match="b is in m, but the data’s in km"):
        predicted(NEW.assign(b="900 m"), data)
