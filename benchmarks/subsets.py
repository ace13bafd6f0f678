"""All-subsets regression, beside R's leaps and a loop of its glm."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import Result, command, r, seconds
from salmonrun.methods.subsets.design import Design
from salmonrun.methods.subsets.ranking import Ranking
from salmonrun.methods.subsets.search import score
from salmonrun.stats.arrays import Ints
from salmonrun.stats.subsets import all_subsets

ROWS = 100


def sample(predictors: int, rows: int = ROWS) -> pd.DataFrame:
    """Correlated predictors, of which four have an effect."""
    rng = np.random.default_rng(1)
    x = rng.normal(size=(rows, predictors)) + rng.normal(size=(rows, 1))
    table = pd.DataFrame(x).add_prefix("x")
    return table.assign(y=x[:, :4].sum(axis=1) / 2 + rng.normal(size=rows))


def run() -> Iterator[Result]:
    """Speed at 16 predictors, and memory at 20."""
    with tempfile.TemporaryDirectory() as scratch:
        data, out = Path(scratch, "data.csv"), Path(scratch, "out")
        (table := sample(16)).to_csv(data, index=False)
        design = Design.of(table, "y", list(table.columns[:-1]))
        leaps = float(r("subsets.R", "leaps", data, out.with_suffix(".csv")))
        theirs = pd.read_csv(out.with_suffix(".csv"))["rss"]
        gap = np.abs(np.sort(all_subsets(design.x, design.y).rss[0]) / theirs - 1).max()
        yield Result(f"{len(theirs):,} sums of squares equal leaps' to {gap:.0e}", gap < 1e-9)

        def rank() -> Ints:
            subsets = all_subsets(design.x, design.y, estimates=False)
            return np.argsort(score(subsets, design.y, "aicc")[0])

        def average() -> pd.DataFrame:
            ranking = Ranking(design, "aicc")
            return ranking.averages(ranking.weights)

        ours = seconds(rank)
        yield Result(
            f"16 predictors, ranked: {ours:.3f} s, {leaps / ours:.0f} times as fast as leaps "
            f"({leaps:.1f} s). Target: 50",
            leaps / ours >= 50,
        )
        ours = seconds(average)
        yield Result(f"16 predictors, averaged too: {ours:.3f} s, {leaps / ours:.0f} times")

        sample(20).to_csv(data, index=False)
        elapsed, peak = command("subsets", data, "--response", "y", "--out", out)
        text = f"20 predictors, the whole command: {elapsed:.0f} s, {peak:.2f} GB. Target: 2 GB"
        yield Result(text, peak < 2)


def logistic() -> Iterator[Result]:
    """4,096 logistic models on 200 rows, and then the most that a search takes."""

    def binary(predictors: int) -> pd.DataFrame:
        table = sample(predictors, 200)
        return table.assign(y=1 * (table["y"] > 0))

    with tempfile.TemporaryDirectory() as scratch:
        data, out = Path(scratch, "data.csv"), Path(scratch, "out")
        (table := binary(12)).to_csv(data, index=False)
        design = replace(Design.of(table, "y", list(table.columns[:-1])), family="binomial")
        loop = float(r("logistic.R", "stats", data, out.with_suffix(".csv")))
        theirs = pd.read_csv(out.with_suffix(".csv"))["aic"]
        gap = np.abs(Ranking(design, "aic").criteria - theirs).max()
        yield Result(f"{len(theirs):,} AICs equal glm's to {gap:.0e}", gap < 1e-6)

        def average() -> pd.DataFrame:
            ranking = Ranking(design, "aic")
            return ranking.averages(ranking.weights)

        ours = seconds(average)
        yield Result(
            f"ranked and averaged: {ours:.2f} s, {loop / ours:.0f} times as fast as a loop of glm "
            f"({loop:.1f} s). Target: 20",
            loop / ours >= 20,
        )
        for predictors in [12, 16]:
            binary(predictors).to_csv(data, index=False)
            options = ["--response", "y", "--family", "binomial", "--out", out]
            elapsed, peak = command("subsets", data, *options)
            yield Result(f"{predictors} predictors, the command: {elapsed:.0f} s, {peak:.2f} GB")
