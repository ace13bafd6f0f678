"""The forms that a series takes, and how each gives a brood's recruits."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from salmonrun.methods.series.layout import CLOSE, agree, are_shares, is_run, layout_of
from salmonrun.methods.series.parts import RETURN_YEARS
from salmonrun.methods.series.reconstruction import reconstruct
from salmonrun.methods.series.unfinished import RARE, unfinished
from salmonrun.report.text import listing
from salmonrun.tables.ages import is_age
from salmonrun.tables.errors import InputError
from salmonrun.tables.reading import Table
from salmonrun.tables.texts import key
from salmonrun.tables.years import spans

OF_TOTALS = re.compile(r"recruit|return|total|unaged|\brun\b|run.?size|other|unknown")
OF_CATCHES = re.compile(r"catch|harvest|exploit|^(er|hr|u)$|hatchery|phos|wild|natural|\brun\b")
OF_OTHERS = re.compile(r"spawn|escap|/|\bper\b|_per_|year")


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
        return years.drop(columns=list(self.ages)) if self.ages else years

    @property
    def has_lookalike(self) -> bool:
        """Whether a column that is not used may hold the recruits."""
        return any("--column recruits" in note for note in self.table.notes)

    def check_recruits(self) -> None:
        """Refuse a table that has no way to give them."""
        if not self.ages and "recruits" not in self.own:
            hints = " ".join(note for note in self.table.notes if "--column recruits" in note)
            how = "Name the recruits with --column recruits=NAME, or add age_3, age_4 and so on."
            raise InputError(
                f"{self.table.page.path} has neither recruits nor ages. {hints or how}"
            )

    def mean_age(self, years: pd.DataFrame) -> float | None:
        """Of one stock's fish, if their ages are given."""
        if not self.ages or not (fish := years[list(self.ages)].mean().fillna(0)).any():
            return None
        return float(np.average(list(self.ages.values()), weights=fish))

    def partial(self, years: pd.DataFrame) -> list[str]:
        """A warning on the broods that are taken as whole, though their ages are not."""
        if not self.is_plain or not self.ages or not len(found := self._partial(years)):
            return []
        last = years.index[(years["recruits"] > 0) & ~years.index.isin(found)].max()
        remedy = f"give --last-brood {last}" if found.min() > last else "empty those cells"
        return [
            f"“{self.table.headers['recruits']}” is used for {spans(found)}, though some common "
            f"ages are missing from that total. To leave those broods out, {remedy}."
        ]

    def _partial(self, years: pd.DataFrame) -> "pd.Index[int]":
        """The unfinished broods whose total is no more than the ages counted so far."""
        sums = years[list(self.ages)].sum(axis="columns")
        total = years[self.total] if self.total else sums
        is_bare = np.isclose(total, sums, rtol=CLOSE) | are_shares(years[list(self.ages)])
        return years.index[unfinished(years, self.ages) & is_bare & (sums > 0)]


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
        if len(partial := self._partial(years)):
            remarks.append(
                f"Left out as unfinished, since the ages that they lack are usually over "
                f"{RARE:.0%} of a brood: {spans(partial)}."
            )
        recruits = (years[self.total] if self.total else sums).mask(years.index.isin(partial))
        return years.filter(self.own).assign(recruits=recruits)


class Yearly(Form):
    """Yearly counts: each row has one year's run, and the ages of its fish."""

    is_plain = False

    @property
    def parts(self) -> list[str]:
        """With any run, catch and wild fraction."""
        others = [self.total, "catch", "wild_fraction"]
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
        ages = by_age.T.groupby(pd.Series(self.ages)).sum(min_count=1).T.add_prefix("age_")
        broods, filled = reconstruct(counts.join(ages), success)
        if filled:
            remarks.append(f"The mean stands in for {'; '.join(filled)}.")
        rest = [part for part in self.own if part in years and part not in broods]
        return broods.join(years[rest], how="outer") if rest else broods

    @property
    def sums_are_run(self) -> bool:
        """Whether the ages count more fish than the spawners, with no catch to say so."""
        frame = self.table.frame
        by_age = frame[list(self.ages)]
        ratio = (by_age.sum(axis="columns") / frame["spawners"]).median()
        return "catch" not in frame and not are_shares(by_age) and ratio > 1 + CLOSE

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


