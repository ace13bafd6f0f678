"""Stage: interior spring and summer Chinook, and their basins, from public records."""

from pathlib import Path

import numpy as np
import pandas as pd

from salmonrun.methods.broods import recruits
from salmonrun.papers.thompson2002.dams import Dams
from salmonrun.papers.thompson2002.transit import transit_times
from salmonrun.sources import basins, rivers, salmon
from salmonrun.sources.catalogue import verified

REGIONS = {
    "Snake River Spring/Summer-run Chinook Salmon ESU": "Snake",
    "Upper Columbia River Spring-run Chinook Salmon ESU": "mid-Columbia",
}
AGES = [3, 4, 5]  # the others are under 0.1% of these fish
LAST_BROOD, MIN_BROODS = 1990, 15
GAGES = ["climate", "topo", "roads", "protected", "land_cover", "soils"]


def reconstruct(series: pd.DataFrame) -> pd.DataFrame:
    """Each brood's spawners, and its wild progeny before the harvest and the take of broodstock."""
    years = series.set_index("year")
    run = (years["spawners"] * years["wild"] + years["broodstock"]) / (1 - years["harvest"])
    table = pd.DataFrame({"spawners": years["spawners"], "recruits": recruits(run, years[AGES])})
    return table[(table > 0).all(axis="columns")].rename_axis("brood_year")


def stocks(summary: pd.DataFrame, river: Dams, years: slice) -> pd.DataFrame:
    """The broods of these years, of every interior stock that has enough of them."""
    found = []
    for (esu, stock), series in summary[summary["esu"].isin(REGIONS)].groupby(
        ["esu", "population"]
    ):
        if len(table := reconstruct(series).loc[years]) >= MIN_BROODS:
            region = REGIONS[str(esu)]
            passed = river.passed(str(stock), region, table.index.to_numpy())
            found.append(table.assign(population=str(stock), region=region, dams=passed))
    return pd.concat(found)


def proxies(gauged: pd.DataFrame) -> pd.DataFrame:
    """The paper's attributes, as nearly as the columns of GAGES-II give them.

    Wilderness is the two strictest classes of protected land. Managed forest is the forest outside
    them, were forest spread evenly. `least_protected`, the third class, is another proxy for it.
    """
    wilderness = gauged["PADCAT1_PCT_BASIN"] + gauged["PADCAT2_PCT_BASIN"]
    return pd.DataFrame(
        {
            "WPPRECIP": 10 * gauged["PPTAVG_BASIN"],  # from cm
            "WMTEMP": gauged["T_AVG_BASIN"],
            "WELEV": gauged["ELEV_MEAN_M_BASIN"],
            "WGEODENS": gauged["ROADS_KM_SQ_KM"],
            "MNG_FOR": gauged["FORESTNLCD06"] * (1 - wilderness / 100),
            "MNG_FW": wilderness,
            "least_protected": gauged["PADCAT3_PCT_BASIN"],
            "erodibility": gauged["KFACT_UP"] * gauged["RFACT"],
        }
    )


def run(
    folder: Path, dams: Path, gauges: pd.DataFrame, codes: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """Give a study's two files, the later broods, intrinsic potential, and transit times."""
    summary = salmon.population_summary(verified(folder, "sps_2016_master.csv"))
    river = Dams(dams)
    broods = stocks(summary, river, slice(None, LAST_BROOD))

    potential = basins.intrinsic_potential(verified(folder, "intrinsic_potential.txt"))
    potential = codes.join(potential, on="code").set_index("sps_name").rename_axis("population")
    parts = [basins.gages(verified(folder, f"gages2_{name}.txt")) for name in GAGES]
    gauged = pd.concat(parts, axis="columns").loc[list(map(str, gauges["gauge"]))]
    habitat = proxies(gauged.set_axis(gauges["sps_name"])).assign(ST_LNGTH=potential["length"])
    habitat.insert(0, "REGION", broods.groupby("population")["region"].first())

    flow = rivers.daily_flow_from_text(verified(folder, "dalles_daily_flow.txt"))
    measured = pd.read_csv(verified(folder, "water_transit_time.csv"), index_col="year")
    return {
        "broods": broods,
        "later_broods": stocks(summary, river, slice(LAST_BROOD + 1, None)),
        "habitat": habitat.dropna().sort_index().rename_axis("population"),
        "potential": potential,
        "transit": transit_times(flow, measured["wtt.lgr.bon"], river, np.unique(broods.index)),
    }
