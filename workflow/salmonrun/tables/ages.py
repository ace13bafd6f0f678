"""Ages, in the ways that the field writes them.

A European age, 1.3, is the winters in fresh water and at sea, so the fish is 1 + 3 + 1 years old. A
Gilbert-Rich age, 5_2, is the total age and the year of life in which the fish went to sea.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from salmonrun.tables.texts import words

NUMBER = re.compile(r"(?P<first>\d)(?:(?P<mark>[._,-]|sub)?(?P<second>\d))?")
FOOTNOTE = re.compile(r"(?<=[\d+]) ?[a-hᵃ-ᵍᶜᶠ]$")
OF_AGE = {"age", "ages", "aged", "a", "x", "class", "yr", "yrs", "year", "years", "old", "olds"}
OF_AGE |= {"y", "yo", "plus", "at", "total", "n", "no", "number", "of", "by", "fish", "adult"}
OF_BROODS = {"r", "rec", "recs", "recruit", "recruits", "recruitment", "brood"}
OF_RETURNS = {"return", "returns", "ret", "run"}
OF_SHARES = {"p", "prop", "proportion", "pct", "percent", "frac", "fraction", "share", "comp"}
OLDEST = 9


@dataclass(frozen=True, order=True)
class Age:
    """An age class. `fresh` is its winters in fresh water, where that is given."""

    total: int
    fresh: int | None = None

    def __str__(self) -> str:
        """European, or else the total age."""
        if self.fresh is None:
            return str(self.total)
        return f"{self.fresh}.{self.total - self.fresh - 1}"


def parse_ages(labels: Sequence[str], *, is_european: bool = False) -> list[Age | None]:
    """The age in each label, or None. The labels together show which notation they are in."""
    found = [_number(label) for label in labels]
    pairs = [(int(m["first"]), int(m["second"])) for m in found if m and m["second"]]
    could_be = all(a > b > 0 for a, b in pairs) and any(a > 3 for a, _ in pairs)
    is_gilbert_rich = could_be and not is_european

    def age(match: re.Match[str]) -> Age | None:
        first, second = int(match["first"]), int(match["second"] or 0)
        if not match["second"]:
            return Age(first) if first else None
        if match["mark"] == "-" and second == first + 1 and first + second >= OLDEST:
            return Age(first)  # the oldest fish together, as in 6-7
        if is_gilbert_rich or match["mark"] == "sub":
            return Age(first, second - 1)
        return Age(first + second + 1, first) if first + second < OLDEST else None

    return [age(match) if match else None for match in found]


def _number(label: str) -> re.Match[str] | None:
    """The one number of a label whose every word could belong to an age."""
    match = NUMBER.search(label := FOOTNOTE.sub("", label.casefold()))
    if not match or re.search(r"\d", rest := label[: match.start()] + " " + label[match.end() :]):
        return None
    return match if set(words(rest)) <= OF_AGE | OF_BROODS | OF_RETURNS | OF_SHARES else None


def is_age(label: str) -> bool:
    """Whether a heading could name an age."""
    return parse_ages([label])[0] is not None


def families(header: Sequence[str]) -> list[dict[int, Age]]:
    """Each set of columns whose headings differ only in their ages, with counts before shares."""
    alike = defaultdict(list)
    for i, cell in enumerate(header):
        if match := _number(cell):
            stem = frozenset(words(NUMBER.sub(" ", match.string))) - {"plus"}
            alike[stem, bool(match["second"]), "%" in cell].append(i)

    def rank(family: tuple[frozenset[str], bool, bool]) -> tuple[bool, ...]:
        stem, is_european, is_percent = family
        is_share = bool(stem & OF_SHARES) or is_percent
        return is_share, not stem & (OF_BROODS | OF_RETURNS), not is_european

    alone = [at[0] for at in alike.values() if len(at) == 1]  # such as 6+ after Age 4 and Age 5
    found = []
    for family in sorted(alike, key=lambda family: (len(alike[family]) == 1, rank(family))):
        at = alike[family]
        at = sorted({*at, *(i for i in alone if at[0] - 1 <= i <= at[-1] + 1)})
        ages = parse_ages([header[i] for i in at])
        columns = {i: age for i, age in zip(at, ages, strict=True) if age}
        if len(columns) > 1 or (columns and "age" in family[0]):
            found.append(columns)
    return found