def form_of(table: Table, ages: Mapping[str, int], asked: Sequence[str]) -> Form:
    """The form that a table has, with what to say of it."""
    own = [part for part in asked if part in table.frame]
    if not ages:
        if "recruits" in own:
            _check_by_brood(table)
        return Form(table, ages, own)
    layout, why = layout_of(table, ages)
    total = next((part for part in ["recruits", "run"] if part in table.frame), None)
    form = (_brood_table if layout == "broods" else _yearly)(table, ages, own, total, why)
    if not form.is_plain:
        form.warnings += _ignored(form)
    return form


def _check_by_brood(table: Table) -> None:
    """Without ages, the recruits must already go by brood."""
    path, frame, year = table.page.path, table.frame, table.headers["brood_year"]
    layout = table.page.choices.layout
    sort = "Add each year’s ages, as age_3, age_4 and so on"
    name = table.headers["recruits"]
    if layout == "years":
        raise InputError(
            f"{path} has no ages by which to sort each year’s run into broods. {sort}."
        )
    if layout or "spawners" not in frame:
        return
    if key(year) in map(key, RETURN_YEARS) and "brood_year" not in table.page.choices.columns:
        doubt = f"its years are called “{year}”"
    elif is_run(frame, frame["recruits"]):
        doubt = "it is each row’s spawners and catch"
    else:
        return
    raise InputError(
        f"{path}: “{name}” looks like each year’s run, and not a brood’s recruits, since {doubt}. "
        f"{sort}. If it does go by brood, give --layout broods."
    )


def _brood_table(
    table: Table, ages: Mapping[str, int], own: list[str], total: str | None, why: str
) -> Form:
    by_age = table.frame[list(ages)]
    if total == "run" and not are_shares(by_age):  # a bare Total may hold the spawners too
        ratio = (table.frame[total] / by_age.sum(axis="columns")).replace(np.inf, np.nan).median()
        total = total if 1 - CLOSE <= ratio < 1.25 else None
    if not total and are_shares(by_age):
        raise InputError(
            f"{table.page.path} has each brood’s ages as shares, and no total. Name the recruits "
            "with --column recruits=NAME."
        )
    said = f"Read as a brood table, since {why}. Recruits are "
    if total == "recruits" and "total" not in table.headers[total].casefold():
        is_named = "brood" in table.headers["brood_year"].casefold() or why.startswith("the older")
        return Form(
            table, ages, own, total, [] if is_named else [f"{said}“{table.headers[total]}”."]
        )
    columns = listing(table.headers[part] for part in ages)
    source = f"“{table.headers[total]}”" if total else f"the sum of {columns}"
    return ByAge(table, ages, own, total, [f"{said}{source}."])


def _yearly(
    table: Table, ages: Mapping[str, int], own: list[str], total: str | None, why: str
) -> Form:
    path, frame = table.page.path, table.frame
    if "spawners" not in frame:
        raise InputError(f"{path} has yearly counts, but no spawners. Use --column spawners=NAME.")
    if "catch" in frame and 0 < frame["catch"].max() <= 1:
        raise InputError(f"{path}: the catch is never above 1, like a rate. Give it in fish.")
    if total and key(table.headers[total]) in {"total", "sum"}:  # of a sample, perhaps
        is_sum = agree(frame[total], frame[list(ages)].sum(axis="columns"))
        total = None if is_sum else total
    form = Yearly(table, ages, own, total)
    how = (
        f"Recruits are rebuilt from yearly counts and {listing(table.headers[p] for p in ages)}, "
        f"since {why}."
    )
    if "wild_fraction" not in frame:
        how += " With no wild_fraction, every spawner is wild."
    if total:
        how += f" Each year’s run is “{table.headers[total]}”."
    elif form.sums_are_run:
        how += " Each year’s run is the sum of its ages."
    elif "catch" not in frame:
        how += " With no catch, they are the fish that escaped the harvest."
    form.notes.append(how)
    return form


def _ignored(form: Form) -> Iterator[str]:
    """A warning on the columns that might hold what we have rebuilt without them."""
    table, is_yearly = form.table, isinstance(form, Yearly)
    if form.total and not is_yearly:
        return
    names = [*table.unused.values(), *[table.headers.get("run", "")] * (not is_yearly)]
    pattern = [OF_TOTALS, *[OF_CATCHES] * is_yearly]
    found = [
        f"“{name}”"
        for name in names
        if any(each.search(name.casefold().replace("_", " ")) for each in pattern)
        and not (OF_OTHERS.search(name.casefold()) or is_age(name))
    ]
    if found:
        parts = "recruits, run, catch or wild_fraction" if is_yearly else "recruits"
        yield (
            f"The recruits are built without {listing(found, 'or')}. If that holds the {parts}, "
            "say so with --column PART=NAME. A+B adds two columns."
        )
