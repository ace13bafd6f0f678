"""A population whose every brood is known, written down in each of the field's ways."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from salmonrun.methods.recruitment.ingestion import ROLES
from salmonrun.methods.series.reading import read_series
from salmonrun.tables.ages import parse_ages
from salmonrun.tables.choices import Choices
from salmonrun.tables.errors import InputError

AGES = {4: "1.2", 5: "1.3", 6: "2.3"}
FIRST, LAST = 1980, 2005
SEEDED = settings(derandomize=True, deadline=None, max_examples=60, database=None)


def population(seed=0):
    """Returns by brood and age, and each year's spawners and catch."""
    rng = np.random.default_rng(seed)
    broods = pd.RangeIndex(FIRST - 6, LAST + 1)
    fish = rng.lognormal(9.5, 0.6, len(broods))[:, None] * rng.dirichlet([20, 30, 12], len(broods))
    by_brood = pd.DataFrame(fish.round(), broods, list(AGES))
    by_year = pd.DataFrame({age: by_brood[age].shift(age) for age in AGES}).loc[FIRST:]
    run = by_year.sum(axis="columns")
    spawners = (run * rng.uniform(0.3, 0.9, len(run))).round()
    seen = by_brood.where(broods.to_numpy()[:, None] + list(AGES) <= LAST).loc[FIRST:]
    return seen, by_year, spawners, run - spawners


def truth(seed=0):
    return population(seed)[0].sum(axis="columns", skipna=False).dropna()


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    def read(table, **choices):
        path = tmp_path_factory.getbasetemp() / "series.csv"
        path.write_text(table if isinstance(table, str) else table.to_csv(float_format="%.10g"))
        return read_series(path, ROLES, Choices(**choices))

    return read


def recruits(series):
    return series.stocks["series"].recruits.loc[lambda fish: fish > 0]


def saved(table, form):
    """A table as text, in one of the forms that the reader must see through."""
    flat = table.reset_index()
    if form == "aligned":
        return flat.to_string(index=False, na_rep="NA", float_format="%.10g")
    if form == "blanks":
        return flat.to_string(index=False, na_rep="", float_format="%.10g")
    if form == "row names":
        return flat.set_axis(flat.index + 1).to_csv(sep="\t", index_label=False, na_rep="NA")
    if form == "thousands":
        return table.to_csv(sep="\t", float_format="{:,.0f}".format, na_rep="ND")
    header, _, body = table.to_csv().partition("\n")
    if form == "units":
        return f"{header}\n(year){',(fish)' * table.shape[1]}\n{body}"
    if form == "banner":
        return f"A river\n,,Returns by age{',' * (table.shape[1] - 2)}\n{header}\n{body}"
    return f"{header}\n{body}"


@SEEDED
@given(
    seed=st.integers(0, 1000),
    year=st.sampled_from(["Year", "brood_year", "BY"]),
    spelling=st.sampled_from(["{e}", "a{e}", "R{e}", "X{e}", "A{t}", "recruits_age{t}", "Age {t}"]),
    future=st.sampled_from([np.nan, 0]),
    total=st.sampled_from(["", "Total", "Total Return", "total_recruits"]),
    form=st.sampled_from(["", "aligned", "blanks", "row names", "thousands", "units", "banner"]),
)
def test_a_brood_table_gives_its_finished_broods(read, seed, year, spelling, future, total, form):
    seen, _, spawners, _ = population(seed)
    table = seen.fillna(future).rename(columns=lambda age: spelling.format(t=age, e=AGES[age]))
    if total:
        table[total] = table.sum(axis="columns")
    table.insert(0, "Escapement", spawners)
    found = recruits(read(saved(table.rename_axis(year), form)))
    assert found.to_dict() == truth(seed).to_dict()


