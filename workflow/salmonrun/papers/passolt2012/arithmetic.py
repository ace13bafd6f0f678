"""The values of chapter 1 that follow from other printed numbers. Every table here is text."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, from_printed, traced
from salmonrun.report.text import listing
from salmonrun.tables.store import Tables

RAMP = ["lc", "sigma"]
USUAL = (3000, 5000)  # smolts in a year at the Grande Ronde


def hatcheries(sawtooth: pd.DataFrame, rapid: pd.DataFrame) -> Iterator[Value]:
    """Totals and rates, from Tables 1.1 and 1.2."""
    yield Value("sawtooth_total", sawtooth["tagged"].astype(int).sum(), inputs=[rows(sawtooth)])
    yield Value("sawtooth_years", len(sawtooth), inputs=[rows(sawtooth)])
    for name, table, years in [("sawtooth", sawtooth, 2), ("rapid_river", rapid, len(rapid))]:
        fish, inputs = table["tagged"][:years].to_numpy(float), [rows(table, table.index < years)]
        mean = (fish / fish.sum()).dot
        yield from_printed(f"{name}_survival", mean, table["survival"][:years], inputs=inputs)


def grande_ronde(table: pd.DataFrame) -> Iterator[Value]:
    """Table 1.3. Where the text counts a year's smolts, it may mean the wild ones alone."""
    fish, inputs = table.astype({"tagged": int, "returned": int}), [rows(table)]
    for year, rear, tagged, returned in fish[["year", "rear", "tagged", "returned"]].to_numpy():
        own = [rows(table, year=year, rear=rear)]
        yield Value(f"table1_3_{rear}_{year}", 100 * returned / tagged, inputs=own)
    yield Value("grande_ronde_total", fish["tagged"].sum(), inputs=inputs)
    yield Value("grande_ronde_over_20", int((fish["returned"] > 20).sum()), inputs=inputs)
    both, wild = (
        each.groupby("year")["tagged"].sum().between(*USUAL)
        for each in [fish, fish[fish["rear"] == "wild"]]
    )
    yield Value(
        "grande_ronde_usual",
        "most years" if both.mean() > 0.5 else f"{both.sum()} of {len(both)} years",
        plausible="most years" if wild.mean() > 0.5 else "",
        note=f"If it means the wild smolts alone, it is {wild.sum()} of {len(wild)}.",
        inputs=inputs,
    )


def lower_granite(granite: pd.DataFrame) -> Iterator[Value]:
    """Table 1.4."""
    table = granite.astype({"tagged": int, "sar": float}).set_index(["set", "year"])
    total, inputs = table["tagged"].sum(), [rows(granite)]
    yield Value("lower_granite_total", total / 1e6, note=f"{total:,} fish.", inputs=inputs)
    own = [rows(granite, set="hatchery_river", year="1998")]
    yield Value("figure1_12_fish", table["tagged"]["hatchery_river", "1998"], inputs=own)
    yield Value("sar_least", table["sar"].min(), inputs=inputs)
    yield Value("sar_most", table["sar"].max(), inputs=inputs)
    sar = table["sar"].unstack("set")
    ahead = [
        f"{way} {y}"
        for way in ["barge", "river"]
        for y in sar.index[sar[f"hatchery_{way}"] > sar[f"wild_{way}"]]
    ]
    yield Value("hatchery_ahead", listing(ahead), inputs=inputs)


def sawtooth(estimates: pd.DataFrame) -> Iterator[Value]:
    """What the text reads from Table A.1."""
    own = estimates[estimates["set"] == "sawtooth"].set_index(["parameter", "year"])
    value = own["estimate"]
    ramp = [
        from_printed("sawtooth_sigma_upper", float, own["upper"]["sigma", ""]),
        from_printed("sawtooth_gains_begin", np.subtract, value["lc", ""], value["sigma", ""]),
    ]
    yield from traced(ramp, inputs=[rows(estimates, set="sawtooth", year="")])
    for year in ["1989", "1991"]:
        k0, k1 = value["k0", year], value["k1", year]
        inputs = [rows(estimates, set="sawtooth", year=year)]
        yield from_printed(f"sawtooth_low_{year}", float, k0, inputs=inputs)
        yield from_printed(f"sawtooth_high_{year}", np.add, k0, k1, inputs=inputs)


def copies(estimates: pd.DataFrame, contests: pd.DataFrame) -> Iterator[Value]:
    """Table 1.5 as Tables A.3 to A.7 have it. This checks the copying, and fits nothing."""
    full = estimates.query("year == ''").set_index(["set", "parameter"])
    for name, own in contests.query("years == 'all'").groupby("set"):
        for parameter in RAMP:
            inputs = [rows(estimates, set=name, parameter=parameter)]
            for column in ["estimate", "lower", "upper"]:
                claim = f"table1_5_{name!s}_{parameter}_{column}"
                yield from_printed(claim, float, full[column][name, parameter], inputs=inputs)
        deltas = own.set_index("model")["delta"].astype(float)
        lag, inputs = (
            deltas["psm"] - deltas.drop("psm").min(),
            [rows(contests, years="all", set=name)],
        )
        yield Value(f"table1_5_{name!s}_aic", lag, inputs=inputs)


