"""A ledger, as a page's templates ask for it. Its macros are in `display.html`."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from salmonrun.claims import tracing
from salmonrun.claims.inputs import cited
from salmonrun.claims.ledger import KINDS, ORIGINS
from salmonrun.claims.strip import strip
from salmonrun.claims.verdicts import EVIDENCE, HELD, VERDICTS
from salmonrun.report import text
from salmonrun.report.page import ENVIRONMENT

Row = dict[Any, Any]


def ours(claim: Row) -> str:
    """Our value, with a decimal more than the paper's where it is meant to round to that."""
    recomputed: str = "" if pd.isna(claim["recomputed"]) else str(claim["recomputed"])
    return text.like(recomputed, claim["published"], more=claim["evidence"] != "public_data")


def interval(claim: Row) -> str:
    """Our 95% interval, if there is one, with the digits that its width calls for."""
    ends = claim["lower"], claim["upper"]
    if pd.isna(ends[0]):
        return ""
    if not 1e-3 < (width := ends[1] - ends[0]) < math.inf:
        return "{} to\N{NO-BREAK SPACE}{}".format(*(text.significant(end, 2) for end in ends))
    decimals = max(1 - math.floor(math.log10(width)), 2 if width < 2 else 0)
    return "{} to\N{NO-BREAK SPACE}{}".format(*(text.number(end, decimals) for end in ends))


def inputs(claim: Row) -> list[tuple[str, list[int], str]]:
    """Each file that a claim was computed from, its rows, and the citation of them."""
    citations: list[str] = [] if pd.isna(claim["inputs"]) else claim["inputs"].split()
    return [(*cited(citation), citation) for citation in citations]


ENVIRONMENT.filters |= {"ours": ours, "interval": interval, "inputs": inputs, "strip": strip}


class Ledger:
    """Judged claims, by name."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.table = table

    def __getitem__(self, claim: str) -> Row:
        """One claim."""
        return self.table[self.table["claim"] == claim].to_dict("records")[0]

    def __contains__(self, claim: str) -> bool:
        """Whether there is such a claim."""
        return bool((self.table["claim"] == claim).any())

    def __len__(self) -> int:
        """How many claims there are."""
        return len(self.table)

    def matching(self, pattern: str) -> "Ledger":
        """The claims whose whole name matches a regular expression."""
        return Ledger(self.table[self.table["claim"].str.fullmatch(pattern)])

    def named(self, claims: Iterable[str]) -> "Ledger":
        """These claims, in this order."""
        return Ledger(self.table.set_index("claim").loc[list(claims)].reset_index())

    def where(self, **values: str) -> "Ledger":
        """The claims that have these values in these columns."""
        return Ledger(self.table[(self.table[list(values)] == list(values.values())).all(axis=1)])

    @property
    def rows(self) -> list[Row]:
        """Every claim."""
        return self.table.to_dict("records")

    @property
    def verdicts(self) -> list[str]:
        """Every claim's verdict."""
        return list(self.table["verdict"])

    @property
    def kinds(self) -> dict[str, "Ledger"]:
        """The paper's claims on data or a simulation, its arithmetic, and our own checks.

        A claim that repeats another's slip is in none.
        """
        once = self.table[self.table["repeats"].isna()]
        is_ours, is_arithmetic = once["origin"] == "ours", once["evidence"] == "arithmetic"
        return {
            "results": Ledger(once[~is_ours & ~is_arithmetic]),
            "arithmetic": Ledger(once[~is_ours & is_arithmetic]),
            "ours": Ledger(once[is_ours]),
        }

    @property
    def held(self) -> int:
        """How many claims are reproduced or supported."""
        return int(self.table["verdict"].isin(HELD).sum())

    @property
    def tested(self) -> "Ledger":
        """The claims for which there is evidence."""
        return Ledger(self.table[self.table["verdict"] != "untestable"])

    @property
    def waiting(self) -> "Ledger":
        """The claims that wait for data which a user can add."""
        return Ledger(self.table[self.table["waits"].notna()])

    @property
    def makers(self) -> list[tuple[str, str, str]]:
        """Each rule and function that computed a claim, and that function's code."""
        pairs = self.table[["rule", "function"]].dropna().drop_duplicates().to_numpy()
        return [(rule, function, tracing.source(f"papers.{function}")) for rule, function in pairs]

    @property
    def statistics(self) -> dict[str, str]:
        """The code of each function that did a claim's statistics, by name."""
        names = {name for names in self.table["statistic"].dropna() for name in names.split()}
        return {name: tracing.source(name) for name in sorted(names)}

    @property
    def files(self) -> list[str]:
        """The files whose rows the claims cite."""
        return sorted({file for claim in self.rows for file, _, _ in inputs(claim)})

    def tally(self, column: str) -> dict[str, int]:
        """How many claims have each verdict, evidence, origin or cause, in the usual order."""
        counts = self.table[column].value_counts()
        return {
            name: int(counts[name])
            for name in (*VERDICTS, *EVIDENCE, *ORIGINS, *KINDS)
            if name in counts
        }
