"""The forms that a series takes, and how each gives a brood's recruits."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from salmonrun.methods.series.layout import CLOSE, are_shares
from salmonrun.methods.series.reconstruction import reconstruct
from salmonrun.methods.series.unfinished import RARE, unfinished
from salmonrun.tables.errors import InputError
from salmonrun.tables.reading import Table
from salmonrun.tables.years import spans


@dataclass
class Form:
    """A column of recruits, beside which any ages only show the broods that are not whole."""

    table: Table
    ages: Mapping[str, int]  # the total age of each part
    own: list[str]  # the parts that the method asked for, and the file has
    total: str | None = "recruits"  # the part that holds all of a row's fish
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    is_plain = True

    @property
    def parts(self) -> list[str]:
        """The columns that are read."""
        return [*self.own, *self.ages]

    def broods(self, years: pd.DataFrame, success: float, remarks: list[str]) -> pd.DataFrame:  # noqa: ARG002
        """One stock's years, with the method's parts and the recruits."""
        if "recruits" not in years:
            return years.assign(recruits=np.nan)
        if not self.ages:
            return years
        recruits = _without(years["recruits"], self._partial(years, has_gaps=True), remarks)
        return years.drop(columns=list(self.ages)).assign(recruits=recruits)

    @property
    def has_lookalike(self) -> bool:
        """Whether a column that is not used may hold the recruits."""
        return any("--column recruits" in each for each in self.table.warnings)

    def check_recruits(self) -> None:
        """Refuse a table that has no way to give them."""
        if not self.ages and "recruits" not in self.own:
            hints = " ".join(each for each in self.table.warnings if "--column recruits" in each)
            if run := self.table.headers.get("run"):
                hints += f" If “{run}” is each year’s run, add its ages, as age_3 and so on."
                hints += " If it goes by brood, give --column recruits=NAME."
            how = "Name the recruits with --column recruits=NAME, or add age_3, age_4 and so on."
            raise InputError(
                f"{self.table.page.path} has neither recruits nor ages. {hints.strip() or how}"
            )

    def lacks_catch(self, years: pd.DataFrame) -> bool:  # noqa: ARG002
        """Whether one stock's recruits are only the fish that escaped the harvest."""
        return False

    def mean_age(self, years: pd.DataFrame) -> float | None:
        """Of one stock's fish, if their ages are given."""
        if not self.ages or not (fish := years[list(self.ages)].mean().fillna(0)).any():
            return None
        return float(np.average(list(self.ages.values()), weights=fish))

    def partial(self, years: pd.DataFrame) -> list[str]:
        """A warning on the broods that are taken as whole, though zeros in their ages deny it."""
        if not (self.is_plain and self.ages and len(found := self._partial(years, has_gaps=False))):
            return []
        last = years.index[(years["recruits"] > 0) & ~years.index.isin(found)].max()
        remedy = f"give --last-brood {last}" if found.min() > last else "empty those cells"
        return [
            f"“{self.table.headers['recruits']}” is used for {spans(found)}, though some common "
            f"ages are missing from that total. To leave those broods out, {remedy}."
        ]

    def _partial(self, years: pd.DataFrame, *, has_gaps: bool | None = None) -> "pd.Index[int]":
        """The unfinished broods whose total is no more than the ages counted so far."""
        sums = years[list(self.ages)].sum(axis="columns")
        total = years[self.total] if self.total else sums
        is_bare = np.isclose(total, sums, rtol=CLOSE) | are_shares(years[list(self.ages)])
        found = unfinished(years, self.ages) & is_bare & (sums > 0) & total.notna()
        if has_gaps is not None:
            found &= years[list(self.ages)].isna().any(axis="columns") == has_gaps
        return years.index[found]


def _without(
    recruits: "pd.Series[float]", partial: "pd.Index[int]", remarks: list[str]
) -> "pd.Series[float]":
    if len(partial):
        remarks.append(
            f"Left out as unfinished, since the ages that they lack are usually {RARE:.0%} or more "
            f"of a brood: {spans(partial)}."
        )
    return recruits.mask(recruits.index.isin(partial))


