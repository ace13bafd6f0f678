"""Weights, interactions and the other families, against R's MuMIn and against statsmodels."""

from functools import cache
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from salmonrun import api
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.formula import Formula
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.response import Response
from salmonrun.stats.families import FAMILIES
from support import Page, assert_sound, reference

DATA = reference("families")
CASES = {
    "weighted": {"response": "size", "predictors": "a,b,c,site,a:site,a:b", "weights": "w"},
    "logistic": {"response": "alive", "predictors": "c,site,a*b", "family": "binomial"},
    "trials": {"response": "returned", "predictors": "a,b,c,site,a:site", "family": "binomial"}
    | {"trials": "tagged", "criterion": "bic"},
    "counts": {"response": "redds", "predictors": "a,b,c,site", "family": "poisson"}
    | {"exposure": "hours", "weights": "w", "criterion": "aic", "apart": "b+c"},
    "quasi": {"response": "redds", "predictors": "a,b,c,site", "family": "poisson"}
    | {"dispersion": 2.5},
}
AVERAGED = list(CASES)[:4]


def run(data=DATA, **options):
    return api.subsets(data, **{"replicates": 100, "report": False} | options)


@cache
def ours(case, **more):
    return run(predict=DATA.head(5), **CASES[case], **more).tables


def theirs(table, case):
    return reference(f"mumin_{table}").query(f"case == '{case}'")


def by_terms(models):
    names = models.terms.fillna("(none)").str.split(" + ", regex=False)
    return models.set_index(names.map(sorted).map(str)).sort_index()


@pytest.mark.parametrize("case", CASES)
def test_the_models_and_their_criteria_are_those_of_mumins_dredge(case):
    found, expected = by_terms(ours(case)["models"]), by_terms(theirs("models", case))
    assert list(found.index) == list(expected.index)
    for column in found.columns.intersection(["criterion", "weight", "deviance"]):
        assert list(found[column]) == pytest.approx(list(expected[column]), rel=1e-8)


@pytest.mark.parametrize("case", AVERAGED)
def test_the_averages_and_predictions_are_mumins(case):
    terms, expected = ours(case)["terms"], theirs("terms", case)
    names = (terms.term + terms.level.fillna("")).replace("(intercept)", "(Intercept)")
    expected = expected.set_index("name").loc[names]
    for column in ["full", "full_se", "conditional", "conditional_se"]:
        assert list(terms[column]) == pytest.approx(list(expected[column]), rel=1e-5)
    revised = ours(case, revised_variance=True)["terms"].full_se
    assert list(revised) == pytest.approx(list(expected.revised_se), rel=1e-5)
    predicted = ours(case)["new_predictions"].prediction
    assert list(predicted) == pytest.approx(list(theirs("predictions", case).prediction))


@pytest.mark.parametrize("case", AVERAGED)
def test_the_best_models_diagnostics_are_statsmodels(case):
    tables = ours(case)
    own = {name: tables[name].query("model == 'best'") for name in ["coefficients", "residuals"]}
    design = Design.read(tables["rows"], tables["columns"]).only(set(own["coefficients"].term))
    family = {"weighted": "Gaussian", "counts": "Poisson"}.get(case, "Binomial")
    fit = sm.GLM(
        design.y,
        design.matrix,
        getattr(sm.families, family)(),
        offset=design.offset,
        var_weights=design.weights * design.trials,
    ).fit(tol=1e-13)
    influence = fit.get_influence(observed=False)
    for found, expected in [
        (own["coefficients"].estimate, fit.params),
        (own["coefficients"].se, fit.bse),
        (own["residuals"].fitted, fit.fittedvalues),
        (own["residuals"].leverage, influence.hat_matrix_diag),
        (own["residuals"].cooks_distance, influence.cooks_distance[0]),
    ]:
        assert list(found) == pytest.approx(list(expected), rel=1e-5)
    explained = 1 - fit.deviance / fit.null_deviance
    assert [tables["fits"].r2[0], tables["models"].r2[0]] == pytest.approx([explained] * 2)


