import pandas as pd
import pytest
import yaml

from salmonrun.claims import check, conclusions
from salmonrun.claims.originals import MARK
from salmonrun.claims.rules import decide
from salmonrun.tables.errors import InputError
from salmonrun.tables.store import write_result

VERDICTS = {"+": "supported", "-": "differs", "?": "inconclusive", "0": "untestable"}
STATED = {"statement": "Floods matter.", "source": "Abstract", "claims": ["x"], "rule": "all"}
REASON = {"when": {"x": "supported"}, "say": "It is {{ ours('x') }} ({{ interval('x') }})."}


@pytest.mark.parametrize(
    ("rule", "cases"),
    [
        ("all", {"++": "holds", "+?": "partly", "+-": "partly", "+0": "partly", "-?": "fails"}),
        ("all", {"??": "inconclusive", "?0": "inconclusive", "00": "untestable"}),
        ("most", {"++-": "holds", "+--": "fails", "+?-": "partly", "??-": "inconclusive"}),
        ("most", {"++--": "fails", "++-?": "partly"}),
        ("any", {"+-": "holds", "-?": "inconclusive", "--": "fails"}),
    ],
)
def test_the_rules(rule, cases):
    assert {each: decide(rule, [VERDICTS[sign] for sign in each]) for each in cases} == cases


def ledger(**claims):
    row = {"paper": "p", "published": "-0.24", "recomputed": "-0.3", "lower": -0.5, "upper": -0.1}
    row |= {"evidence": "public_data", "verdict": "supported", "origin": "paper", "waits": None}
    return pd.DataFrame(
        [row | {"claim": name, "note": None} | change for name, change in claims.items()]
    )


WAITS = {"evidence": "none", "verdict": "untestable", "waits": "public data"}


@pytest.fixture
def judge(tmp_path):
    def judge(table, record=(), originals=None, **stated):
        (path := tmp_path / "stated.yaml").write_text(yaml.safe_dump({"c": STATED | stated}))
        return conclusions.run(path, table, list(record), originals=originals)["conclusions"]

    return judge


def test_a_reason_has_the_present_numbers(judge):
    assert judge(ledger(x={}), reasons=[REASON]).reason[0] == "It is −0.30 (−0.50 to\xa0−0.10)."


def test_a_reason_is_withheld_under_other_verdicts_or_on_a_users_data(judge, tmp_path):
    found = judge(ledger(x={"verdict": "differs"}), reasons=[REASON]).iloc[0]
    assert (found.verdict, found.reason) == ("fails", "Its one test did not agree with the paper.")
    found = judge(ledger(x={}), originals=tmp_path, reasons=[REASON]).iloc[0]
    assert found.reason == "Its one test agreed with the paper."


def test_a_waiting_conclusion_shows_the_record_and_says_so(judge, tmp_path):
    record = [ledger(x={"verdict": "differs"})]
    found = judge(ledger(x=WAITS), record).iloc[0]
    assert (found.verdict, found.evidence, found.recorded) == ("fails", "public_data", "yes")
    assert list(judge(ledger(x={}), record).loc[0, ["verdict", "recorded"]]) == ["holds", ""]
    found = judge(ledger(x=WAITS), record, originals=tmp_path).iloc[0]
    assert (found.verdict, found.evidence, found.recorded) == ("untestable", "none", "")


def test_originals_leave_alone_a_conclusion_that_they_do_not_bear_on(judge, tmp_path):
    claims = ledger(x=WAITS, y={"note": MARK})
    found = judge(claims, [ledger(x={})], originals=tmp_path, reasons=[REASON]).iloc[0]
    assert (found.verdict, found.recorded, found.reason[:5]) == ("holds", "yes", "It is")
    found = judge(ledger(x={"note": MARK}, y={}), originals=tmp_path, reasons=[REASON]).iloc[0]
    assert found.reason == "Its one test agreed with the paper."


def test_later_years_are_judged_apart(judge):
    claims = ledger(x={"evidence": "paper_data", "verdict": "reproduced"}, y=WAITS)
    found = judge(claims, [ledger(y={"verdict": "differs", "origin": "ours"})], later=["y"]).iloc[0]
    assert (found.verdict, found.evidence, found.later) == ("holds", "paper_data", "fails")
    assert (found.recorded, found.recorded_parts) == ("yes", "later")
    assert judge(claims, later=["y"]).later[0] == ""


@pytest.mark.parametrize(
    ("claim", "stated", "message"),
    [
        ({"evidence": "arithmetic"}, {}, "cannot decide"),
        ({"origin": "ours"}, {}, "cannot decide"),
        ({}, {"later": ["y"]}, "no claim by y"),
        ({}, {"reasons": [{"when": {}, "say": "It holds."}]}, "needs x in its `when`"),
    ],
)
def test_what_may_not_decide_or_be_said(judge, claim, stated, message):
    with pytest.raises(InputError, match=message):
        judge(ledger(x=claim), **stated)


def test_the_check_fails_when_a_conclusion_moves_though_no_claim_did(judge, tmp_path, capsys):
    claims = ledger(x={}, y={"verdict": "differs"}).assign(tolerance=None)
    paths = [tmp_path / name for name in ["claims", "claims", "new", "old", "check.xml"]]
    write_result(claims, paths[0])
    write_result(judge(claims, claims=["x", "y"]), paths[3])
    for rule, status in [("all", 0), ("any", 1)]:
        write_result(judge(claims, claims=["x", "y"], rule=rule), paths[2])
        assert check.main(*paths) == status
    assert "p conclusion c: rule all -> any; verdict partly -> holds" in capsys.readouterr().out