@SEEDED
@given(
    seed=st.integers(0, 1000),
    year=st.sampled_from(["Year", "return_year", "brood_year"]),
    spelling=st.sampled_from(["{e}", "A{t}", "age_{t}"]),
    scale=st.sampled_from(["fish", 1, 100]),
    counts=st.sampled_from([["Catch"], ["Total Run"], ["Catch", "Total Run"], ["Catch", "Return"]]),
)
def test_yearly_counts_give_the_same_broods(read, seed, year, spelling, scale, counts):
    _, by_year, spawners, catch = population(seed)
    run = spawners + catch
    ages = by_year if scale == "fish" else by_year.div(run, axis="index") * scale
    table = pd.DataFrame(
        {"Escapement": spawners} | {c: catch if c == "Catch" else run for c in counts}
    )
    table = table.join(ages.rename(columns=lambda age: spelling.format(t=age, e=AGES[age])))
    try:
        found = recruits(read(table.rename_axis(year)))
    except InputError as error:  # the names contradict each other, and no sum settles it
        assert (year, counts, "--layout" in str(error)) == ("brood_year", ["Total Run"], True)  # noqa: PT017
    else:
        assert found.to_dict() == pytest.approx(truth(seed).to_dict())


def test_where_nothing_settles_it_the_reader_asks_and_the_option_answers(read):
    _, by_year, spawners, _ = population()
    table = by_year.add_prefix("Age ").assign(Escapement=spawners).rename_axis("Year")
    with pytest.raises(InputError, match=r"--layout broods.*--layout years"):
        read(table)
    assert recruits(read(table, layout="years")).to_dict() == pytest.approx(truth().to_dict())
    assert list(recruits(read(table, layout="broods"))) == list(by_year.sum(axis="columns"))


def test_a_sample_of_ages_is_a_composition(read):
    _, by_year, spawners, _ = population()
    sample = (by_year / 40).add_prefix("age_").assign(spawners=spawners).rename_axis("year")
    escaped = by_year.mul(spawners / by_year.sum(axis="columns"), axis="index")
    expected = sum(escaped[age].shift(-age) for age in AGES).dropna()
    assert recruits(read(sample)).to_dict() == pytest.approx(expected.to_dict())


@pytest.mark.parametrize(("share", "last"), [(0.005, LAST - 6), (0.05, LAST - 7)])
def test_a_brood_that_lacks_only_a_rare_age_is_kept(read, share, last):
    seen, _, spawners, _ = population()
    seen[7] = (truth() * share).round().loc[: LAST - 7]
    seen.loc[1985, 7] = np.nan  # in a year whose run was aged, so none
    found = recruits(read(seen.add_prefix("R").assign(S=spawners).rename_axis("year")))
    assert list(found.index) == list(range(FIRST, last + 1))


def test_a_year_that_was_not_counted_leaves_out_each_brood_that_needs_it(read):
    seen, _, spawners, _ = population()
    for age in AGES:
        seen.loc[1992 - age, age] = 0
    found = recruits(read(seen.add_prefix("R").assign(S=spawners).rename_axis("year")))
    assert set(truth().index) - set(found.index) == {1986, 1987, 1988}


def test_recruits_that_hold_only_part_of_a_brood_are_warned_of(read):
    seen, _, spawners, _ = population()
    table = seen.fillna(0).assign(Return=seen.sum(axis="columns"), Escapement=spawners)
    (warning,) = read(table.rename_axis("Brood Year")).warnings
    assert "used for 2000–2001" in warning
    assert "--last-brood 1999" in warning


def test_recruits_beside_empty_ages_are_left_out_if_they_are_only_their_sum(read):
    seen, _, spawners, _ = population()
    table = seen.assign(Recruits=seen.sum(axis="columns"), Escapement=spawners)
    assert recruits(read(table.rename_axis("Year"))).to_dict() == truth().to_dict()


@pytest.mark.parametrize("heading", ["Age 6 b", "Age 6-7", "6+"])
def test_an_age_spelt_unlike_its_neighbours_is_still_added(read, heading):
    seen, _, spawners, _ = population()
    table = seen.set_axis(["Age 4", "Age 5", heading], axis="columns").assign(S=spawners)
    assert recruits(read(table.rename_axis("Year"))).to_dict() == truth().to_dict()


