"""Stage: choose each model's terms by a stepwise search over additive models."""

from collections.abc import Sequence

import pandas as pd

from salmonrun.methods.forecast.models import ALL_EQUATIONS, Equation, candidates_by_model, formula
from salmonrun.methods.forecast.settings import MAX_DF, Search, Term
from salmonrun.stats.stepwise import Step, stepwise


def ladders(equation: Equation, variables: Sequence[str], search: Search) -> list[range]:
    """The degrees of freedom that each variable may take.

    A covariate is dropped, linear or a spline. Spawners or smolts are never dropped, and in the
    plain Ricker model (2A) spawners are linear by definition.
    """
    smooth = search.smooth_abundance and equation.name != "2A"
    abundance = range(1, MAX_DF + 1 if smooth else 2)
    return [abundance if name == equation.abundance else range(MAX_DF + 1) for name in variables]


def search_path(
    equation: Equation, years: pd.DataFrame, variables: Sequence[str], search: Search
) -> list[Step]:
    """Search on the years that have every variable, so that all steps share their data."""
    rows = equation.rows(years, variables)
    columns = [rows[name].to_numpy(float) for name in variables]
    forms = ladders(equation, variables, search)
    return stepwise(equation.response(rows), columns, forms, search.criterion, search.start)


def select_terms(
    equation: Equation, years: pd.DataFrame, variables: Sequence[str], search: Search
) -> list[Term]:
    """The terms at which the search ends."""
    return _terms(variables, search_path(equation, years, variables, search)[-1])


def _terms(variables: Sequence[str], step: Step) -> list[Term]:
    return [Term(name, df) for name, df in zip(variables, step.forms, strict=True) if df]


def run(
    years: pd.DataFrame,
    candidates: pd.DataFrame,
    *,
    search: Search,
    terms: dict[str, list[Term]],
) -> dict[str, pd.DataFrame]:
    """Give every step of each search, and the terms to go on with: those given, or those picked."""
    steps, chosen = [], []
    for name, variables in candidates_by_model(candidates).items():
        path = search_path(ALL_EQUATIONS[name], years, variables, search)
        steps += [
            (name, number, formula(_terms(variables, step)), step.deviance, step.score)
            for number, step in enumerate(path)
        ]
        forms = dict.fromkeys(variables, 0) | dict(terms.get(name, _terms(variables, path[-1])))
        chosen += [(name, variable, df) for variable, df in forms.items()]
    return {
        "steps": pd.DataFrame(steps, columns=["model", "step", "terms", "deviance", "criterion"]),
        "chosen": pd.DataFrame(chosen, columns=["model", "variable", "df"]),
    }