def summary_table(printed: pd.DataFrame) -> Iterator[Value]:
    """What the text reads from Table 1.5."""
    table = printed.set_index("set")
    for rear in ["wild", "hatchery"]:
        inputs = [rows(printed, printed["set"].str.startswith(rear))]
        for parameter in RAMP:
            pair = (table[parameter][f"{rear}_{way}"] for way in ["barge", "river"])
            yield from_printed(f"barging_{rear}_{parameter}", np.subtract, *pair, inputs=inputs)
    ramps, inputs = table.astype(float), [rows(printed)]
    mean = ramps["mean_length"]
    yield Value("means_above", listing(ramps.index[mean > ramps["lc_upper"]]), inputs=inputs)
    yield Value("means_below", listing(ramps.index[mean < ramps["lc_lower"]]), inputs=inputs)
    yield Value("means_near", ((mean - ramps["lc"]).abs() / ramps["sigma"]).max(), inputs=inputs)


def appendix(printed: pd.DataFrame) -> Iterator[Value]:
    """The years in which barging does not raise k1, and the kind of interval."""
    numbers = dict.fromkeys(["estimate", "lower", "upper"], float)
    estimates, wild = printed.replace("", np.nan).astype(numbers), printed["set"].str.match("wild")
    k = estimates.dropna(subset="year").pivot_table("estimate", ["parameter", "year"], "set")
    rise = (k["wild_barge"] - k["wild_river"]).dropna()
    k0, k1 = rise["k0"], rise["k1"]
    inputs = [rows(printed, wild, parameter="k1")]
    yield Value("barging_exceptions", listing(k1.index[k1 < 0]), inputs=inputs)
    note, inputs = f"{(k0 > 0).sum()} of {len(k0)} years.", [rows(printed, wild, parameter="k0")]
    yield Value("barging_raises_k0", (k0 > 0).mean(), note=note, inputs=inputs)
    spans = {
        rear: np.ptp(k.xs("k1").filter(like=rear).stack().dropna()) for rear in ["wild", "hatchery"]
    }
    inputs = [rows(printed, printed["set"].str.match("wild|hatchery"), parameter="k1")]
    yield Value("k1_range", float(spans["hatchery"] - spans["wild"]), inputs=inputs)
    is_ramp = estimates["parameter"].isin(RAMP)
    ramps = estimates[is_ramp]
    skew = (np.sqrt(ramps["lower"] * ramps["upper"]) / ramps["estimate"] - 1).abs()
    yield Value(
        "interval_kind",
        "symmetric in logs" if skew.max() < 0.01 else "profile likelihood",
        note=f"All {len(skew)} estimates of lc and σ are within {skew.max():.1%} of the "
        "geometric mean of their limits.",
        inputs=[rows(printed, is_ramp)],
    )


def correlations(table: pd.DataFrame) -> Iterator[Value]:
    """Tables A.8 and A.9."""
    for rear, year, *pair in table[["rear", "year", "barge", "river"]].to_numpy():
        inputs = [rows(table, rear=rear, year=year)]
        yield from_printed(f"difference_{rear}_{year}", np.subtract, *pair, inputs=inputs)
    for rear, own in table.groupby("rear"):
        yield from_printed(
            f"correlations_{rear!s}",
            lambda x, y: np.corrcoef(x, y)[0, 1],
            own["barge"],
            own["river"],
            inputs=[rows(table, rear=rear)],
        )
    both = table[["barge", "river"]].astype(float)
    note = f"{(both < -0.3).sum().sum()} more is below −0.3."
    yield Value("correlations_over", int((both > 0.3).sum().sum()), note=note, inputs=[rows(table)])


def equations(trial: pd.DataFrame) -> Iterator[Value]:
    """Equations 1.3 and 1.4 over what they should equal, at a trial point of ours."""
    c1, c2, time, p0 = trial[["c1", "c2", "T", "p0"]].astype(float).iloc[0]
    c3, step, inputs = np.exp(-c1 * time), 1e-6, [rows(trial)]

    def equation_1_3(c4: float, p: float) -> float:
        return float(c3 * np.exp(-c4 * p))

    equation_1_2 = np.exp(-c1 * time) * np.exp(-c2 * p0 * time)
    note = f"At c₂T = {c2 * time:g} and P = {p0:g}."
    yield Value("c4_sign", equation_1_3(-c2 * time, p0) / equation_1_2, note=note, inputs=inputs)
    c4 = c2 * time
    true = (equation_1_3(c4, p0 + step) - equation_1_3(c4, p0 - step)) / (2 * step)
    slope = -c3 * c4 * p0 * np.exp(-c4 * p0)
    yield Value("taylor_slope", float(slope / true), note=f"At p₀ = {p0:g}.", inputs=inputs)


def values(printed: Tables) -> Iterator[Value]:
    """Every one."""
    yield from equations(printed["trial_point"])
    yield from hatcheries(printed["table1_1"], printed["table1_2"])
    yield from grande_ronde(printed["table1_3"])
    yield from lower_granite(printed["table1_4"])
    yield from sawtooth(printed["estimates"])
    yield from copies(printed["estimates"], printed["tableA_3"])
    yield from summary_table(printed["table1_5"])
    yield from appendix(printed["estimates"])
    yield from correlations(printed["correlations"])
