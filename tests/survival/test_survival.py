"""The survival method and its command, against R, scipy and known truths."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from salmonrun.methods.survival import fitting, ingestion, prediction, validation
from salmonrun.methods.survival.likelihood import Counts
from salmonrun.tables import tally
from salmonrun.tables.choices import Choices
from support import assert_sound, reference, salmonrun

SMOLTS = reference("smolts")
DEFAULTS = {"by": [], "min_length": 65, "max_length": None, "last_day": None}
DEFAULTS |= {"choices": Choices()}


def one_by_one(counts, seed=0):
    """A row for each fish, shuffled."""
    fish = counts.loc[counts.index.repeat(counts.tagged)]
    fish = fish.assign(survived=1 * (fish.groupby(level=0).cumcount() < fish.survived))
    return fish.drop(columns="tagged").sample(frac=1, random_state=seed, ignore_index=True)


def simulated(curve, years=1, fish=300):
    table = pd.DataFrame({"length": np.tile(np.arange(80, 141), years), "tagged": fish})
    table["year"] = 2000 + np.arange(years).repeat(61)
    return table.assign(survived=np.random.default_rng(0).binomial(fish, curve(table.length)))


def cells(counts):
    return ingestion.add_up(counts.assign(group="g", day=np.nan))


@pytest.fixture
def survival(tmp_path):
    def survival(table, *options):
        table.to_csv(tmp_path / "fish.csv", index=False)
        return salmonrun("survival", "fish.csv", *options, cwd=tmp_path)

    return survival


def test_estimates_profiles_and_aic_equal_those_of_bbmle_and_glm(survival, tmp_path):
    done = survival(one_by_one(SMOLTS))
    assert (done.returncode, done.stderr) == (0, "")
    ours, expected = pd.read_csv(tmp_path / "survival/parameters.csv"), reference("ramp")
    assert list(ours.parameter) == ["lc", "sigma", "k0", "k0", "k1", "k1"]
    gaps = (ours[list(expected)] - expected).div(expected.upper - expected.lower, axis="index")
    assert gaps.abs().max(axis=None) < 0.01
    aic = pd.read_csv(tmp_path / "survival/models.csv").aic
    assert list(aic) == pytest.approx(reference("ramp_aic").aic, abs=1e-3)
    assert_sound(tmp_path / "survival/report.html")


@pytest.mark.parametrize("seed", range(8))
def test_the_asymptotes_are_the_constrained_optimum_also_on_a_bound(seed):
    rng = np.random.default_rng(seed)
    lengths = np.arange(80.0, 140, 4)
    truth = np.clip(rng.normal(0.5, 0.5) + rng.normal(0.01, 0.02) * (lengths - 110), 0, 1)
    survived = rng.binomial(20, truth)[None] * 1.0
    counts = Counts(lengths, survived, 20 - survived)
    ramp = counts.ramp(np.array([110.0]), np.array([25.0]))

    def depth(k):
        return -counts.log_likelihood((k[0] + k[1] * (1 - k[0]) * ramp).clip(1e-12, 1 - 1e-12))[0]

    expected = -optimize.differential_evolution(depth, [(0, 1), (0, 1)], tol=1e-10, rng=0).fun
    assert counts.asymptotes(ramp).log_likelihood.item() == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("curve", "why", "open_below"),
    [
        (lambda length: 0.3 + 0 * length, "no ramp", True),
        (lambda length: 0.6 - length / 400, "no ramp", True),
        (lambda length: 0.05 + 0.9 * stats.norm.cdf(length, 175, 35), "beyond the longest", False),
    ],
)
def test_a_critical_length_that_the_data_cannot_locate_has_an_open_interval(curve, why, open_below):
    lc = fitting.run(cells(simulated(curve)))["parameters"].iloc[0]
    assert why in lc.note
    assert (np.isinf(lc.lower), lc.upper) == (open_below, np.inf)


def test_an_asymptote_on_its_bound_is_said_to_be(survival):
    counts = simulated(lambda length: 0.4 * stats.norm.cdf(length, 115, 4), years=2)
    done = survival(counts)
    assert "k0, is on its bound (zero) in 2000 and 2001" in done.stdout
    assert "The critical length is 11" in done.stdout


@pytest.mark.parametrize("fish", [300, 3000])
def test_a_year_without_survivors_has_the_binomial_upper_limit(fish):
    barren = pd.DataFrame(
        {"year": 2003, "length": [90, 100, 110], "tagged": fish / 3, "survived": 0}
    )
    found = fitting.run(cells(pd.concat([SMOLTS, barren])))["parameters"]
    k0 = found.query("parameter == 'k0' and year == 2003").iloc[0]
    assert [k0.lower, k0.upper] == pytest.approx([0, 1 - np.exp(-1.9207 / fish)], rel=0.01)


def test_as_the_evidence_grows_lc_goes_from_not_located_through_weakly_to_firmly_located():
    counts, notes = simulated(lambda length: 0 * length), []
    for fish in [3, 6, 12, 25, 50, 100, 200]:  # with the expected survivors, so without noise
        survived = fish * (0.1 + 0.2 * stats.norm.cdf(counts.length, 110, 8))
        found = fitting.run(cells(counts.assign(tagged=fish, survived=survived)))
        notes.append(found["parameters"].note[0].partition(":")[0])
    assert list(dict.fromkeys(notes)) == ["not located", "weakly located", ""]


def test_an_absurd_length_is_left_out_and_fates_can_be_words(tmp_path):
    fish = one_by_one(SMOLTS).assign(survived=lambda t: t.survived.map({0: "No", 1: "TRUE"}))
    fish.loc[len(fish), ["year", "length", "survived"]] = [2001, 999, "no"]
    fish.to_csv(path := tmp_path / "fish.csv", index=False)
    found = ingestion.run(path, **DEFAULTS)
    assert list(found["cells"].survived) == list(SMOLTS.sort_values(["year", "length"]).survived)
    assert f"1 fish, from row {len(fish) + 1}" in found["notes"].note[0]


@pytest.mark.parametrize(
    ("curve", "warning"),
    [
        (lambda length: 0.6 - length / 400, "survival falls with length"),
        (lambda length: 0.1 + 6 * stats.norm.pdf(length, 114, 8), "may have another shape"),
    ],
)
def test_survival_that_is_no_ramp_gets_a_warning(survival, curve, warning):
    assert warning in survival(simulated(curve)).stdout


def test_a_shift_and_the_date_correlation_equal_those_of_single_fish():
    fish = one_by_one(SMOLTS).assign(group="g", tagged=1)
    fish["day"] = (fish.length / 2 + np.random.default_rng(0).normal(60, 9, len(fish))).round()
    parameters = pd.DataFrame(
        {"parameter": ["lc", "sigma", "k0", "k1"], "estimate": [108, 7, 0.1, 0.2]}
    )
    found = prediction.run(ingestion.add_up(fish), parameters.assign(group="g", year=np.nan))
    first = fish[fish.year == 2001]
    assert found["years"].date_correlation[0] == pytest.approx(first.length.corr(first.day))
    longer = found["shifts"].query("year == 2001 and shift == 5").survival.item()
    assert longer == pytest.approx(np.mean(0.1 + 0.2 * stats.norm.cdf(first.length + 5, 108, 7)))


def test_in_years_left_out_a_true_ramp_beats_the_logistic_and_the_smooth_follows_it():
    def curve(length):
        return 0.1 + 0.3 * stats.norm.cdf(length, 110, 6)

    found = validation.run(cells(simulated(curve, years=4)))
    gains = found["gains"].groupby("model").gain.sum()
    assert gains["psm"] > gains["glm2"] + 50
    assert found["curves"].smooth.to_numpy() == pytest.approx(curve(np.arange(80, 141)), abs=0.025)


def test_a_year_that_is_left_out_has_no_say_in_its_own_prediction():
    counts = simulated(lambda length: 0.1 + 0.3 * stats.norm.cdf(length, 110, 6), years=3, fish=30)
    odd = counts.head(61).assign(year=2003, tagged=30_000)  # it would swamp the others
    odd["survived"] = np.round(30_000 * (0.5 - 0.4 * stats.norm.cdf(odd.length, 110, 6)))
    gains = validation.run(cells(pd.concat([counts, odd])))["gains"]
    assert (gains.query("year == 2003").gain < -1000).tolist() == [True] * 4


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_large_file_is_tallied_to_the_same_cells(tmp_path, monkeypatch, encoding):
    fish = one_by_one(SMOLTS).assign(site=lambda t: np.where(t.index % 3, "Río; alto", "low"))
    fish["length"] = fish.length.astype(float)
    fish.loc[:4, "length"] = [np.nan, np.nan, 60, 60, 101.5]
    text = "Smolts\n" + fish.to_csv(sep=";", decimal=",") + "Source: the agency\n"
    (path := tmp_path / "fish.csv").write_text(text, encoding)
    whole = ingestion.run(path, **DEFAULTS | {"by": ["site"]})
    monkeypatch.setattr(tally, "LARGE", 0)
    tallied = ingestion.run(path, **DEFAULTS | {"by": ["site"]})
    pd.testing.assert_frame_equal(tallied["cells"], whole["cells"])
    assert whole["cells"].tagged.sum() == len(fish) - 4
    assert "Left out, shorter than 65 mm: 2 fish, from row 5." in set(tallied["notes"].note)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (SMOLTS.assign(tagged=SMOLTS.tagged.mask(SMOLTS.index == 30, 1)), [], "row 32: "),
        (SMOLTS.drop(columns="tagged"), [], "add --column tagged=NAME"),
        (SMOLTS.eval("survived = survived / tagged"), [], "Give counts, not rates"),
        (SMOLTS.eval("length = length / 10"), [], "shorter than 65"),
        (SMOLTS.assign(survived=0), [], "0 survivors"),
        (one_by_one(SMOLTS).assign(released=20190415), [], "may not count fish"),
        (SMOLTS.assign(day="2019-04-15"), [], "Give the day of the year"),
        (SMOLTS, ["--by", "rear"], "has no column rear"),
        (SMOLTS, ["--last-day", "181"], "has no column day"),
    ],
)
def test_bad_input_is_one_message_and_writes_nothing(survival, tmp_path, table, options, message):
    done = survival(table, *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
    assert not (tmp_path / "survival").exists()
