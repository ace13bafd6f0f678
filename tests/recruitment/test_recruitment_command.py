"""`salmonrun recruitment`, as a user runs it."""

import numpy as np
import pandas as pd
import pytest

from support import Page, assert_sound, salmonrun


def stock(a=4.0, b=2000.0, low=50, high=3000, n=30):
    """A Ricker stock."""
    rng = np.random.default_rng(1)
    spawners = rng.uniform(low, high, n).round()
    recruits = a * spawners * np.exp(-a * spawners / (np.e * b) + rng.normal(0, 0.15, n))
    return pd.DataFrame(
        {"brood_year": range(1980, 1980 + n), "spawners": spawners, "recruits": recruits.round()}
    )


@pytest.fixture
def recruitment(tmp_path):
    def recruitment(table, *options):
        table.to_csv(tmp_path / "stock.csv", index=False)
        return salmonrun("recruitment", "stock.csv", "--replicates", 200, *options, cwd=tmp_path)

    return recruitment


@pytest.fixture
def result(tmp_path):
    return lambda name: pd.read_csv(tmp_path / f"recruitment/{name}.csv", index_col=[0, 1])


def test_each_population_gets_its_own_answer_and_a_bad_one_stops_nothing(
    recruitment, result, tmp_path
):
    stocks = {
        "<b>Clear": stock(),
        "Flat": stock(low=1200, high=1500),
        "Failing": stock(a=0.6, b=1e9),
        "Tiny": stock(b=40, low=2, high=60),
        "Short": stock(n=3),
        "Twice": pd.concat([stock(), stock()[:1]]),
    }
    stocks["<b>Clear"].loc[4, "spawners"] = 0
    done = recruitment(pd.concat(stocks, names=["population"]).reset_index(0))
    assert (done.returncode, done.stderr) == (0, "")
    for expected in [
        "<b>Clear: Left out, since a zero has no logarithm: 1984.",
        "<b>Clear: Ricker is best",
        "Flat: Constant recruitment is best",
        "Productivity is not identified: recruits that ignore spawners",
        "Short is left out. stock.csv has 3 broods",
        "Twice is left out. stock.csv: brood_year 1980 is in rows",
    ]:
        assert expected in done.stdout
    fits, points = result("fits"), result("reference_points")
    assert list(fits.loc["<b>Clear", "ricker"][["n", "a", "b"]]) == pytest.approx(
        [29, 4, 2000], rel=0.1
    )
    assert fits.weight.groupby("population").sum().to_numpy() == pytest.approx(1)
    assert points.loc["Failing"].smsy.isna().all()
    assert set(points.loc["Failing"].note) == {"undefined: a ≤ 1"}
    places = result("viability").place.droplevel(1)
    assert list(places[["<b>Clear", "Tiny", "Failing"]]) == [
        "above",
        "below",
        "not replacing itself",
    ]
    assert_sound(tmp_path / "recruitment/report.html")
    assert "<b>Clear" in Page(tmp_path / "recruitment/report.html").text


def test_the_cap_is_a_setting_and_an_estimate_on_it_is_flagged(recruitment, result):
    recruitment(stock(), "--max-productivity", 3, "--last-brood", 1999)
    ricker = result("fits").loc["stock", "ricker"]
    assert list(ricker[["n", "a", "on_bound"]]) == [20, 3, "a"]


def test_yearly_counts_give_the_fit_of_the_broods_that_they_imply(recruitment, result):
    years = (
        stock().drop(columns="recruits").assign(wild_fraction=0.8, catch=300, age3=25, age4plus=75)
    )
    run = 0.8 * years.spawners + 300
    broods = years[["brood_year"]].assign(
        spawners=0.9 * years.spawners, recruits=0.25 * run.shift(-3) + 0.75 * run.shift(-4)
    )
    recruitment(broods)
    expected = result("fits")[["n", "a", "b", "aicc"]]
    assert (
        "rebuilt from yearly counts"
        in recruitment(years.rename(columns={"brood_year": "Year"})).stdout
    )
    pd.testing.assert_frame_equal(result("fits")[["n", "a", "b", "aicc"]], expected)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (stock(n=4), [], "stock.csv has 4 broods"),
        (stock().drop(columns="recruits"), [], "neither recruits nor ages"),
        (stock().rename(columns={"recruits": "AEQ_recruits"}), [], "recruits=AEQ_recruits."),
        (stock().assign(spawners=5), [], "spawners are the same in every year"),
        (stock().eval("recruits = 2 * spawners"), [], "recruits per spawner are the same"),
        (stock().drop(columns="recruits").assign(age_4=1, wild=80), [], "wild_fraction is above 1"),
        (stock().drop(columns="recruits").assign(age_4=1, harvest=0.4), [], "like a rate"),
        (stock(), ["--max-productivity", "1"], "max_productivity cannot be 1"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(
    recruitment, tmp_path, table, options, message
):
    done = recruitment(table, *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "recruitment").exists()
