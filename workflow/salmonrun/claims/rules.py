"""The rules by which a conclusion rests on its claims."""

from collections.abc import Sequence
from typing import Literal

from salmonrun.claims.verdicts import HELD

Rule = Literal["all", "most", "any"]
OUTCOMES = ("holds", "partly", "fails", "inconclusive", "untestable")


def decide(rule: Rule, verdicts: Sequence[str]) -> str:
    """A conclusion's verdict, from those of the claims that decide it.

    It holds if as many claims hold as the rule asks. It fails if so many differ that this is out
    of reach, unless the rule is `all` and another part of the conclusion holds.
    """
    n = len(verdicts)
    needed = {"all": n, "most": n // 2 + 1, "any": 1}[rule]
    held = sum(verdict in HELD for verdict in verdicts)
    is_out_of_reach = n - verdicts.count("differs") < needed
    if held >= needed:
        return "holds"
    if is_out_of_reach and not (rule == "all" and held):
        return "fails"
    if held:
        return "partly"
    return "untestable" if verdicts.count("untestable") == n else "inconclusive"
