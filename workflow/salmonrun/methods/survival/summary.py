"""A survival study's results, as its report and the console state them."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from salmonrun.report.text import listing, number
from salmonrun.tables.store import Tables

FALLS = 2.58  # standard errors of the logistic slope: the 1% level
MISFIT = 6.6  # in log likelihood: the 1% level, for a smooth's four or so extra degrees of freedom
MODELS = {
    "psm": "Predator susceptibility",
    "glm1": "Logistic, a slope for each year",
    "glm2": "Logistic, one slope",
    "smooth": "Free smooth",
}
IN_A_SENTENCE = {
    "psm": "The ramp",
    "glm1": "A logistic curve with a slope for each year",
    "glm2": "A logistic curve with one slope",
}
ASYMPTOTES = {"k0": "the shortest fish’s survival", "k1": "the longest fish’s gain in survival"}


@dataclass(frozen=True)
class Summary:
    """The study's tables, and what follows from them."""

    tables: Tables
    models = MODELS

    @property
    def groups(self) -> list[str]:
        """Those that were fitted."""
        return list(self.tables["parameters"]["group"].unique())

    def of(self, table: str, group: str) -> pd.DataFrame:
        """One group's rows of a table."""
        return self.tables[table][self.tables[table]["group"] == group]

    def parameter(self, group: str, name: str) -> dict[Any, Any]:
        """The row of lc or of sigma."""
        rows = self.of("parameters", group).fillna({"note": ""})
        return rows[rows["parameter"] == name].to_dict("records")[0]

    def is_located(self, group: str) -> bool:
        """Whether lc has a closed interval."""
        return not self.parameter(group, "lc")["note"].startswith("not located")

    def gains(self, group: str) -> pd.DataFrame:
        """What each model gains in each year left out."""
        return self.of("gains", group).pivot(index="year", columns="model", values="gain")

    def finding(self, group: str) -> str:
        """The critical length or why there is none, and which model is best."""
        lc, ranked = (
            self.parameter(group, "lc"),
            self.of("models", group).sort_values("aic", kind="stable"),
        )
        lead = ranked["delta"][
            (ranked["model"] == "psm") != (ranked["model"].iloc[0] == "psm")
        ].min()
        rival = "the better logistic model" if ranked["model"].iloc[0] == "psm" else "the ramp"
        winner = IN_A_SENTENCE[ranked["model"].iloc[0]]
        best = f"{winner} is best by AIC, {number(lead, 1)} ahead of {rival}."
        if not self.is_located(group):
            return (
                f"The data cannot locate a critical length: {lc['note'].partition(': ')[2]}. {best}"
            )
        limits = f"{number(lc['lower'], 1)} to {number(lc['upper'], 1)}"
        weak = " It is weakly located: the interval may be too narrow." * bool(lc["note"])
        estimate = number(lc["estimate"], 1)
        return f"The critical length is {estimate} mm (95% interval {limits} mm).{weak} {best}"

    @property
    def findings(self) -> list[str]:
        """A line for each group."""
        several = len(self.groups) > 1
        return [f"{group}: " * several + self.finding(group) for group in self.groups]

    @property
    def warnings(self) -> list[str]:
        """The groups that a ramp does not describe, and the asymptotes that are on a bound."""
        table = self.tables["parameters"]
        bound = table[table["note"].fillna("").astype(str).str.startswith("on its bound")]
        return [warning for group in self.groups if (warning := self._misfit(group))] + [
            f"Among {group}, {ASYMPTOTES[str(name)]}, {name}, "
            f"is on its bound ({str(note).partition(': ')[2]})"
            + (f" in {listing(rows['year'].astype(int))}" if rows["year"].notna().all() else "")
            + ", so its interval is one-sided."
            for (group, name, note), rows in bound.groupby(["group", "parameter", "note"])
        ]

    def _misfit(self, group: str) -> str:
        fits = self.of("models", group).set_index("model").to_dict("index")
        if fits["glm2"]["slope"] < -FALLS * fits["glm2"]["slope_se"]:
            return f"Among {group}, survival falls with length, so the model does not apply."
        lead = self.of("smooths", group)["log_likelihood"].item() - fits["psm"]["log_likelihood"]
        return bool(lead > MISFIT) * (
            f"Among {group}, a free smooth beats the ramp by {lead:.0f} in log likelihood. "
            "Survival may have another shape: see the figure."
        )