class ByAge(Form):
    """A brood table: each row has the returns of one brood, at each age."""

    is_plain = False

    @property
    def parts(self) -> list[str]:
        """With any total."""
        return list(dict.fromkeys([*super().parts, *filter(None, [self.total])]))

    def broods(self, years: pd.DataFrame, success: float, remarks: list[str]) -> pd.DataFrame:  # noqa: ARG002
        """Recruits are the total or else the row's sum, in the broods that are finished."""
        sums = years[list(self.ages)].sum(axis="columns", min_count=1)
        recruits = _without(
            years[self.total] if self.total else sums, self._partial(years), remarks
        )
        return years.filter(self.own).assign(recruits=recruits)


class Yearly(Form):
    """Yearly counts: each row has one year's run, and the ages of its fish."""

    is_plain = False

    @property
    def parts(self) -> list[str]:
        """With any run, catch and wild fraction."""
        others = [self.total, "catch", "harvest_rate", "wild_fraction"]
        return list(
            dict.fromkeys([*super().parts, *(p for p in others if p and p in self.table.frame)])
        )

    def broods(self, years: pd.DataFrame, success: float, remarks: list[str]) -> pd.DataFrame:
        """Each year's run is sorted into broods by its ages."""
        path = self.table.page.path
        if "wild_fraction" in years and (over := years.index[years["wild_fraction"] > 1]).size:
            raise InputError(
                f"{path}: wild_fraction is above 1 in {spans(over)}. Give a proportion."
            )
        by_age = years[list(self.ages)]
        if not by_age[years["spawners"].notna()].any(axis=None):
            raise InputError(
                f"{path} gives no ages for it in any year. Fill in at least one year’s."
            )
        counts = years.filter(["spawners", "wild_fraction", "catch"])
        if self.total or self.sums_are_run:
            run = years[self.total] if self.total else by_age.sum(axis="columns").replace(0, np.nan)
            counts["catch"] = self._catch(counts, run)
        elif "harvest_rate" in years and "catch" not in years:
            rate = years["harvest_rate"] / (100 if years["harvest_rate"].max() > 1 else 1)
            counts["catch"] = self._catch(counts, years["spawners"] / (1 - rate.where(rate < 1)))
        ages = by_age.T.groupby(pd.Series(self.ages)).sum(min_count=1).T.add_prefix("age_")
        broods, filled = reconstruct(counts.join(ages), success)
        if filled:
            remarks.append(f"The mean stands in for {'; '.join(filled)}.")
        rest = [part for part in self.own if part in years and part not in broods]
        return broods.join(years[rest], how="outer") if rest else broods

    def lacks_catch(self, years: pd.DataFrame) -> bool:
        """With no run, catch or harvest rate in any year."""
        known = years.filter([str(self.total), "catch", "harvest_rate"])
        return not self.sums_are_run and not known.notna().any(axis=None)

    @cached_property
    def sums_are_run(self) -> bool:
        """Whether the ages count more fish than the spawners, with no catch to say so."""
        frame = self.table.frame
        by_age = frame[list(self.ages)]
        ratio = (by_age.sum(axis="columns") / frame["spawners"]).median()
        return (
            not {"catch", "harvest_rate"} & {*frame}
            and not are_shares(by_age)
            and ratio > 1 + CLOSE
        )

    def _catch(self, counts: pd.DataFrame, run: "pd.Series[float]") -> "pd.Series[float]":
        """The wild fish of the run that did not spawn. A catch that agrees with the run stays."""
        if (short := run.index[run < (1 - CLOSE) * counts["spawners"]]).size:
            raise InputError(
                f"{self.table.page.path}: the run is below the spawners in {spans(short)}, so it "
                "cannot be that year’s. Mend it or, if rows are broods, give --layout broods."
            )
        wild = counts.get("wild_fraction", pd.Series(1.0, counts.index))
        catch = (run - counts["spawners"]).clip(lower=0) * wild.fillna(wild.mean()).fillna(1)
        if "catch" not in counts:
            return catch
        is_same = np.isclose(run, counts["spawners"] + counts["catch"], rtol=CLOSE)
        return counts["catch"].where(is_same | run.isna(), catch)
