"""Stage: a batch's bounds, which are the user's or those round a real forest."""

from pathlib import Path
from typing import Any

import pandas as pd

from salmonrun.methods.landscape import forests
from salmonrun.methods.landscape.settings import Bounds, LandscapeSettings
from salmonrun.methods.validation import validated
from salmonrun.tables.errors import InputError

MEASURED = "{} has n {}, area CV {:.1f}, degree mean {:.2f} and degree SD {:.2f}."


def run(
    like: Path | None = None,
    like_areas: Path | None = None,
    *,
    bounds: Bounds,
    tolerance: float | None = None,
) -> dict[str, pd.DataFrame]:
    """Give the bounds, and notes of what was measured."""
    if like_areas and not like:
        raise InputError("--like-areas needs the list of neighbours too. Give that as --like.")
    if tolerance is not None and not like:
        raise InputError("--tolerance is for measuring a map. Give one as --like, or leave it out.")
    forest, how = forests.survey(like, like_areas, tolerance) if like else (None, [])
    limits = (forests.like(forest) if forest else {}) | bounds.model_dump(exclude_none=True)
    rows = [(name, *pair) for name, pair in limits.items()]
    notes = [MEASURED.format(like.name, *forest), *how] if like and forest else []
    return {
        "bounds": pd.DataFrame(rows, columns=["statistic", "lower", "upper"]),
        "notes": pd.DataFrame({"note": notes}),
    }


def restored(settings: dict[str, Any], bounds: pd.DataFrame) -> LandscapeSettings:
    """A study's settings, with this stage's bounds."""
    own = {name: settings[name] for name in LandscapeSettings.model_fields}
    limits = {name: pair for name, *pair in bounds.itertuples(index=False)}
    return validated(LandscapeSettings, own | {"bounds": limits}, unnamed={"bounds"})
