"""What is said of new predictions. `subsets` and `habitat` share it."""

import pandas as pd

from salmonrun.report.text import significant, some

SAID = 3  # predictions that the console states in full


def findings(table: pd.DataFrame, name: str) -> list[str]:
    """The predictions themselves if they are few, and else where they are. `name` is a column."""
    made = table.dropna(subset="prediction")
    if len(made) > SAID:
        low, high = map(significant, made["prediction"].agg(["min", "max"]))
        return [f"{len(made):,} predictions, from {low} to {high}, are in new_predictions.csv."]
    return [
        "Predicted for {}: {} (95% interval {} to {}).".format(row[0], *map(significant, row[1:]))
        for row in made[[name, "prediction", "lower", "upper"]].to_numpy()
    ]


def warnings(table: pd.DataFrame, name: str) -> list[str]:
    """Of the rows that lie outside the data."""
    flagged = table.dropna(subset="extrapolates")
    rows = [f"{label} ({terms})" for label, terms in flagged[[name, "extrapolates"]].to_numpy()]
    return [
        f"Outside the range of the data, so the interval may be too narrow: {some(rows)}."
    ] * bool(rows)
