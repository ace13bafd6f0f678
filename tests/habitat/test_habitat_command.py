"""`salmonrun habitat`, as a user runs it."""

import numpy as np
import pandas as pd
import pytest

from support import Page, assert_sound, reference, salmonrun


def basin(count=12):
    """Stocks with a = 1.5, and with 1/b = 500 + 4 km."""
    rng = np.random.default_rng(0)
    stocks = pd.DataFrame({"population": [f"Río {i}" for i in range(count)]})
    stocks = stocks.assign(km=rng.uniform(50, 600, count).round(), rain=rng.normal(900, 200, count))
    broods = stocks.merge(pd.DataFrame({"brood_year": range(1990, 2010)}), how="cross")
    density = rng.uniform(0.2, 2, len(broods))
    spawners = density * (500 + 4 * broods.km)
    noise = np.sin(broods.brood_year * np.pi / 2) + rng.normal(0, 0.05, len(broods))
    broods = broods.assign(spawners=spawners, recruits=spawners * np.exp(1.5 - density + noise))
    return broods.drop(columns=["km", "rain"]), stocks


BROODS, STOCKS = basin()


@pytest.fixture
def habitat(tmp_path):
    def habitat(broods, stocks, *options):
        broods.to_csv(tmp_path / "broods.csv", index=False)
        stocks.to_csv(tmp_path / "stocks.csv", index=False)
        return salmonrun(
            "habitat", "broods.csv", "--attributes", "stocks.csv", *options, cwd=tmp_path
        )

    return habitat


@pytest.fixture
def result(tmp_path):
    return lambda name: pd.read_csv(tmp_path / f"habitat/{name}.csv")


def test_the_truth_is_found_and_the_stocks_left_out_are_named(habitat, result, tmp_path):
    broods, stocks = BROODS.copy(), STOCKS.copy()
    rising = broods.population == "Río 3"
    broods.loc[rising, "recruits"] *= np.exp(
        2 * broods.spawners[rising] / (500 + 4 * stocks.km[3]) - 2
    )
    broods.loc[0, "recruits"] = 0
    stocks.loc[[5, 6], "population"] = ["<i>Elsewhere", "RÍO 6"]
    done = habitat(broods.rename(columns={"population": "Stock"}), stocks)
    assert (done.returncode, done.stderr) == (0, "")
    for expected in [
        "Only in broods.csv, so in stage one alone: Río 5.",
        "Only in stocks.csv, so left out: <i>Elsewhere.",
        "b is not positive for Río 3",
        "no logarithm (1 of 240 rows): Río 0 1990",
        "the best model of 1/b is km,",
    ]:
        assert expected in done.stdout
    assert list(result("stage1_models").model) == ["stock_a", "common_a"]
    assert result("stocks").a.median() == pytest.approx(1.5, abs=0.05)
    assert result("terms").set_index("term").conditional["km"] == pytest.approx(4, rel=0.1)
    assert_sound(tmp_path / "habitat/report.html")
    assert "<i>Elsewhere" in Page(tmp_path / "habitat/report.html").text


def test_all_eight_models_a_slice_subwatersheds_and_candidates(habitat, result, tmp_path):
    rng = np.random.default_rng(0)
    parts = pd.DataFrame({"population": np.repeat(list("ABCDEFGHI"), 3)})
    parts = parts.assign(
        area=rng.uniform(1, 9, 27), km=rng.uniform(9, 99, 27), land=["forest", "wild", "wild"] * 9
    )
    (tmp_path / "models.txt").write_text("km\nland_forest + km\n")
    options = [
        "--candidates",
        "models.txt",
        "--fixed",
        "km",
        "--summed",
        "km",
        "--without",
        "a:1962-1966",
    ]
    done = habitat(reference("basin"), parts, *options)
    assert done.returncode == 0, done.stderr
    assert set(result("models").terms) == {"km", "km + land_forest"}
    assert list(result("rows").x1) == pytest.approx(parts.groupby("population").km.sum())
    sliced = result("stage1_models").set_index("model").aicc_without
    assert len(sliced) == 8
    assert_sound(tmp_path / "habitat/report.html")

    habitat(reference("basin").query("population != 'A' or brood_year > 1966"), parts)
    assert result("stage1_models").set_index("model").aicc.to_dict() == pytest.approx(
        sliced.to_dict()
    )


def test_a_model_that_restates_another_gets_no_second_weight(habitat, result):
    habitat(BROODS.assign(transit_time=BROODS.brood_year % 7), STOCKS)
    models = result("stage1_models").set_index("model")
    assert models.weight["common_a_common_transit"] == 0
    assert models.confounded["common_a_common_transit"] == "transit time"


def test_one_stocks_bad_cell_leaves_out_that_stock_alone(habitat, result):
    habitat(BROODS[20:], STOCKS, "--no-report")
    expected = result("stocks")
    spoilt = BROODS.astype({"recruits": object})
    spoilt.loc[3, "recruits"] = "weir out"
    done = habitat(spoilt, STOCKS, "--no-report")
    assert "Warning: Río 0 is left out. broods.csv, row 5, column recruits: “weir" in done.stdout
    pd.testing.assert_frame_equal(result("stocks"), expected)


@pytest.mark.parametrize(
    ("broods", "stocks", "options", "message"),
    [
        (BROODS[:60], STOCKS, [], "broods.csv has 3 stocks"),
        (BROODS.drop(columns="population"), STOCKS, [], "has no column population"),
        (pd.concat([BROODS, BROODS]), STOCKS, [], "1990 is in rows 2, 242"),
        (BROODS, STOCKS[:4], [], "usable attributes to 4 of the stocks"),
        (BROODS, STOCKS.assign(notes=[*"aab", *[None] * 9]), [], "No notes for Río 10"),
        (BROODS, STOCKS[["population"]], [], "usable attributes to 0 of the stocks"),
        (BROODS, pd.concat([STOCKS, STOCKS[:1]]), [], "row 14: Río 0 is there twice"),
        (BROODS, STOCKS, ["--fixed", "length"], "has no attribute length. It has: km, rain"),
        (BROODS, STOCKS, ["--without", "Minam:1990-1995"], "no usable brood of Minam"),
        (BROODS, STOCKS, ["--without", "Minam"], "STOCK:FIRST-LAST"),
        (BROODS, STOCKS, ["--lower-region", "coast"], "No brood has the region coast"),
        (BROODS.eval("recruits = spawners ** 2 + recruits"), STOCKS, [], "b is not positive for"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(
    habitat, tmp_path, broods, stocks, options, message
):
    done = habitat(broods, stocks, *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "habitat").exists()
