"""What the text reads from its viability curves, Figures G.2 to G.5.

It does not say which variances they show. Its claims are judged at the one that it calls typical.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.values import Value, traced
from salmonrun.methods import stock_recruit
from salmonrun.methods.stock_recruit import CURVES, MARINE_MEAN, MARINE_PERIOD, Curve
from salmonrun.methods.viability.curves import common_errors, lowest_means, viable
from salmonrun.methods.viability.settings import Extinction

PRODUCTIVE = 1.1  # recruits per spawner, as printed
HIGH = 10  # ours: a productivity beyond our curves, but within those of Table G.2
PERSISTENT = Extinction(autocorrelation=0.5)  # ours: good years and bad years come in runs
READINGS = {
    "runs": f"errors correlated {PERSISTENT.autocorrelation:g} from year to year",
    "geometric": "the equilibrium at the geometric mean of marine survival",
}
BY = (viable, lowest_means, stock_recruit.simulate)


def largest(
    claim: str, curves: pd.DataFrame, chosen: "pd.Series[bool]", reading: str = ""
) -> Value:
    """The largest viable abundance among the chosen points, with its Monte Carlo interval."""
    top = curves[chosen].iloc[curves["abundance"][chosen].argmax()]
    return Value(
        claim,
        top["abundance"],
        reading,
        lower=top["lower"],
        upper=top["upper"],
        note=f"At productivity {top['productivity']:g}.",
        inputs=[rows(curves, chosen)],
    )


def shape(model: str, curves: pd.DataFrame, typical: float) -> Iterator[Value]:
    """What the text says of the Beverton-Holt and Ricker curves alone."""
    own = curves["model"] == model
    for variance in curves["variance"].unique():
        chosen = own & (curves["variance"] == variance)
        yield largest(f"under_200_{model}_{variance:g}", curves, chosen)
    each = curves[own].groupby("variance")["abundance"]
    folds = each.max() / each.min()
    note = f"At variance {folds.idxmax():g}. At {typical:g} it is {folds[typical]:.2f}."
    yield Value(f"level_{model}", folds.max(), note=note, inputs=[rows(curves, own)])
    for reading, least in {"": 1, f"productivities from {PRODUCTIVE} up": PRODUCTIVE}.items():
        chosen = own & (curves["variance"] == typical) & (curves["productivity"] >= least)
        points = curves[chosen][["abundance", "capacity"]]
        ranges = points.max() / points.min()
        ratio = ranges["capacity"] / ranges["abundance"]
        yield Value(f"capacity_varies_{model}", ratio, reading, inputs=[rows(curves, chosen)])


def at_geometric_mean(curve: Curve) -> Curve:
    """The marine curve, with its equilibrium averaged over the cycle of survival."""
    survival = stock_recruit.marine_survival(np.arange(MARINE_PERIOD, dtype=float))
    factor = np.exp(np.log(survival / MARINE_MEAN).mean())
    return replace(curve, equilibrium=lambda a: factor * curve.equilibrium(factor * a))


def values(curves: pd.DataFrame, typical: float, paths: int, seed: int) -> Iterator[Value]:
    """Every one, with its other readings."""
    productive = curves["productivity"] >= PRODUCTIVE
    grid = curves["productivity"][productive].unique()

    def most(claim: str, curve: Curve, extinction: Extinction, at: Iterable[float] = grid) -> Value:
        errors = common_errors(typical, extinction, paths, seed)
        points = np.array([viable(curve, a, errors, extinction) for a in at])
        abundance, lower, upper = points[np.nanargmax(points[:, 0])]
        return Value(claim, abundance, lower=lower, upper=upper, by=BY)

    for model in curves["model"].unique():
        claim, curve = f"few_hundred_{model}", CURVES[model]
        for variance in curves["variance"].unique():
            chosen = productive & (curves["model"] == model) & (curves["variance"] == variance)
            reading = "" if variance == typical else f"a variance of {variance:g}"
            yield from traced([largest(claim, curves, chosen, reading)], BY)
        if curve.marine:
            averaged = most(claim, at_geometric_mean(curve), Extinction())
            yield replace(averaged, reading=READINGS["geometric"])
            cited = rows(curves, productive & (curves["model"] == model), variance=typical)
            yield replace(averaged, claim=f"{claim}_averaged", inputs=[cited])
        else:
            yield replace(most(claim, curve, PERSISTENT), reading=READINGS["runs"])
            high = most(claim, curve, Extinction(), [HIGH])
            yield replace(high, reading=f"a productivity of {HIGH}")
        if model in {"beverton_holt", "ricker"}:
            yield from traced(shape(model, curves, typical), BY)
