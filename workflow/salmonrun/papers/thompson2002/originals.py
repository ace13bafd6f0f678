"""Stage: the values of Tables 3 to 5, from the paper's own stocks and attributes."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from salmonrun.claims.inputs import rows
from salmonrun.claims.originals import parts
from salmonrun.claims.values import Value, read_printed, table, traced
from salmonrun.methods.habitat.ingestion import restored
from salmonrun.methods.habitat.screening import inflation
from salmonrun.methods.habitat.stage_two import composite, with_intervals
from salmonrun.methods.subsets.design import INTERCEPT
from salmonrun.papers.thompson2002 import choices
from salmonrun.papers.thompson2002.studies import FINDINGS
from salmonrun.papers.thompson2002.values import STAGE_ONE, STAGE_TWO
from salmonrun.tables.store import Tables


def _name(terms: str) -> str:
    return "table4_aicc_" + "_".join(sorted(terms.split(" + ")))


def stage_one(study: Tables) -> Iterator[Value]:
    """Table 3, and what the text reads from it."""
    models, broods = study["stage1_models"].dropna(subset="aicc"), study["broods"]
    yield choices.winner("common_a", models, broods)
    if len(regional := models[models["number"] <= 2]) == 2:
        yield choices.winner("common_a_regional", regional, broods)
    for claim, numbers in {"ranking_mortality": (1, 4), "ranking_transit": (5, 8)}.items():
        if len(four := models[models["number"].between(*numbers)]) == 4:
            yield choices.order(claim, four)
    for row in models.to_dict("records"):
        yield Value(f"table3_with_aicc_{row['number']}", row["aicc"])
        yield Value(f"table3_without_aicc_{row['number']}", row["aicc_without"])


def stage_two(study: Tables, candidates: list[str]) -> Iterator[Value]:
    """Tables 4 and 5. `candidates` are Table 4's models, in its order."""
    for terms, aicc in study["models"][["terms", "criterion"]].to_numpy():
        yield Value(_name(terms), aicc)
    yield choices.best_row(study["models"], candidates)
    slopes = study["composite"].drop_duplicates("term")
    for term, estimate in slopes[["term", "estimate"]].to_numpy():
        yield Value(f"effect_{term.replace(INTERCEPT, 'Intercept')}", estimate, by=[composite])


def findings(study: Tables, table5: pd.DataFrame) -> Iterator[Value]:
    """The abstract's changes. As in the paper, a sign counts only if the whole interval has it."""
    terms, printed = with_intervals(study["terms"], len(study["rows"])), table5.set_index("term")
    for row in terms[terms["term"].isin(FINDINGS)].to_dict("records"):
        term = row["term"]
        scalar, is_rise = float(printed["scalar"][term]), float(printed["estimate"][term]) > 0
        end = "lower" if is_rise else "upper"
        yield Value(f"sign_{term}", scalar * row[end], note=f"This is the {end} 95% limit.")
        yield Value(f"size_{term}", scalar * row["conditional"])


def elevations(study: Tables) -> Iterator[Value]:
    """Each region's mean, and how far the other attributes inflate it."""
    for region, basins in restored(study["attributes"]).groupby("REGION"):
        yield Value(f"elevation_{region!s}", basins["WELEV"].mean(), by=[elevations])
    factor = study["inflation"].set_index("term")["inflation"]["WELEV"]
    yield Value("elevation_inflation", factor, by=[inflation])


def values(study: Tables, table4: pd.DataFrame, table5: pd.DataFrame) -> Iterator[Value]:
    """Every one."""
    broods, attributes = rows(study["broods"]), rows(study["attributes"])
    yield from traced(stage_one(study), STAGE_ONE, [broods])
    yield from traced(stage_two(study, list(table4["terms"])), STAGE_TWO, [broods, attributes])
    yield from traced(findings(study, table5), STAGE_TWO, [broods, attributes])
    yield from traced(elevations(study), inputs=[attributes])


def run(study: Tables, printed: list[Path]) -> dict[str, pd.DataFrame]:
    """Give the values, and the claims of each printed AICc."""
    table3, table4, table5 = map(read_printed, printed)
    cells = [
        (
            f"table3_{data}_aicc_{number}",
            "Table 3",
            f"Model {number}, {data} the early John Day data: AICc",
            aicc,
            "",
        )
        for data, number, aicc in table3[["data", "number", "aicc"]].to_numpy()
    ]
    cells += [
        (_name(t), "Table 4", f"{t}: AICc", aicc, "")
        for t, aicc in table4[["terms", "aicc"]].to_numpy()
    ]
    return {"recomputed": table(values(study, table4, table5)), "parts": parts(cells)}
