import io

import numpy as np
import pytest

from salmonrun.claims import check, ledger
from salmonrun.claims.values import Value, bootstrapped, from_printed, table
from salmonrun.tables.errors import InputError
from salmonrun.tables.store import read_result

HEAD = "paper,claim,source,statement,published,exact,evidence,kind,cause\n"
FULL = HEAD.replace("\n", ",found,origin,repeats\n")


def judge(rows, *values, lacking=(), head=HEAD):
    """The first claim's entry, with both tables read as the workflow reads them."""
    recomputed = read_result(io.StringIO(table(values).to_csv(index=False)))
    printed = read_result(io.StringIO(head + rows))
    return ledger.run(printed, recomputed, lacking=lacking)["ledger"].iloc[0]


@pytest.mark.parametrize(
    ("published", "exact", "value", "verdict"),
    [
        ("5.50", "", Value("x", 5.51), "reproduced"),
        ("5.50", "", Value("x", 5.511), "differs"),
        ("5.5", "", Value("x", 5.59), "reproduced"),
        ("1.2e-3", "", Value("x", 0.00131), "differs"),
        ("22", "", Value("x", 21), "reproduced"),
        ("22", "yes", Value("x", 21), "differs"),
        ("0.30", "", Value("x", 0.359, error=0.02), "reproduced"),
        ("0.30", "", Value("x", 0.361, error=0.02), "differs"),
        ("0.37", "", Value("x", 0.368, error=0), "reproduced"),
        ("<0", "", Value("x", -0.1), "reproduced"),
        ("<0", "", Value("x", 0), "differs"),
        (">0.05", "", Value("x", 0.04), "differs"),
        ("1B", "", Value("x", "1B"), "reproduced"),
        ("1B", "", Value("x", "3B"), "differs"),
        ("5.50", "", Value("x", float("nan")), "differs"),
    ],
)
def test_verdicts(published, exact, value, verdict):
    assert judge(f"p,x,T1,s,{published},{exact},paper_data,,\n", value).verdict == verdict


@pytest.mark.parametrize(
    ("published", "value", "verdict"),
    [
        ("-0.24", Value("x", -0.24, lower=-0.4, upper=-0.1), "supported"),
        ("-0.24", Value("x", -0.1, lower=-0.3, upper=0.1), "inconclusive"),
        ("-0.24", Value("x", -0.1, lower=-0.2, upper=-0.05), "differs"),
        ("-0.24", Value("x", 0.0, lower=-0.1, upper=0.1), "differs"),
        ("<0", Value("x", -1, lower=-2, upper=-0.5), "supported"),
        ("<0", Value("x", -1, lower=-2, upper=0.5), "inconclusive"),
        ("<0", Value("x", 1, lower=0.5, upper=2), "differs"),
        ("bay", bootstrapped("x", "bay", ["bay"] * 20), "supported"),
        ("bay", bootstrapped("x", "FRI", ["FRI"] * 90 + ["bay"] * 10), "inconclusive"),
        ("bay", bootstrapped("x", "FRI", ["FRI"] * 96 + ["bay"] * 4), "differs"),
    ],
)
def test_verdicts_on_public_data(published, value, verdict):
    assert judge(f"p,x,T1,s,{published},,public_data,,\n", value).verdict == verdict


@pytest.mark.parametrize(
    ("published", "evidence", "value", "verdict"),
    [
        ("ramp", "public_data", Value("x", "line", if_right=0.46), "inconclusive"),
        ("ramp", "public_data", Value("x", "line", if_right=0.04, if_wrong=0.9), "differs"),
        ("ramp", "public_data", Value("x", "ramp", if_wrong=0.3), "inconclusive"),
        ("ramp", "public_data", Value("x", "ramp", if_right=0.9, if_wrong=0.01), "supported"),
        ("1.5", "public_data", Value("x", 1.4, lower=0.9, upper=2, neutral=1), "inconclusive"),
        ("0.3", "paper_data", Value("x", 0.5, if_right=0.2), "inconclusive"),
        ("3B", "paper_data", Value("x", "1B", plausible="1B | 3B"), "inconclusive"),
        ("<200", "rerun", Value("x", 190, lower=170, upper=210), "inconclusive"),
        ("<200", "rerun", Value("x", 180, lower=170, upper=190), "reproduced"),
    ],
)
def test_a_test_that_could_not_have_told_is_inconclusive(published, evidence, value, verdict):
    assert judge(f"p,x,T1,s,{published},,{evidence},,\n", value).verdict == verdict


@pytest.mark.parametrize(("published", "noted"), [("0.5", 0), ("0.972", 1), ("0.999", 0)])
def test_a_printed_value_at_a_bootstrap_s_limit_is_borderline(published, noted):
    value = bootstrapped("x", 0.5, np.linspace(0, 1, 1000))
    assert value.error == pytest.approx(np.sqrt(0.025 * 0.975 / 1000))
    assert judge(f"p,x,T1,s,{published},,public_data,,\n", value).note.count("Borderline") == noted