def test_rows_left_out_are_predicted_as_statsmodels_does():
    options = CASES["counts"] | {"apart": None, "given": "a,b"}
    found = (
        run(**options).tables["predictions"].query("validation == 'refitted' and model == 'given'")
    )
    x, offset = sm.add_constant(DATA[["a", "b"]]), np.log(DATA.hours)
    for row in [0, 31]:
        rest = DATA.index != row
        fit = sm.GLM(
            DATA.redds[rest], x[rest], sm.families.Poisson(), offset[rest], var_weights=DATA.w[rest]
        ).fit()
        assert found.predicted.iloc[row] == pytest.approx(fit.predict(x, offset=offset)[row])


@pytest.mark.parametrize("family", ["binomial", "poisson"])
@pytest.mark.parametrize("seed", range(4))
def test_awkward_designs_reach_statsmodels_deviance(family, seed):
    """Skewed, nearly collinear and uncentred predictors, with rare events or huge counts."""
    rng = np.random.default_rng(seed)
    year = rng.uniform(1990, 2020, 80)
    table = pd.DataFrame({"year": year, "square": year**2, "flow": rng.lognormal(8, 1.5, 80)})
    eta = (year - 2005) / 5 + np.log(table.flow / 3000)
    is_count = family == "poisson"
    y = rng.poisson(np.exp(eta + 4 * seed)) if is_count else rng.logistic(size=80) < eta - seed
    design = Design.of(table.assign(y=y), "y", list(table))
    ranking = Ranking(Design(design.y, design.x, design.columns, family=family), "aic")
    for terms in (list(each) for size in [1, 2, 3] for each in combinations(table, size)):
        x = np.linalg.qr(sm.add_constant(table[terms])).Q
        fit = sm.GLM(1.0 * y, x, getattr(sm.families, family.capitalize())()).fit(tol=1e-10)
        model = ranking.find(terms)
        assert ranking.subsets.rss[0, model] == pytest.approx(fit.deviance, rel=1e-7)
        assert not ranking.separated[model]


def test_a_response_in_any_of_its_forms_gives_the_same_models():
    data = DATA.assign(
        share=DATA.returned / DATA.tagged,
        word=np.where(DATA.alive, "Yes", "no"),
        log_hours=np.log(DATA.hours),
    )
    for case, change in [
        ("trials", {"response": "share"}),
        ("trials", {"response": "share", "trials": None, "weights": "tagged"}),
        ("logistic", {"response": "word"}),
        ("counts", {"exposure": None, "offset": "log_hours", "apart": [["C", "b"]]}),
    ]:
        found = run(data, **CASES[case] | change).tables["models"]
        pd.testing.assert_frame_equal(found, ours(case)["models"])


def test_a_gaussian_offset_is_taken_from_the_response():
    options = {"predictors": "a,c", "predict": DATA.head(3)}
    plain = run(DATA.assign(y=DATA["size"] - DATA.b), response="y", **options).tables
    found = run(response="size", offset="b", **options).tables
    for name in ["models", "terms", "scores", "chance"]:
        pd.testing.assert_frame_equal(found[name], plain[name])
    shift = found["new_predictions"].upper - plain["new_predictions"].upper
    assert list(shift) == pytest.approx(list(DATA.b[:3]))


def test_separation_is_named_with_a_remedy(tmp_path):
    data = DATA.assign(alive=DATA.alive.where(DATA.site != "upper", 1))
    result = run(data, **CASES["logistic"], predict=DATA.head(3), report=True, out=tmp_path)
    models = result.tables["models"]
    assert list(models.separated) == list(models.terms.str.contains("site"))
    assert "Separation: site fits some rows exactly" in Page(tmp_path / "report.html").text
    rest = data.query("site != 'upper'").groupby("site").alive
    limit = -2 * np.log(np.abs(1 - rest.obj - rest.transform("mean"))).sum()
    assert models.set_index("terms").deviance["site"] == pytest.approx(limit)
    assert_sound(tmp_path / "report.html")


