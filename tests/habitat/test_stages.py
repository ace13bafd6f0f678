"""Each stage, against R, statsmodels, scipy and sums done by hand."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import optimize, stats
from statsmodels.stats.outliers_influence import variance_inflation_factor

from salmonrun.methods.habitat import joint, screening, stage_one, stage_two, validation
from salmonrun.methods.habitat.attributes import area_weighted
from salmonrun.methods.habitat.ricker import Model, Ricker
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.stats.meta_regression import MetaRegression
from support import reference


@pytest.mark.parametrize("number", range(1, 9))
def test_stage_one_equals_r_s_lm(number):
    ricker, expected = Ricker(reference("basin")), reference("stage_one").query("number == @number")
    fit = ricker.fit(ricker.models[number - 1])
    assert fit.model.number == number
    assert fit.least_squares.rank + 1 == expected.parameters.iloc[0]
    assert fit.aicc == pytest.approx(expected.aicc.iloc[0])
    columns = ["a", "b", "b_se"]
    assert ricker.estimates(fit)[columns].to_numpy() == pytest.approx(expected[columns].to_numpy())
    assert list(fit.least_squares.slope_covariance[0]) == pytest.approx(
        expected.covariance, abs=1e-18
    )


def test_the_tables_of_stage_one_count_parameters_as_r_does_and_give_each_curves_top():
    ricker = Ricker(reference("basin"))
    fits = [ricker.fit(model) for model in ricker.models]
    counted = stage_one.rank(fits).set_index("number").parameters.sort_index()
    assert list(counted) == list(reference("stage_one").groupby("number").parameters.first())
    stock = ricker.estimates(fits[0]).iloc[0]
    spawners = np.linspace(0, 3 / stock.b, 30_001)
    recruits = spawners * np.exp(stock.a - stock.b * spawners)
    top = [spawners[recruits.argmax()], recruits.max()]
    assert [stock.peak_spawners, stock.peak_recruits] == pytest.approx(top, rel=1e-3)


def test_without_lower_river_stocks_the_years_absorb_a_common_net_mortality():
    ricker = Ricker(reference("basin").query("region != 'lower'"))
    common, regional = (
        ricker.fit(Model(False, f"{kind}_mortality")) for kind in ["common", "regional"]
    )
    assert (
        common.confounded == "dams; 10 of 10 net mortality terms"
    )  # upriver dams go by year alone
    assert regional.confounded == "dams; 10 of 20 net mortality terms"


def test_a_stock_that_has_its_years_to_itself_has_no_b():
    broods = reference("basin")[["population", "brood_year", "spawners", "recruits"]]
    broods.loc[broods.population == "A", "brood_year"] += 30
    ricker = Ricker(broods)
    for model in ricker.models:
        assert list(ricker.estimates(ricker.fit(model)).b.isna()) == [True] + [False] * 8


def test_area_weighting_by_hand():
    rows = [("x", 2, 4.0, 10, "forest", "north"), ("x", 1, 7.0, 5, "wild", "north")]
    rows += [("y", 5, np.nan, 1, "wild", "south"), ("y", 5, 3.0, 2, "wild", "south")]
    table = pd.DataFrame(rows, columns=["population", "area", "warmth", "km", "land", "side"])
    found = area_weighted(table, ["km"])
    assert found.loc["x"].to_dict() == pytest.approx(
        {"side": "north", "warmth": 5, "km": 15, "land_forest": 200 / 3}
    )
    assert np.isnan(found.warmth["y"])


@pytest.fixture
def stocks():
    rng = np.random.default_rng(3)
    table = pd.DataFrame(rng.normal(size=(25, 3)) * [250, 2, 1], columns=["km", "warmth", "roads"])
    table["height"] = -150 * table.warmth + rng.normal(0, 30, 25)
    return table.assign(y=2000 + table.km + 60 * table.warmth + rng.normal(0, 300, 25))


def test_screening_drops_one_of_a_collinear_pair_but_never_a_fixed_term(stocks):
    terms = ["km", "warmth", "roads", "height"]
    design, table = screening.screen(Design.of(stocks, "y", terms))
    x = sm.add_constant(stocks[terms]).to_numpy()
    assert list(table.inflation) == pytest.approx(
        [variance_inflation_factor(x, i) for i in range(1, 5)]
    )
    (dropped,) = set(terms) - set(design.terms)
    assert dropped == table.term[table.inflation.idxmax()]
    apart = [["km", "warmth"], ["km", "height"]]
    assert screening.screen(Design.of(stocks, "y", terms), apart)[0].terms == terms
    kept = screening.screen(Design.of(stocks, "y", terms, [dropped]))[0].terms
    assert set(kept) == {"km", "roads", dropped}
    spared = screening.screen(Design.of(stocks, "y", terms), unscreened=[dropped])[0]
    assert (set(spared.terms), spared.fixed) == (set(kept), [])


def test_the_composite_follows_equations_4_and_5(stocks):
    candidates = [["km", "warmth"], ["km"], ["km", "warmth", "roads"], ["roads"]]
    ranking = Ranking(Design.of(stocks, "y", ["km", "warmth", "roads"]), "aicc", None, candidates)
    fits = [sm.OLS(stocks.y, sm.add_constant(stocks[terms])).fit() for terms in candidates]
    k = np.array([4, 3, 5, 3])
    weights = np.exp([fit.llf for fit in fits] - k * 25 / (25 - k - 1))
    plausible = {
        t
        for terms, w in zip(candidates, weights, strict=True)
        if w >= weights.max() / 8
        for t in terms
    }
    table = stage_two.composite(ranking).set_index("term")
    assert set(table.index[1:]) == plausible

    b, se = np.array([(fits[i].params.warmth, fits[i].bse.warmth) for i in [0, 2]]).T
    w = weights[[0, 2]] / weights[[0, 2]].sum()
    lower = table.scalar.warmth * (w @ b - 2.0639 * w @ np.hypot(se, b - w @ b))
    assert table.lower.warmth == pytest.approx(lower, rel=1e-4)
    assert table.scalar.warmth == pytest.approx(stocks.warmth.std(), rel=0.05)


def test_leaving_out_a_stock_of_one_candidate_gives_its_press(stocks):
    rows, columns = Design.of(stocks, "y", ["km", "warmth"]).tables()
    found = validation.run(
        rows.assign(label=range(25)), columns, candidates=[["km"]], max_terms=None
    )
    press = sm.OLS(stocks.y, sm.add_constant(stocks.km)).fit().get_influence().ess_press
    errors = found["scores"].set_index(["validation", "model"]).sse["nested"]
    assert list(errors[["composite", "best", "average"]]) == pytest.approx([press] * 3)


def test_evidence_ratios_and_the_composites_terms_go_by_the_best_models_weight():
    rng = np.random.default_rng(3)
    basins = pd.DataFrame(rng.normal(size=(25, 7)), columns=[*"abcdef", "y"]).eval("y = y + a")
    rows, columns = Design.of(basins, "y", list("abcdef")).tables()
    found = stage_two.run(rows.assign(label=range(25)), columns, candidates=[], max_terms=None)
    models = found["models"]
    assert list(models.ratio) == pytest.approx(list(np.exp(-models.delta / 2)))
    plausible = set(" + ".join(models.terms[models.delta <= 2 * np.log(8)]).split(" + ")) - {
        "(none)"
    }
    assert set(found["composite"].term[1:]) == plausible


@pytest.mark.parametrize(
    ("n", "is_global", "is_screened"), [(4, False, False), (6, False, True), (7, True, True)]
)
def test_few_stocks_get_no_global_model_and_fewer_no_screening(stocks, n, is_global, is_screened):
    design = Design.of(stocks.head(n), "y", ["km", "warmth", "roads"])
    assert (stage_two.global_model(Ranking(design, "aicc", 1)) is design) == is_global
    assert np.isfinite(screening.factors(design, [design.terms])["km"]) == is_screened


def test_a_lone_joint_model_has_the_interval_of_least_squares(stocks):
    ranking = Ranking(Design.of(stocks, "y", ["km"], ["km"]), "aicc")
    terms = joint.joint(ranking, 1e-16 * np.eye(25))[1]
    expected = sm.OLS(stocks.y, sm.add_constant(stocks.km)).fit().conf_int().to_numpy()
    assert terms[["lower", "upper"]].to_numpy() == pytest.approx(expected, rel=1e-3)


def test_meta_regression_finds_the_optima_of_the_likelihoods_written_out(stocks):
    x, z = sm.add_constant(stocks[["km", "warmth"]]).to_numpy(), stocks.y.to_numpy()
    errors = np.linspace(50, 300, 25)
    covariance = np.outer(errors, errors) * (0.3 + 0.7 * np.eye(25))

    def gls(tau):
        return sm.GLS(z, x, covariance + tau**2 * np.eye(25)).fit()

    def deviance(tau, restricted):
        fit = gls(tau)
        density = stats.multivariate_normal(fit.fittedvalues, covariance + tau**2 * np.eye(25))
        return -2 * density.logpdf(z) - restricted * np.linalg.slogdet(fit.normalized_cov_params)[1]

    full, reml = (optimize.minimize_scalar(deviance, args=(r,), bounds=(0, 900)) for r in [0, 1])
    found = MetaRegression(z, covariance).fit(x)
    assert found.log_likelihood == pytest.approx(-full.fun / 2)
    assert found.tau == pytest.approx(reml.x, rel=1e-3)
    assert found.coefficients == pytest.approx(gls(reml.x).params, rel=1e-4)
    assert found.variances == pytest.approx(np.diag(gls(reml.x).normalized_cov_params), rel=1e-3)


def test_where_stage_one_is_exact_the_joint_model_is_the_paper_s(stocks):
    ranking = Ranking(Design.of(stocks, "y", ["km", "warmth", "roads"]), "aicc")
    _, terms = joint.joint(ranking, 1e-16 * np.eye(25))
    columns = ["importance", "conditional", "conditional_se"]
    expected = ranking.averages(ranking.weights)[columns].to_numpy()
    assert terms[columns].to_numpy() == pytest.approx(expected, rel=2e-3)


def test_a_stock_whose_b_is_barely_known_cannot_sway_the_joint_model(stocks):
    errors = 0.02 / stocks.y.to_numpy()
    worst = stocks.km.argmin()
    stocks.loc[worst, "y"], errors[worst] = 50_000, 1e-3
    ranking = Ranking(Design.of(stocks, "y", ["km"], ["km"]), "aicc")
    _, terms = joint.joint(ranking, np.diag(errors**2))
    others = stocks.drop(worst)
    assert terms.conditional[1] == pytest.approx(np.polyfit(others.km, others.y, 1)[0], rel=0.03)
    assert ranking.averages(ranking.weights).conditional[1] < 0
