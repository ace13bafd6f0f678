"""From the terms that a user names to interactions, main effects and the ties between them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from salmonrun.methods.subsets.design import Tie
from salmonrun.tables.errors import InputError
from salmonrun.tables.texts import key

MOST_PARTS = 4  # of an interaction


@dataclass
class Formula:
    """Spells each term one way. A name that is in the `header` is a column, whatever its signs."""

    source: Path
    header: Collection[str]
    columns: dict[str, str] = field(default_factory=dict)  # by their keys
    parts: dict[str, list[str]] = field(default_factory=dict)  # of each interaction

    def expanded(self, names: Sequence[str]) -> list[str]:
        """The terms, with all those that an interaction needs. A*B is thus the same as A:B."""
        terms: list[str] = []
        for name in names:
            parts = self._split(name)
            for size in range(1, len(parts) + 1):
                terms += map(self._term, combinations(parts, size))
        return list(dict.fromkeys(terms))

    def spelt(self, name: str) -> str:
        """A column, as it was first named."""
        if sum(key(column) == key(name) for column in self.header) != 1:
            return name
        return self.columns.setdefault(key(name), name)

    def _pieces(self, name: str) -> list[str]:
        """Cut at each sign, but for those within a column's name."""
        ends = [sign.start() for sign in re.finditer("[:*]|$", name)]
        known = (end for end in reversed(ends) if key(name[:end]) in map(key, self.header))
        end = next(known, ends[0])
        return [name[:end].strip(), *(self._pieces(name[end + 1 :]) if end < len(name) else [])]

    def _split(self, name: str) -> list[str]:
        parts = self._pieces(name)
        if len(parts) == 1 or not all(parts):
            return [self.spelt(name)]
        if len(set(map(key, parts))) < len(parts) or len(parts) > MOST_PARTS:
            raise InputError(
                f"{name}: an interaction joins 2 to {MOST_PARTS} different columns. For a square, "
                f"add a column to {self.source}."
            )
        return list(map(self.spelt, parts))

    def _term(self, parts: Sequence[str]) -> str:
        if len(parts) == 1:
            return parts[0]
        name = next((n for n, own in self.parts.items() if set(own) == set(parts)), ":".join(parts))
        self.parts.setdefault(name, list(parts))
        return name

    def with_interactions(self, mains: Sequence[str]) -> list[str]:
        """These columns, and then the interactions that they can make, simplest first."""
        made = [name for name, parts in self.parts.items() if set(parts) <= set(mains)]
        return [*mains, *sorted(made, key=lambda name: len(self.parts[name]))]

    def ties(self, terms: Sequence[str], fixed: Collection[str], apart: Sequence[str]) -> list[Tie]:
        """What each interaction needs, and the pairs kept apart. They may shut out no term."""
        parts = {term: set(self.parts.get(term, [term])) for term in terms}
        needs = {term: {other for other in terms if parts[other] < parts[term]} for term in terms}
        pairs = [self._pair(text, terms) for text in apart]
        for term in terms:
            for first, second in pairs:
                if {first, second} <= {term, *needs[term], *fixed}:
                    raise InputError(
                        f"--apart {first}+{second}: every model with {term} would have to hold "
                        "both. Drop that pair, or that term."
                    )
        needed = [Tie(t, other, needs=True) for t in terms for other in terms if other in needs[t]]
        return needed + [Tie(first, second, needs=False) for first, second in pairs]

    def _pair(self, text: str, terms: Sequence[str]) -> tuple[str, str]:
        def spelt(name: str) -> frozenset[str]:
            return frozenset(map(key, re.split("[:*]", name)))

        known, pieces = {spelt(term): term for term in terms}, text.split("+")
        for cut in range(1, len(pieces)):
            first, second = (known.get(spelt("+".join(p))) for p in (pieces[:cut], pieces[cut:]))
            if first and second and first != second:
                return first, second
        raise InputError(
            f"--apart {text}: write each pair as A+B, with two of the terms {', '.join(terms)}."
        )
