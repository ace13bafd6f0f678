"""Stage: judge a paper's conclusions, each by the claims that it rests on."""

from collections import Counter
from pathlib import Path

import pandas as pd
import yaml
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter

from salmonrun.claims.display import Ledger, interval, ours
from salmonrun.claims.originals import MARK
from salmonrun.claims.rules import Rule, decide
from salmonrun.claims.verdicts import EVIDENCE, HELD
from salmonrun.report import text
from salmonrun.report.page import sentence
from salmonrun.tables.errors import InputError


class Reason(BaseModel):
    """A sentence, which is said only `when` these claims have these verdicts."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    when: dict[str, str]
    say: str


class Conclusion(BaseModel):
    """An entry of a paper's `conclusions.yaml`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    statement: str
    source: str
    claims: list[str] = Field(min_length=1)
    rule: Rule
    later: list[str] = []  # claims that try it, by the same rule, on years after the paper's
    reasons: list[Reason] = []

    @property
    def named(self) -> list[str]:
        """Every claim that it or its reasons name."""
        return [*self.claims, *self.later, *(name for each in self.reasons for name in each.when)]


def read(path: Path) -> dict[str, Conclusion]:
    """A paper's conclusions, by name."""
    return TypeAdapter(dict[str, Conclusion]).validate_python(yaml.safe_load(path.read_bytes()))


def with_record(ledger: pd.DataFrame, record: pd.DataFrame) -> pd.DataFrame:
    """The ledger, with the committed row in place of each claim that waits for data."""
    waiting = ledger["claim"][ledger["waits"].notna()]
    is_own = record["paper"].isin(ledger["paper"]) & record["claim"].isin(waiting)
    kept = ledger[~ledger["claim"].isin(record["claim"][is_own])]
    return pd.concat([kept.assign(recorded=""), record[is_own].assign(recorded="yes")])


def run(
    stated: Path, ledger: pd.DataFrame, record: list[pd.DataFrame], *, originals: Path | None
) -> dict[str, pd.DataFrame]:
    """Give the conclusions, and the claims that they name.

    A run that lacks data has as its `record` the committed ledger of the run on public data.
    Neither that nor the stored reasons know of a user's `originals`, so neither speaks for a claim
    that was judged on those. Originals that mark no claim replace the printed data, and touch all.
    """
    marked = ledger["claim"][ledger["note"].astype(str).str.startswith(MARK)]
    supplied = set(marked if len(marked) or not originals else ledger["claim"])
    known = ledger.assign(recorded="")
    if record and len(supplied) < len(ledger):
        known = with_record(ledger, record[0])
    claims, rows, named = Ledger(known), [], []
    for name, conclusion in read(stated).items():
        _check(name, conclusion, claims)
        deciding, later = claims.named(conclusion.claims), claims.named(conclusion.later)
        parts = {"verdict": deciding, "later": later}
        recorded = [part for part, own in parts.items() if len(own.where(recorded="yes"))]
        reasons = [reason for reason in conclusion.reasons if supplied.isdisjoint(reason.when)]
        named += conclusion.named
        rows.append(
            {
                "paper": ledger["paper"].iloc[0],
                "conclusion": name,
                "statement": conclusion.statement,
                "claims": ";".join(conclusion.claims),
                "verdict": decide(conclusion.rule, deciding.verdicts),
                "evidence": max(deciding.tested.tally("evidence") or ["none"], key=EVIDENCE.index),
                "later": decide(conclusion.rule, later.verdicts) if len(later.tested) else "",
                "reason": _stored(reasons, claims) or _counted(deciding),
                "recorded": "yes" if recorded else "",
                "source": conclusion.source,
                "rule": conclusion.rule,
                "later_claims": ";".join(conclusion.later),
                "recorded_parts": ";".join(recorded),
            }
        )
    return {"conclusions": pd.DataFrame(rows), "deciding": known[known["claim"].isin(named)]}


def _stored(reasons: list[Reason], claims: Ledger) -> str:
    """The first reason that was written for these verdicts, with the present numbers in it."""
    for reason in reasons:
        if all(claims[name]["verdict"] == verdict for name, verdict in reason.when.items()):
            return sentence(
                reason.say,
                value=lambda name, column="recomputed": float(claims[name][column]),
                ours=lambda name: ours(claims[name]),
                printed=lambda name: text.printed(claims[name]["published"]),
                interval=lambda name: interval(claims[name]),
            )
    return ""


def _counted(deciding: Ledger) -> str:
    """A reason that is true whatever the results: how its claims came out."""
    if not len(deciding.tested):
        return "We could not test this, since the data that it needs are not at hand."
    phrases = dict.fromkeys(HELD, "agreed with the paper") | {
        "differs": "did not agree with the paper",
        "inconclusive": "could not tell",
        "untestable": "lacked the data",
    }
    counts = Counter(phrases[verdict] for verdict in deciding.verdicts)
    if len(deciding) == 1:
        return f"Its one test {next(iter(counts))}."
    outcomes = (f"{n} {said}" for said, n in counts.items())
    return f"Of its {len(deciding)} tests, {text.listing(outcomes)}."


def _check(name: str, conclusion: Conclusion, claims: Ledger) -> None:
    """Neither arithmetic nor a check of ours may decide, and no reason may outlast a verdict."""
    if unknown := [claim for claim in conclusion.named if claim not in claims]:
        raise InputError(f"The conclusion {name} names no claim by {', '.join(unknown)}.")
    for claim in claims.named(conclusion.claims).rows:
        if claim["evidence"] == "arithmetic" or claim["origin"] == "ours":
            raise InputError(f"{claim['claim']} is arithmetic or ours, and cannot decide {name}.")
        if any(claim["claim"] not in reason.when for reason in conclusion.reasons):
            raise InputError(f"Each reason of {name} needs {claim['claim']} in its `when`.")
