"""From a method's options to a study. A command, a study in the workflow and a call share them."""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args, get_origin

from salmonrun.methods.forecast.settings import ForecastSettings
from salmonrun.methods.habitat.settings import HabitatSettings
from salmonrun.methods.landscape.settings import LandscapeSettings, areas_beside
from salmonrun.methods.recruitment.settings import RecruitmentSettings
from salmonrun.methods.study import Settings, Study
from salmonrun.methods.subsets.settings import SubsetsSettings
from salmonrun.methods.survival.settings import SurvivalSettings
from salmonrun.methods.validation import validated
from salmonrun.methods.viability.settings import ViabilitySettings
from salmonrun.tables.errors import InputError

INPUTS = {"data": "source", "attributes": "habitat", "like": "like", "like_areas": "like_areas"}
GROUPS = {"search", "extinction", "passage", "bounds", "controls", "look"}  # whose keys are options
INTERNAL = {"simulated", "drawn", "terms", "start", "unscreened"}  # only the papers use these


@dataclass(frozen=True)
class Method:
    """Its settings, and its files by the names of `INPUTS`."""

    settings: type[Settings]
    needs: tuple[str, ...] = ("data",)
    takes: tuple[str, ...] = ()
    is_random: bool = True


METHODS = {
    "forecast": Method(ForecastSettings),
    "subsets": Method(SubsetsSettings),
    "habitat": Method(HabitatSettings, ("data", "attributes"), is_random=False),
    "recruitment": Method(RecruitmentSettings),
    "viability": Method(ViabilitySettings, ()),
    "survival": Method(SurvivalSettings, is_random=False),
    "landscape": Method(LandscapeSettings, (), ("like", "like_areas")),
}


def _places(model: Any, group: str = "") -> Iterator[tuple[str, str, bool]]:
    """Each option, its group among the settings, and whether it is a list."""
    for name, field in model.model_fields.items():
        kinds = (field.annotation, *get_args(field.annotation))
        if name in GROUPS:
            yield from _places(next(k for k in kinds if hasattr(k, "model_fields")), name)
        elif name not in INTERNAL:
            yield name, group, any(get_origin(kind) in (list, tuple) for kind in kinds[:2])


def settings_of(method: str, options: Mapping[str, Any]) -> Settings:
    """Check the options. One that is None or empty has its default, and `A,B` is a list."""
    model = METHODS[method].settings
    places = {name: rest for name, *rest in reversed(list(_places(model)))}
    nested: dict[Any, Any] = {}
    for name, value in options.items():
        if name not in places:
            close = difflib.get_close_matches(str(name), places, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Use {', '.join(reversed(places))}."
            raise InputError(f"{name} is not a setting of {method}. {hint}")
        group, is_list = places[name]
        if value is not None and not (isinstance(value, str) and not value):
            own = nested.setdefault(group, {}) if group else nested
            own[name] = listed(value) if is_list and isinstance(value, str) else value
    return validated(model, nested, unnamed=GROUPS)


def listed(text: str) -> list[str]:
    """The names in `A,B`."""
    return [name.strip() for name in text.split(",") if name.strip()]


def study_of(
    method: str,
    files: Mapping[str, Path | None],
    options: Mapping[str, Any],
    name: str = "",
    title: str | None = None,
) -> Study:
    """A user's study. Its random stream goes by its method, so its name changes no result."""
    spec, given = METHODS[method], {key: path for key, path in files.items() if path}
    if lacking := [key for key in spec.needs if key not in given]:
        raise InputError(f"{method} needs a file as {lacking[0]}. Give its path.")
    if extra := [key for key in given if key not in spec.needs + spec.takes]:
        raise InputError(f"{method} takes no file as {extra[0]}. Leave it out.")
    if "like" in given and (areas := areas_beside(given["like"])) and areas.is_file():
        given.setdefault("like_areas", areas)  # it is read, so a change to it must count
    inputs = {INPUTS[key]: path for key, path in given.items()}
    settings = settings_of(method, options)
    return Study(name or method, method, inputs, settings, title, method, spec.is_random)
