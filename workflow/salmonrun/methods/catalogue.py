"""The methods. Each package has its declaration as `METHOD`."""

import importlib

from salmonrun.methods.declaration import Method

PACKAGES = [
    "salmonrun.methods.forecast",
    "salmonrun.methods.subsets",
    "salmonrun.methods.habitat",
    "salmonrun.methods.recruitment",
    "salmonrun.methods.goals",
    "salmonrun.methods.viability",
    "salmonrun.methods.survival",
    "salmonrun.methods.landscape",
]
METHODS: dict[str, Method] = {
    method.name: method for method in (importlib.import_module(each).METHOD for each in PACKAGES)
}
