"""A response and the columns of its terms, as arrays and as the tables that stages pass on."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd

from salmonrun.stats.arrays import Floats
from salmonrun.stats.subsets import Rule
from salmonrun.tables.texts import key

INTERCEPT = "(intercept)"
EXTRAS = ("weight", "trials", "offset")  # what a row may have beside y and x

Parts = Mapping[str, Sequence[str]]  # the columns that each interaction multiplies


class Column(NamedTuple):
    """A term's column. A categorical term has one for each level but its first."""

    term: str
    level: str = ""
    fixed: bool = False


class Tie(NamedTuple):
    """A term that `needs` another beside it, or else may not have it."""

    term: str
    other: str
    needs: bool


def rules(terms: Sequence[str], ties: Collection[Tie]) -> list[Rule]:
    """Each term's ties to those before it. A term that is needed must come first."""
    needs, excludes = ([0] * len(terms) for _ in range(2))
    for tie in ties:
        if tie.term in terms and tie.other in terms:
            first, last = sorted([terms.index(tie.term), terms.index(tie.other)])
            (needs if tie.needs else excludes)[last] |= 1 << first
    return list(map(Rule, needs, excludes))


@dataclass(frozen=True)
class Design:
    """`x` has no intercept. Fixed terms come first, and a term's columns stand together.

    A binomial `y` is a proportion of the trials. `dispersion` multiplies the variance of a family
    that has none of its own to estimate.
    """

    y: Floats
    x: Floats
    columns: Sequence[Column]
    extras: Mapping[str, Floats] = field(default_factory=dict)
    ties: Sequence[Tie] = ()
    family: str = "gaussian"
    dispersion: float = 1

    @classmethod
    def of(
        cls,
        frame: pd.DataFrame,
        response: str,
        terms: Sequence[str],
        fixed: Collection[str] = (),
        parts: Parts | None = None,
    ) -> Self:
        """From complete rows. A column of names becomes indicators, in alphabetical order."""
        columns = {}
        for term in sorted(terms, key=lambda term: term not in fixed):
            factors = [_coded(frame[name]) for name in (parts or {}).get(term, [term])]
            for each in product(*factors):
                level = ":".join(level for level, _ in each if level)
                columns[Column(term, level, term in fixed)] = np.prod([x for _, x in each], axis=0)
        x = np.array(list(columns.values()), float).reshape(len(columns), len(frame)).T
        return cls(frame[response].to_numpy(float), x, list(columns))

    @classmethod
    def read(
        cls,
        rows: pd.DataFrame,
        columns: pd.DataFrame,
        family: str = "gaussian",
        dispersion: float = 1,
    ) -> Self:
        """From the tables that `tables` gives."""
        described = columns[list(Column._fields)].fillna("").itertuples(index=False)
        x = rows[columns["column"]].to_numpy(float)
        extras = {name: rows[name].to_numpy(float) for name in EXTRAS if name in rows}
        terms = columns.drop_duplicates("term")
        ties = [
            Tie(term, other, kind == "needs")
            for kind in terms.columns.intersection(list(Rule._fields))
            for term, mask in zip(terms["term"], terms[kind], strict=True)
            for j, other in enumerate(terms["term"])
            if mask >> j & 1
        ]
        y = rows["y"].to_numpy(float)
        return cls(y, x, [Column(*each) for each in described], extras, ties, family, dispersion)

    def tables(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The numbers, under names of our own, and what each column is."""
        names = [f"x{i + 1}" for i in range(len(self.columns))]
        rows = pd.DataFrame(np.column_stack([self.y, self.x]), columns=["y", *names])
        columns = pd.DataFrame(self.columns).assign(column=names)
        if self.ties:
            columns = columns.join(pd.DataFrame(self.rules, self.terms), on="term")
        return rows.assign(**self.extras), columns

    @property
    def terms(self) -> list[str]:
        """The terms, in order."""
        return list(dict.fromkeys(column.term for column in self.columns))

    @property
    def fixed(self) -> list[str]:
        """The terms that every model holds."""
        return list(dict.fromkeys(column.term for column in self.columns if column.fixed))

    @property
    def widths(self) -> list[int]:
        """How many columns each term has."""
        return [sum(column.term == term for column in self.columns) for term in self.terms]

    @property
    def rules(self) -> list[Rule]:
        """For each term."""
        return rules(self.terms, self.ties)

    @property
    def matrix(self) -> Floats:
        """The intercept, and then `x`."""
        return np.column_stack([np.ones(len(self.y)), self.x])

    @property
    def is_gaussian(self) -> bool:
        """Whether it is fitted by least squares."""
        return self.family == "gaussian"

    @property
    def weights(self) -> Floats:
        """Of each row."""
        return self.extras.get("weight", np.ones(len(self.y)))

    @property
    def trials(self) -> Floats:
        """One, unless a binomial row has more."""
        return self.extras.get("trials", np.ones(len(self.y)))

    @property
    def offset(self) -> Floats:
        """The part of the linear predictor that has no coefficient."""
        return self.extras.get("offset", np.zeros(len(self.y)))

    def named(self, names: Collection[str]) -> list[str]:
        """The terms that a user means by these names: an interaction, and all that it needs."""

        def parts(name: str) -> set[str]:
            return set(map(key, name.replace("*", ":").split(":")))

        wanted = [parts(name) for name in names if name not in self.terms]
        terms = {t for t in self.terms if t in names or parts(t) in wanted}
        terms |= {tie.other for tie in self.ties if tie.needs and tie.term in terms}
        return [term for term in self.terms if term in terms]

    def rows(self, chosen: Any) -> Self:
        """Some of the rows."""
        extras = {name: values[chosen] for name, values in self.extras.items()}
        return replace(self, y=self.y[chosen], x=self.x[chosen], extras=extras)

    def only(self, terms: Collection[str]) -> Self:
        """Some of the terms."""
        kept = [i for i, column in enumerate(self.columns) if column.term in terms]
        return replace(self, x=self.x[:, kept], columns=[self.columns[i] for i in kept])


def _coded(values: "pd.Series[Any]") -> list[tuple[str, Floats]]:
    if pd.api.types.is_numeric_dtype(values):
        return [("", values.to_numpy(float))]
    return [(level, (values == level).to_numpy(float)) for level in sorted(set(values))[1:]]
