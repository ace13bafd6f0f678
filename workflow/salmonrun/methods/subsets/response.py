"""Reading a response in its family, with its weights, trials and offset."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.subsets.settings import FamilyName
from salmonrun.report.text import decimals
from salmonrun.stats.arrays import Floats
from salmonrun.tables.columns import OUTCOMES, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.years import spans

WHOLE = 1e-3  # so near a whole number, a count is taken as one
MOST = 1e12  # the largest count
WIDEST = 25  # the range of an offset on the scale of a link


@dataclass(frozen=True)
class Response:
    """The columns that are no predictors, by name."""

    name: str
    family: FamilyName
    weights: str | None
    trials: str | None
    offset: str | None
    exposure: str | None

    @property
    def role(self) -> Role:
        """A binomial response may be yes and no."""
        if self.family == "binomial":
            remedy = "Give 1 or 0, yes or no, or the successes with --trials."
            return Role(self.name, words=OUTCOMES, remedy=remedy)
        return Role(self.name, signed=self.family == "gaussian", counts_fish=self.is_count)

    @property
    def is_count(self) -> bool:
        """Whether it is a Poisson count."""
        return self.family == "poisson"

    def others(self, *, is_new: bool = False) -> list[Role]:
        """The weights, trials, exposure and offset. New rows need only the last two."""
        sizes = [Role(name, required=not is_new) for name in [self.weights, self.trials] if name]
        offsets = [Role(n, signed=n == self.offset) for n in [self.exposure, self.offset] if n]
        return sizes + offsets

    def counted(self, frame: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
        """Without the rows that have no weight, no trials or no effort, and so say nothing."""
        for name in filter(None, [self.weights, self.trials, self.exposure]):
            is_empty = (frame[name] == 0) & ((frame[self.name] == 0) | (name == self.weights))
            if is_empty.any():
                notes.append(f"Left out, since {name} is 0: row {spans(frame.index[is_empty])}.")
            frame = frame[~is_empty]
        return frame

    def extras(self, source: Path, frame: pd.DataFrame) -> dict[str, Floats]:
        """As a design takes them, from those of the columns that the frame has."""
        named = {"weight": self.weights, "trials": self.trials, "offset": self.offset}
        found = {part: frame[n].to_numpy(float) for part, n in named.items() if n and n in frame}
        for name in filter(None, [self.weights, self.trials, self.exposure]):
            if name in frame:
                _refuse(source, frame[name], frame[name] <= 0, "must be above zero in this row.")
                _refuse(source, frame[name], frame[name] > MOST, f"is beyond {MOST:g}.")
        if self.trials and self.trials in frame:
            trials = frame[self.trials]
            _refuse(source, trials, _is_broken(trials), "is no whole number of trials.")
            found["trials"] = found["trials"].round()
        if self.exposure:
            found["offset"] = np.log(frame[self.exposure].to_numpy(float))
        if self.offset and self.family != "gaussian":
            remedy = "is too large for an offset, which is a logarithm. For effort, use --exposure."
            _refuse(source, frame[self.offset], frame[self.offset].abs() > WIDEST, remedy)
        return found

    def values(
        self, source: Path, frame: pd.DataFrame, notes: list[str]
    ) -> tuple[Floats, dict[str, Floats]]:
        """y, and the extras. As in R, the weights of proportions are their trials."""
        y, extras = frame[self.name], self.extras(source, frame)
        if self.is_count:
            remedy = "is not a count. Give the count itself, and any effort with --exposure."
            _refuse(source, y, _is_broken(y) | (y > MOST), remedy)
            return y.round().to_numpy(float), extras
        if self.family == "gaussian":
            return y.to_numpy(float), extras
        are_shares = y.max() <= 1 and not y.isin([0, 1]).all()
        if are_shares and self.weights and not self.trials:
            _refuse(source, frame[self.weights], _is_broken(frame[self.weights]), "is not whole.")
            extras["trials"] = extras.pop("weight").round()
        if "trials" not in extras:
            remedy = "is neither 0 nor 1. For successes or proportions, name the --trials."
            _refuse(source, y, ~y.isin([0, 1]), remedy)
            return y.to_numpy(float), extras
        successes = y * extras["trials"] if are_shares else y
        remedy = "makes no whole number of successes. Give the successes themselves."
        is_broken = _is_broken(successes)
        rounding = 0.501 * 10.0 ** -decimals(y, 15) * extras["trials"] * are_shares
        is_rounded = (successes - successes.round()).abs() <= rounding
        _refuse(source, y, is_broken & ~is_rounded, remedy)
        _refuse(source, y, successes.round() > extras["trials"], "is more than the trials.")
        if are_shares:
            notes.append(
                f"{self.name} is read as a proportion of {self.trials or self.weights}"
                f"{', to the nearest whole success' * bool(is_broken.any())}."
            )
        return successes.round().to_numpy(float) / extras["trials"], extras


def _is_broken(values: "pd.Series[float]") -> "pd.Series[bool]":
    return (values - values.round()).abs() > WHOLE


def _refuse(source: Path, values: "pd.Series[float]", bad: "pd.Series[bool]", why: str) -> None:
    for row, value in values[bad].items():
        raise InputError(f"{source}, row {row}, column {values.name}: {value:g} {why}")