def test_overdispersion_is_named_and_its_remedy_ends_the_warning():
    fit = sm.formula.glm("redds ~ a + b + c + site", DATA, family=sm.families.Poisson()).fit()
    estimate = round(fit.pearson_chi2 / fit.df_resid, 2)
    said = [
        " ".join(run(**CASES["quasi"] | change, report=True).warnings)
        for change in [{"dispersion": 1}, {"dispersion": estimate}]
    ]
    assert f"Run again with --dispersion {estimate:.2f}" in said[0]
    assert "Overdispersion" not in said[1]


def test_a_column_with_a_colon_in_its_name_is_no_interaction():
    data = DATA.rename(columns={"c": "a:b"})
    assert len(run(data, response="size", predictors="a,b,a:b").tables["models"]) == 8


def test_a_fixed_interaction_fixes_its_main_effects_and_a_given_one_brings_them():
    tables = run(response="size", predictors="c,site:a", fixed="a:b", given="a:site").tables
    assert len(tables["models"]) == 6
    assert tables["models"].terms.str.startswith("a + b + a:b").all()
    assert set(tables["picks"].query("model == 'given'").term) == {
        "a",
        "b",
        "a:b",
        "site",
        "site:a",
    }


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"response": "returned", "family": "binomial"},
            "row 2, column returned: .* name the --trials",
        ),
        ({"response": "tagged", "family": "binomial", "trials": "w"}, "is more than the trials"),
        ({"response": "hours", "family": "poisson"}, "is not a count"),
        ({"response": "redds", "family": "poisson", "offset": "c"}, "use --exposure"),
        ({"trials": "tagged"}, "trials are for the binomial family"),
        ({"weights": "a", "predictors": "b"}, "column a: .* is negative"),
        ({"weights": "a"}, "column a: .* must be above zero"),
        ({"predictors": "a:flow"}, "flow"),
        ({"predictors": "a:a"}, "different columns"),
        ({"predictors": "a:size"}, "size is the response"),
        ({"given": "a:c"}, "a:c is not among the predictors"),
        ({"apart": "a"}, "write each pair as A.B"),
        ({"predictors": "a:b", "apart": "a+b"}, "every model with a:b would have to hold both"),
        ({"fixed": "a:b", "max_terms": 2}, "with their main effects"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_cause(options, message):
    with pytest.raises(api.InputError, match=message):
        run(**{"response": "size", "predictors": "a,b"} | options)


def test_the_limit_on_logistic_models_is_stated():
    wide = pd.DataFrame(np.random.default_rng(0).normal(size=(60, 17))).add_prefix("x")
    with pytest.raises(api.InputError, match=r"limit for the binomial family on 60 rows is 65,536"):
        run(wide.assign(y=DATA.alive), response="y", family="binomial")


def test_the_binomial_distribution_function_takes_billions_of_trials():
    counts, trials = np.array([-1, 0, 1, 2, 2.5e9]), np.array([2, 2, 2, 2, 5e9 + 1])
    found = FAMILIES["binomial"].at_most(counts, np.full(5, 0.5), trials)
    assert found == pytest.approx([0, 0.25, 0.75, 1, 0.5])


def successes(shares, trials):
    frame = pd.DataFrame({"y": shares, "n": trials})
    y, _ = Response("y", "binomial", None, "n", None, None).values(Path("data.csv"), frame, [])
    return list(y * trials)


def test_proportions_may_be_rounded_or_tiny_but_not_impossible():
    assert successes([0.367, 0.033, 1], 30) == pytest.approx([11, 1, 30])
    assert successes([0.0005, 0, 0.0002], 10_000) == pytest.approx([5, 0, 2])
    with pytest.raises(api.InputError, match=r"0\.35 makes no whole number of successes"):
        successes([0.367, 0.35], 30)


def test_an_interactions_parts_may_hold_a_colon_or_change_case():
    formula = Formula(Path("data.csv"), ["temp", "N:P", "flow"])
    terms = formula.expanded(["Temp*N:P", "temp", "flow:temp"])
    assert terms == ["Temp", "N:P", "Temp:N:P", "flow", "flow:Temp"]
    assert ("flow:Temp", "N:P", False) in formula.ties(terms, [], ["temp*flow+N:P"])
