"""`salmonrun goals`, on stocks whose truth is known."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright
from scipy.special import lambertw

from salmonrun import api
from support import Page, assert_sound, needs, salmonrun

SMSY = 10_000 * (1 - lambertw(np.e / 5).real)


def stock(a=5.0, last=6000, n=40, noise=0.2):
    """A Ricker stock of capacity 10,000, and four more years with `last` spawners."""
    rng = np.random.default_rng(2)
    spawners = rng.uniform(1000, 22_000, n).round()
    recruits = a * spawners * np.exp(rng.normal(0, noise, n) - spawners / 10_000)
    return pd.DataFrame(
        {
            "brood_year": range(1970, 1974 + n),
            "spawners": [*spawners, *[last] * 4],
            "recruits": [*recruits.round(), *[np.nan] * 4],
        }
    )


def goals(table, **options):
    return api.goals(table, report=False, **options).tables["goals"].iloc[0]


STOCKS = {
    "Well": stock(),
    "Low": stock(last=3000),
    "Poor": stock(last=500),
    "Failing": stock(a=0.5, last=20_000),
    "Fallen": stock(a=np.r_[[6.0] * 28, [1.7] * 12], last=3300),
    "Uncounted": stock().assign(recruits=np.nan),
    "Short": stock(n=3),
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("goals")
    pd.concat(STOCKS, names=["stock"]).reset_index(0).to_csv(folder / "s.csv", index=False)
    done = salmonrun("goals", "s.csv", cwd=folder)
    assert (done.returncode, done.stderr) == (0, "")
    return folder / "goals", done.stdout


def test_each_stock_gets_its_status_or_its_reason(study):
    folder, said = study
    table = pd.read_csv(folder / "goals.csv", index_col="population")
    assert list(table.status) == ["green", "amber", "red", "red", "green"]
    assert np.isfinite(table.select_dtypes("number")).all(axis=None)
    assert list(table.recent_spawners) == pytest.approx([6000, 3000, 500, 20_000, 3300])
    assert table.smsy["Well"] == pytest.approx(SMSY, 0.05)
    assert table.goal_lower["Well"] < SMSY < table.goal_upper["Well"]
    assert list(table.loc["Failing", ["smsy", "sgen", "goal_upper"]]) == [0, 0, 0]
    assert table.p_red["Failing"] > 0.99
    assert table.status_all["Fallen"] == "amber"
    for expected in ["whole series’: Fallen.", "No curve or status for Uncounted", "Short is left"]:
        assert expected in said
    assert "unfinished" not in said
    assert_sound(folder / "report.html")


def test_the_percentile_method_needs_no_recruits(study):
    row = pd.read_csv(study[0] / "percentiles.csv", index_col=0).loc["Uncounted"]
    assert [row.goal_lower, row.goal_upper] == pytest.approx(
        stock().spawners.quantile([0.15, 0.65])
    )
    alone = api.goals(stock().drop(columns="recruits"), rough_counts=True)
    assert list(alone.tables["percentiles"].iloc[0][["from_percentile", "to_percentile"]]) == [
        20,
        60,
    ]
    assert "By percentiles alone" in alone.findings[0]


def test_broods_still_at_sea_are_predicted(study):
    rows = pd.read_csv(study[0] / "predictions.csv").query("population == 'Well'")
    assert list(rows.brood_year) == [2010, 2011, 2012, 2013]
    assert list(rows.recruits) == pytest.approx([5 * 6000 * np.exp(-0.6)] * 4, rel=0.15)
    assert list(np.log(rows.upper / rows.lower)) == pytest.approx(3.92 * rows.log_sd, rel=0.05)


def test_a_row_of_the_retrospective_is_the_fit_to_the_file_as_it_then_was(study):
    rows = pd.read_csv(study[0] / "retrospective.csv", index_col=[0, 1])
    names = ["smsy", "goal_lower", "goal_upper"]
    then = goals(STOCKS["Fallen"], last_brood=2001)
    assert list(rows.loc[("Fallen", 2001), names]) == pytest.approx(list(then[names]))
    assert then.recent_spawners == pytest.approx(3300)


def test_an_unfinished_last_brood_is_named_with_its_remedy():
    table = stock()
    table.loc[39, "recruits"] *= 0.3
    assert "--last-brood 2008" in " ".join(api.goals(table).warnings)


def test_a_stock_that_barely_replaces_itself_is_not_green_by_its_vanishing_benchmarks():
    rows = [goals(stock(a=a, last=150, noise=0.6)) for a in np.linspace(0.8, 1.3, 11)]
    assert any(0 < row.sgen < 1000 for row in rows)
    assert {row.status for row in rows} == {"red"}


def test_a_count_of_zero_is_no_better_than_one_fish():
    tables = [stock(), stock()]
    for table, last in zip(tables, [0, 1], strict=True):
        table.loc[40:, "spawners"] = [20_000, 2000, 100, last]
    assert [goals(table).recent_spawners for table in tables] == pytest.approx([4e9**0.25] * 2)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda t: t.fillna(0), "have zero recruits, and are taken as still to return"),
        (lambda t: t.drop([40, 41, 42]), "counts are missing"),
        (lambda t: t.assign(spawners=t.spawners / 30 ** (t.index % 2)), "follow a cycle"),
    ],
)
def test_a_doubtful_series_is_warned_of(change, warning):
    assert warning in " ".join(api.goals(change(stock())).warnings)


def test_the_mean_correction_adds_half_the_variance():
    plain, corrected = (goals(stock(noise=0.8), mean_corrected=each) for each in [False, True])
    assert np.log(corrected.a / plain.a) == pytest.approx(plain.sigma**2 / 2, rel=0.1)
    assert corrected.smsy > plain.smsy


def test_the_prior_is_said_to_decide_where_spawners_never_crowd():
    flat = stock().assign(spawners=lambda t: t.spawners / 100, recruits=lambda t: 4 * t.spawners)
    flat["recruits"] *= np.random.default_rng(0).lognormal(0, 0.6, len(flat))
    result = api.goals(flat[:8])
    assert "The prior on capacity decides" in " ".join(result.warnings)
    assert goals(flat[:8], capacity=5000).smsy > 5 * result.tables["goals"].smsy[0]
    assert goals(flat[:8].assign(capacity_prior=5000)).smsy == goals(flat[:8], capacity=5000).smsy


def test_an_existing_goal_is_judged(tmp_path):
    stock().to_csv(tmp_path / "s.csv", index=False)
    done = salmonrun("goals", "s.csv", "--goal", 1000, 3500, cwd=tmp_path)
    assert "The existing goal lies below ours" in done.stdout
    assert "below Sgen" in done.stdout
    assert "the chance of overfishing is 100%" in Page(tmp_path / "goals/report.html").text
    assert salmonrun("goals", "s.csv", "--goal", 5, 2, cwd=tmp_path).returncode == 2


def test_the_generation_comes_from_the_option_or_the_ages():
    path = Path(__file__).parents[1] / "cases/brood_table_year.csv"  # whose mean age is 4.7
    spawners = pd.read_csv(path).Escapement
    for options, years in [({}, 5), ({"generation": 2}, 2)]:
        expected = np.exp(np.log(spawners.tail(years)).mean())
        assert goals(path, **options).recent_spawners == pytest.approx(expected)


def test_recruitment_does_not_call_a_depleted_or_drifting_stock_safe():
    stocks = pd.concat({name: STOCKS[name] for name in ["Poor", "Fallen"]}, names=["stock"])
    result = api.recruitment(stocks.reset_index(0), replicates=100)
    said = " ".join(result.warnings)
    assert "drift in Fallen:" in said
    assert "far short of the fitted equilibrium in Poor" in said
    assert result.tables["viability"].recent_spawners[0] == pytest.approx(500)
    assert "Not shown to be safe" in result.report


@pytest.mark.slow
@needs("chromium")
def test_a_click_sorts_the_table(study):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((study[0] / "report.html").as_uri())
        for first in ["Poor", "Failing"]:
            page.get_by_role("button", name="Recent spawners").click()
            names = page.locator(".sortable tbody th").all_inner_texts()
            assert (names[0].split()[0], names[-1]) == (first, "Uncounted")


def test_a_prior_that_changes_leaves_out_that_stock_alone():
    steady = stock().assign(population="Steady", capacity_prior=9000)
    moving = steady.assign(population="Moving", capacity_prior=[9000] * 10 + [7000] * 34)
    tables = api.goals(pd.concat([moving, steady]), report=False).tables
    assert tables["stocks"][["population", "capacity_prior"]].to_numpy().tolist() == [
        ["Steady", 9000]
    ]
    assert (
        "capacity_prior changes in 1980"
        in tables["unusable"].set_index("population").reason["Moving"]
    )


def test_a_prior_counts_in_a_year_with_no_spawners():
    table = stock().astype(float)
    table.loc[0, ["spawners", "capacity_prior"]] = np.nan, 9000
    assert api.goals(table, report=False).tables["stocks"].capacity_prior[0] == 9000
