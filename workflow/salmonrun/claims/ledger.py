"""Stage: judge a paper's claims, by the values that its code computed."""

import math
from typing import Any

import pandas as pd

from salmonrun.claims import verdicts
from salmonrun.claims.verdicts import EVIDENCE, HELD, agrees, support, tolerance
from salmonrun.report.text import percent
from salmonrun.tables.errors import InputError

COLUMNS = [
    *["paper", "claim", "source", "published", "recomputed", "tolerance", "evidence", "verdict"],
    *["note", "statement", "kind", "lower", "upper", "waits", "rule", "function"],
    *["origin", "repeats", "statistic", "inputs"],
]
READING_COLUMNS = ["claim", "reading", "recomputed", "agrees", "note"]
KINDS = ("misprint", "data", "method", "description", "ours")  # of cause, if a claim differs
ORIGINS = ("paper", "ours")
OPTIONAL = ("origin", "found", "repeats", "needs")  # columns of claims.csv
PUBLIC_DATA = "public data"
OTHER_DATA = {"kind": "data", "cause": "These records are not the paper’s own."}

Row = dict[Any, Any]


def run(
    printed: pd.DataFrame, recomputed: pd.DataFrame, *, lacking: list[str]
) -> dict[str, pd.DataFrame]:
    """Give each claim's verdict, and whether it would agree under each other reading.

    A claim waits if the run is `lacking` public data, or what its column `needs` names.
    """
    printed = printed.reindex(columns=printed.columns.union(list(OPTIONAL), sort=False))
    printed = printed.astype(object).fillna("").assign(waits="")
    printed["origin"] = printed["origin"].replace("", "paper")
    for name in lacking:
        needs = name == PUBLIC_DATA or printed["needs"] == name
        waiting = (printed["evidence"] == "public_data") & needs
        printed.loc[waiting, ["evidence", "cause", "waits"]] = ["none", f"Waits for {name}.", name]
    _check(printed, recomputed)
    texts = ["reading", "note", "plausible", "marginal"]
    merged = printed.merge(recomputed, on="claim", how="left")
    merged[texts] = merged[texts].astype(object).fillna("")
    judged = pd.DataFrame(map(_judge, merged.to_dict("records")))
    judged["agrees"] = judged["verdict"].isin(HELD)
    readings = judged[judged["reading"] != ""]
    claims = judged.drop(readings.index).to_dict("records")
    ledger = pd.DataFrame(_explain(row, readings) for row in claims)
    differs = ledger["verdict"] == "differs"
    is_repeat = differs & ledger["repeats"].isin(ledger["claim"][differs])
    ledger["repeats"] = ledger["repeats"].where(is_repeat, "")
    return {"ledger": ledger[COLUMNS], "readings": readings[READING_COLUMNS]}


def _judge(row: Row) -> Row:
    published, recomputed, within = row["published"], row["recomputed"], math.nan
    if row["evidence"] == "none":
        verdict = "untestable"
    elif verdicts.is_open(published, recomputed, row["lower"], row["upper"], row["plausible"]):
        verdict = "inconclusive"
    elif row["evidence"] == "public_data":
        verdict = support(published, recomputed, row["lower"], row["upper"], row["neutral"])
    else:
        exact = row["exact"] == "yes"
        within = tolerance(published, exact=exact, error=row["error"], carried=row["carried"])
        verdict = "reproduced" if agrees(published, recomputed, within) else "differs"
    if verdicts.is_common(verdict, row["if_right"], row["if_wrong"]) and verdict != "untestable":
        verdict = "inconclusive"
    return row | {"tolerance": within, "verdict": verdict}


def _explain(row: Row, readings: pd.DataFrame) -> Row:
    if row["verdict"] == "untestable":
        return row | {"note": row["cause"], "kind": ""}
    if _could_flip(row):
        row["note"] += verdicts.BORDERLINE
    if row["verdict"] == "inconclusive":
        row["note"] += _chances(row)
    if row["verdict"] != "differs":
        return row | {"note": row["note"].strip(), "kind": ""}
    if not _is_as_found(row):
        row |= {"kind": "", "cause": ""}
    if row["evidence"] == "public_data" and not row["cause"]:
        row |= OTHER_DATA
    rescues = readings["reading"][(readings["claim"] == row["claim"]) & readings["agrees"]]
    notes = [row["note"].strip(), row["cause"] or "The cause is not known."]
    if len(rescues):
        others = f" or {len(rescues) - 1} more" if len(rescues) > 1 else ""
        notes.append(f"It agrees under the reading “{rescues.iloc[0]}”{others}.")
    return row | {"note": " ".join(filter(None, notes))}


def _chances(row: Row) -> str:
    """How common our outcome would be, where that is known."""
    cases = [
        f"{percent(row[f'if_{case}'])} of the time were the paper {case}"
        for case in ["right", "wrong"]
        if not math.isnan(row[f"if_{case}"])
    ]
    return f" An outcome like ours would come {', and '.join(cases)}." if cases else ""


def _is_as_found(row: Row) -> bool:
    """Whether our value is still the one for which the stored cause was found."""
    within = tolerance(row["found"], error=row["error"])
    return bool(row["found"]) and agrees(row["found"], row["recomputed"], within)


def _could_flip(row: Row) -> bool:
    if row["published"] in set(row["marginal"].split(verdicts.OR)) - {row["recomputed"]}:
        return True
    chances = {"differs": ["if_right"], "inconclusive": ["if_right", "if_wrong"]}
    margin = verdicts.STANDARD_ERRORS * verdicts.chance_error(row["chance_draws"])
    deciding = chances.get(row["verdict"], ["if_wrong"])
    if any(abs(row[chance] - verdicts.COMMON) < margin for chance in deciding):
        return True
    if row["evidence"] == "public_data":
        return verdicts.near_limit(row["published"], row["lower"], row["upper"], row["error"])
    return verdicts.borderline(row["published"], row["recomputed"], row["error"])


def _check(printed: pd.DataFrame, recomputed: pd.DataFrame) -> None:
    """Every claim needs exactly one value, so that none can drop out of the ledger unseen."""
    computed = recomputed["claim"][recomputed["reading"].isna()]
    claims, testable = printed["claim"], printed["evidence"] != "none"
    faults = {
        "are listed twice": claims[claims.duplicated()],
        f"need an evidence among {', '.join(EVIDENCE)}": claims[
            ~printed["evidence"].isin(EVIDENCE)
        ],
        f"need a kind among {', '.join(KINDS)}": claims[~printed["kind"].isin(["", *KINDS])],
        f"need an origin among {', '.join(ORIGINS)}": claims[~printed["origin"].isin(ORIGINS)],
        "have a cause, but not the value that it was `found` for": claims[
            testable & (printed["cause"] != "") & (printed["found"] == "")
        ],
        "repeat a claim that is not listed": claims[~printed["repeats"].isin(["", *claims])],
        "have no computed value": claims[testable & ~claims.isin(computed)],
        "are computed twice": computed[computed.duplicated()],
        "are computed but not listed": recomputed["claim"][~recomputed["claim"].isin(claims)],
    }
    for fault, names in faults.items():
        if len(names):
            raise InputError(f"In claims.csv, these claims {fault}: {', '.join(names)}.")