@pytest.mark.parametrize(
    ("value", "noted"),
    [
        (Value("x", "b", marginal="a | c"), 1),
        (Value("x", "b", marginal="c"), 0),
        (Value("x", "a", marginal="a"), 0),
        (Value("x", "a", if_wrong=0.04, chance_draws=500), 1),  # three errors are 0.029
        (Value("x", "a", if_wrong=0.06, chance_draws=500), 1),
        (Value("x", "a", if_wrong=0.02, chance_draws=500), 0),
        (Value("x", "a", if_wrong=0.04), 0),
        (Value("x", "b", if_wrong=0.04, chance_draws=500), 0),
    ],
)
def test_a_simulated_chance_near_one_in_twenty_is_borderline(value, noted):
    assert judge("p,x,T1,s,a,,public_data,,\n", value).note.count("Borderline") == noted


def test_without_public_data_a_claim_waits():
    rows = "p,x,T1,s,1.0,,public_data,,\np,y,T1,s,1,,rerun,,\n"
    entry = judge(rows, Value("y", 1), lacking=["public data", "R"])
    assert (entry.verdict, entry.evidence, entry.waits) == ("untestable", "none", "public data")


def test_without_r_only_the_claims_that_need_it_wait():
    rows = "p,x,T1,s,<0,,public_data,,,R\np,y,T1,s,<0,,public_data,,,\n"
    entry = judge(rows, Value("y", -1), lacking=["R"], head=HEAD.replace("\n", ",needs\n"))
    assert (entry.verdict, entry.note) == ("untestable", "Waits for R.")


def test_rounding_is_carried_through_a_formula():
    value = from_printed("x", lambda a, b: a * b.sum(), "2.0", ["3.00", "1"])
    assert (value.recomputed, value.carried) == pytest.approx((8, 4 * 0.1 + 2 * 0.01 + 2 * 1))
    assert judge("p,x,T1,s,10.4,,arithmetic,,\n", value).verdict == "reproduced"
    assert judge("p,x,T1,s,10.5,,arithmetic,,\n", value).verdict == "differs"


def test_another_reading_is_noted_and_earns_no_verdict():
    values = Value("x", 2.0), Value("x", 1.0, "in logs"), Value("x", 3.0, "in metres")
    entry = judge("p,x,T1,s,1.0,,paper_data,description,Unclear.,2.0\n", *values, head=FULL)
    assert entry.verdict == "differs"
    assert entry.note == "Unclear. It agrees under the reading “in logs”."


@pytest.mark.parametrize(
    ("found", "value", "is_shown"),
    [("2.0", 2.04, True), ("2.0", 2.2, False), (">1.5", 3, True), (">1.5", 0.5, False)],
)
def test_a_cause_is_withheld_once_the_value_is_not_the_one_it_explains(found, value, is_shown):
    row = f"p,x,T1,s,1.0,,paper_data,misprint,Doubled.,{found}\n"
    entry = judge(row, Value("x", value), head=FULL)
    shown, withheld = ("misprint", "Doubled."), ("", "The cause is not known.")
    assert (entry.kind, entry.note) == (shown if is_shown else withheld)


@pytest.mark.parametrize(
    ("ending", "message"),
    [("Doubled.", "was `found` for: x"), (",,mine", "an origin"), (",,,y", "not listed: x")],
)
def test_a_faulty_row_of_claims_is_refused(ending, message):
    with pytest.raises(InputError, match=message):
        judge(f"p,x,T1,s,1.0,,paper_data,,{ending}\n", Value("x", 1), head=FULL)


@pytest.mark.parametrize(("other", "repeats"), [(5, "y"), (1, "")])
def test_a_claim_repeats_a_slip_only_while_both_differ(other, repeats):
    rows = "p,x,T1,s,1,,arithmetic,,,,ours,y\np,y,T1,s,1,,arithmetic,,\n"
    entry = judge(rows, Value("x", 5), Value("y", other), head=FULL)
    assert (entry.origin, entry.repeats) == ("ours", repeats)


@pytest.mark.parametrize(("value", "noted"), [(0.33, 0), (0.35, 1), (0.37, 1), (0.39, 0)])
def test_a_simulated_value_near_its_tolerance_is_borderline(value, noted):
    entry = judge("p,x,T1,s,0.30,,rerun,,\n", Value("x", value, error=0.02))
    assert entry.note.count("Borderline") == noted


def test_a_claim_without_data_is_untestable():
    entry = judge("p,x,T1,s,1.0,,none,,Needs the tags.\np,y,T1,s,1,,rerun,,\n", Value("y", 1))
    assert (entry.verdict, entry.note) == ("untestable", "Needs the tags.")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([Value("x", 1, "another")], "no computed value: x"),
        ([Value("x", 1), Value("x", 2)], "computed twice: x"),
        ([Value("x", 1), Value("y", 2)], "not listed: y"),
    ],
)
def test_no_claim_drops_out_unseen(values, message):
    with pytest.raises(InputError, match=message):
        judge("p,x,T1,s,1.0,,paper_data,,\n", *values)


def test_the_check_allows_rounding_and_names_all_else():
    def rows(**changes):
        row = dict.fromkeys(check.COMPARED, "1") | {"waits": ""}
        return {name: row | change for name, change in changes.items()}

    old = rows(rounded={}, moved={}, flipped={}, gone={}, skipped={})
    new = rows(
        rounded={"recomputed": "1.0000001"},
        moved={"recomputed": "1.00001"},
        flipped={"verdict": "differs"},
        added={},
        skipped={"verdict": "untestable", "waits": "public data"},
    )
    named = set(check.moved(new, old))
    assert named == {"moved", "flipped", "gone", "added"}
