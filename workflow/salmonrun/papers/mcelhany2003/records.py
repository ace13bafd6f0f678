"""Stage: yearly counts from the Salmon Population Summary, as the recruitment method takes them."""

from pathlib import Path

import pandas as pd

from salmonrun.sources import salmon
from salmonrun.sources.catalogue import verified

LAST_YEAR = 2001  # of the counts that the paper had
FIRST_LATER_BROOD = 1997  # its five-year-olds came back after that
AGES = list(range(1, 8))
SERIES = ["esu", "population", "run"]
ESUS = {
    "LC Chinook": "Lower Columbia River Chinook Salmon ESU",
    "LC Steelhead": "Lower Columbia River Steelhead DPS",
    "UW Chinook": "Upper Willamette River Chinook Salmon ESU",
}


def counts(summary: pd.DataFrame) -> pd.DataFrame:
    """Each series' counts. One that has no ages takes the mean of its ESU's, or of its species'.

    One that has no wild fish in any year has none on record, and is taken as wild.
    """
    table = summary.assign(
        species=summary["esu"].str.extract("(Chinook|Chum|Coho|Sockeye|Steelhead)")[0]
    )
    series = table.groupby(SERIES, dropna=False)
    ageless = series[AGES[0]].transform("count") == 0
    for kin in ["esu", "species"]:
        means = summary[AGES].groupby(table[kin]).transform("mean")
        table.loc[ageless, AGES] = table[AGES].fillna(means)
    table["wild"] = table["wild"].where(series["wild"].transform("max") > 0)
    columns = {"wild": "wild_fraction"} | {age: f"age_{age}" for age in AGES}
    return table.rename(columns=columns).assign(borrowed_ages=ageless)


def run(folder: Path, populations: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Give Table G.2's series to 2001, what they lack, their later broods, and every series."""
    summary = salmon.population_summary(verified(folder, "sps_2016.csv"))
    table, early = counts(summary), counts(summary[summary["year"] <= LAST_YEAR])
    kept = ["year", "spawners", "wild_fraction", "catch", *(f"age_{age}" for age in AGES)]
    links = populations.assign(
        esu=populations["esu"].map(ESUS),
        population=populations["sps_name"],
        run=populations["sps_run"],
    )
    matched = links.merge(early, on=SERIES).set_index("table_g2_population")
    late = counts(summary[summary["year"] >= FIRST_LATER_BROOD])
    later = links.merge(late, on=SERIES).set_index("table_g2_population")
    series = matched.rename_axis("name").groupby("name", sort=False)
    lacks = pd.DataFrame(
        {
            "catch": series["catch"].count() == 0,
            "wild_fraction": series["wild_fraction"].count() == 0,
            "ages": series["borrowed_ages"].any(),
        }
    )
    names = table["population"] + ", " + table["run"].fillna("") + " (" + table["esu"] + ")"
    return {
        "matched": matched[kept].rename_axis("population"),
        "lacks": lacks,
        "later": later[kept].rename_axis("population"),
        "every": table[kept].set_index(names.rename("population")),
    }
