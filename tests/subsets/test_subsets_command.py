"""`salmonrun subsets`, as a user runs it."""

import numpy as np
import pandas as pd
import pytest

from salmonrun import api
from support import Page, assert_sound, salmonrun


def sample(n=40, width=0):
    """y is 2a, and 3 more at the site "upper"."""
    rng = np.random.default_rng(0)
    table = pd.DataFrame({name: rng.normal(size=n) for name in ["a", "b", *map(str, range(width))]})
    table["site"] = np.resize(["lower", "middle", "upper"], n)
    return table.assign(y=2 * table.a + 3 * (table.site == "upper") + rng.normal(0, 0.1, n))


@pytest.fixture
def subsets(tmp_path):
    def subsets(table, *options):
        table.to_csv(tmp_path / "data.csv", index=False)
        return salmonrun("subsets", "data.csv", "--response", "y", *options, cwd=tmp_path)

    return subsets


@pytest.fixture
def result(tmp_path):
    return lambda name: pd.read_csv(tmp_path / f"subsets/{name}.csv")


def test_the_true_model_is_found_and_what_was_left_out_is_named(subsets, result, tmp_path):
    table = sample().rename(columns={"a": "<b>$a$"})
    table = table.assign(twice=2 * table.b, same=1, name=[f"fish {i}" for i in range(40)])
    table.loc[[3, 4], "b"] = np.nan
    done = subsets(table)
    assert (done.returncode, done.stderr) == (0, "")
    for expected in [
        "2 of 40 are dropped: no b in row 5–6",
        "same is left out: it is constant",
        "name is left out: it holds names",
        "Collinear: b + twice.",
        "The best of 12 models by AICc is <b>$a$ + site",
    ]:
        assert expected in done.stdout
    assert list(result("models"))[:3] == ["terms", "delta", "weight"]
    assert result("models").weight.sum() == pytest.approx(1)
    terms = result("terms").fillna({"level": ""}).set_index(["term", "level"]).full
    assert [terms["<b>$a$", ""], terms["site", "upper"]] == pytest.approx([2, 3], abs=0.1)
    assert_sound(tmp_path / "subsets/report.html")
    assert "<b>$a$" in Page(tmp_path / "subsets/report.html").text


def test_fixed_terms_a_size_limit_and_groups_written_as_numbers(subsets, result):
    table = sample().assign(site=np.resize([1, 2, 3], 40))
    subsets(table, "--fixed", "b", "--max-terms", "2", "--categorical", "site")
    models = result("models").set_index("terms").parameters
    assert models.to_dict() == {"b": 3, "b + a": 4, "b + site": 5}


def test_units_case_and_unfinished_years_are_noticed(subsets, result):
    table = sample().assign(b=[f"{i}%" for i in range(40)], y=lambda t: t.y + 10)
    table.loc[3, "site"], table.loc[38:, "y"] = "LOWER", 0
    done = subsets(table, "--predictors", "A,b,site", "--fixed", "a")
    for expected in ["b is read as numbers", "lower (14), middle (13)", "at the end, in row 40–41"]:
        assert expected in done.stdout
    assert result("models").parameters.max() == 6


def test_models_too_large_for_the_sample_are_left_out_by_name(subsets, result, tmp_path):
    done = subsets(sample(7, width=1))
    assert "Too large for 7 rows" in done.stdout
    assert set(result("left_out").terms) == {
        *["a + b + site", "a + 0 + site", "b + 0 + site", "a + b + 0 + site"]
    }
    assert_sound(tmp_path / "subsets/report.html")


def test_where_nothing_predicts_the_best_model_has_no_terms(subsets, result, tmp_path):
    table = pd.DataFrame(
        {"y": [1, 2] * 6, "a": [1, 1, 2, 2] * 3, "site": ["rare"] + ["usual"] * 11}
    )
    assert subsets(table).returncode == 0
    assert result("models").terms[0] == "(none)"
    assert_sound(tmp_path / "subsets/report.html")


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (sample().drop(columns="y"), [], "data.csv has no column y"),
        (sample(5), [], "has 5 complete rows, and needs at least 6"),
        (sample(), ["--holdout", "50"], "has 0 complete rows to search on"),
        (sample().assign(site=[*"ab" * 19, *"cc"]), ["--holdout", "2"], "site is “c” only in rows"),
        (sample()[["y"]], [], "no column to predict y from"),
        (sample().assign(y=1), [], "y is the same in every row"),
        (sample().eval("z = 2 * y + a"), [], "y is an exact function of a, z"),
        (sample(width=19), [], "22 predictors make 4,194,304 models"),
        (sample(width=50), ["--max-terms", "1"], "54 columns, and the limit is 50"),
        (sample().eval("c = -a"), ["--fixed", "a,c"], "fixed terms (a, c) are collinear"),
        (sample(), ["--predictors", "a,y"], "y is the response"),
        (sample(), ["--predictors", "a", "--given", "b"], "b is not among the predictors"),
        (
            sample().assign(b=["1.5"] * 39 + ["1.5?"]),
            [],
            "row 41, column b: “1.5?” is not a number",
        ),
        (sample().rename(columns={"b": "a"}), [], "two columns called a"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(subsets, tmp_path, table, options, message):
    done = subsets(table, *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "subsets").exists()


def dated(*last):
    table = sample(12)[["a", "b", "y"]].set_axis(range(2000, 2012))
    extra = pd.DataFrame(9.0, index=list(last), columns=table.columns)
    return pd.concat([table, extra]).rename_axis("year").reset_index()


@pytest.mark.parametrize("last", [["Mean", "SD"], ["Average", "Average"], ["Range", "All broods"]])
def test_summaries_below_the_years_are_not_fitted(last):
    found = api.subsets(dated(*last), response="y", label="year")
    assert len(found.tables["rows"]) == 12
    assert "Left out as footnotes, summaries or blanks: row 14–15." in found.notes


@pytest.mark.parametrize(
    ("last", "label", "note"),
    [
        ([2011], "year", "year repeats: row 13–14."),
        ([None], "year", "year is empty: row 14."),
        (["Total", 2012], "year", "Row 14, “Total”, is read as data."),
        ([2012, 2012], None, "Some rows are alike: row 14–15."),
    ],
)
def test_a_row_that_may_be_no_observation_is_named(last, label, note):
    assert note in " ".join(api.subsets(dated(*last), response="y", label=label).notes)


def test_more_rows_than_a_short_integer_holds():
    x = np.random.default_rng(0).normal(size=(33_000, 2))
    table = pd.DataFrame({"x": x[:, 0], "y": 2 * x[:, 0] + x[:, 1]})
    terms = api.subsets(table, response="y", replicates=100, report=False).tables["terms"]
    assert terms.set_index("term").full["x"] == pytest.approx(np.polyfit(table.x, table.y, 1)[0])