@pytest.mark.parametrize(
    "change",
    [
        lambda t: t.assign(Run="Fall"),
        lambda t: t.assign(total=t.spawners + 10),
        lambda t: t.assign(harvest_rate=t.catch / (t.catch + t.spawners)).drop(columns="catch"),
    ],
)
def test_yearly_counts_headed_brood_year_with_some_fish_unaged(read, change):
    _, by_year, spawners, catch = population()
    table = change((0.9 * by_year).add_prefix("age_").assign(spawners=spawners, catch=catch))
    found = read(table.rename_axis("brood_year"), layout=None if "catch" in table else "years")
    assert recruits(found).to_dict() == pytest.approx(truth().to_dict())


def test_a_run_without_ages_is_not_taken_for_recruits(read):
    _, _, spawners, catch = population()
    table = pd.DataFrame({"Esc": spawners, "Catch": catch, "Return": spawners + catch})
    with pytest.raises(InputError, match="“Return” looks like each year’s run"):
        read(table.rename_axis("Year"))


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda t: t.assign(spawners=t.spawners / 1000), "different units"),
        (lambda t: t.assign(Exclude=["x", "", ""] * 6 + ["", ""]), "--keep Exclude=."),
        (lambda t: t.assign(Notes=[""] * 19 + ["Incomplete brood"]), "doubt on row 21"),
        (lambda t: t.assign(total_spawners=t.spawners + 9), "“total_spawners” is not used"),
        (lambda t: t.assign(species=["odd"] * 10 + ["even"] * 10), "population=species"),
    ],
)
def test_what_may_decide_the_answer_is_named(read, change, warning):
    table = pd.DataFrame({"spawners": population()[2], "recruits": truth()}).dropna()
    assert not read(table.rename_axis("year")).warnings
    assert warning in " ".join(read(change(table.rename_axis("year"))).warnings)


def test_catches_in_several_columns_are_named_and_can_be_added(read):
    _, by_year, spawners, catch = population()
    table = by_year.div(spawners + catch, axis="index").add_prefix("age_").rename_axis("year")
    table = table.assign(spawners=spawners, sport_catch=catch - 50, net_catch=50)
    assert "without “sport_catch” or “net_catch”" in read(table).warnings[0]
    both = read(table, columns={"catch": "sport_catch+net_catch"})
    assert not both.warnings
    assert recruits(both).to_dict() == pytest.approx(truth().to_dict())


def test_ages_in_a_second_row_of_the_header(read):
    seen, _, spawners, _ = population()
    body = pd.concat([spawners, seen, truth()], axis="columns").to_csv(header=False)
    header = "Brood,,Age class,,,Total\nYear,Escapement,1.2,1.3,2.3,Return\n"
    assert recruits(read(header + body)).to_dict() == truth().to_dict()
    header = "Brood Year,Escapement,Returns,,,\n,,1.2,1.3,2.3,Total\n"
    assert recruits(read(header + body)).to_dict() == truth().to_dict()


def test_a_heading_over_two_columns_names_neither(read):
    with pytest.raises(InputError, match="It could be Escapement Natural"):
        read("Year,Escapement,,Recruits\n,Natural,Hatchery,\n1990,1,2,3\n1991,4,5,6\n")


@pytest.mark.parametrize(
    ("labels", "totals"),
    [
        (["0.3", "1.2", "2.1", "3.2"], [4, 4, 4, 6]),
        (["age_1_2", "age_2_3"], [4, 6]),
        (["4_2", "5_2", "5_3"], [4, 5, 5]),
        (["R42", "R52"], [4, 5]),
        (["3-year-olds", "Age 5+", "age_6_plus"], [3, 5, 6]),
        (["sst3", "PC1", "2019", "x1 x2"], [None] * 4),
    ],
)
def test_ages_are_read_in_the_notation_of_their_neighbours(labels, totals):
    assert [age and age.total for age in parse_ages(labels)] == totals
