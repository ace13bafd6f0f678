"""Stage: judge again the claims that a paper's original data bear on, if a user has them."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from salmonrun.claims import ledger as judging
from salmonrun.tables.errors import InputError

MARK = "On the originals that you supplied."
# What holds only of other data.
SAMPLING = ["error", "lower", "upper", "plausible", "marginal", "if_right", "if_wrong"]
PART = ["claim", "source", "statement", "published", "part_of"]


def parts(rows: Iterable[tuple[str, ...]] = ()) -> pd.DataFrame:
    """A claim for each cell of a table. Without the data, `part_of` is one claim for them all."""
    table = pd.DataFrame(rows, columns=PART)
    return table[table["published"] != ""]


def run(
    printed: pd.DataFrame, ledger: pd.DataFrame, parts: pd.DataFrame, recomputed: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """Give the whole ledger, with these verdicts in place of any on other evidence."""
    claims = pd.concat([printed, parts]).drop_duplicates("claim").assign(paper=printed["paper"][0])
    values = recomputed[recomputed["reading"].isna() & recomputed["claim"].isin(claims["claim"])]
    values = values.dropna(subset="recomputed").assign(**dict.fromkeys(SAMPLING, np.nan))
    if values.empty:
        raise InputError("No claim follows from these originals. Use the paper's names in them.")
    is_judged = claims["claim"].isin(values["claim"])
    own = claims[is_judged].assign(evidence="paper_data", kind="", cause="")
    judged = judging.run(own, values, lacking=[])["ledger"]
    judged["note"] = (f"{MARK} " + judged["note"]).str.strip()
    whole = is_judged.groupby(claims["part_of"]).all()
    kept = ledger[~ledger["claim"].isin([*judged["claim"], *whole.index[whole]])]
    return {"merged": pd.concat([judged, kept])}
