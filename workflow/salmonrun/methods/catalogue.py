"""The methods. Each package has its declaration as `METHOD`."""

import importlib
from collections.abc import Iterator, Mapping

from salmonrun.methods.declaration import Method

PACKAGES = [
    "salmonrun.methods.forecast",
    "salmonrun.methods.outlook",
    "salmonrun.methods.subsets",
    "salmonrun.methods.habitat",
    "salmonrun.methods.recruitment",
    "salmonrun.methods.goals",
    "salmonrun.methods.viability",
    "salmonrun.methods.survival",
    "salmonrun.methods.landscape",
]


class _Catalogue(Mapping[str, Method]):
    """The methods by name. Each is imported when asked for, so a command loads only its own."""

    _packages = {package.rpartition(".")[2]: package for package in PACKAGES}

    def __getitem__(self, name: str) -> Method:
        method: Method = importlib.import_module(self._packages[name]).METHOD
        return method

    def __iter__(self) -> Iterator[str]:
        return iter(self._packages)

    def __len__(self) -> int:
        return len(self._packages)


METHODS: Mapping[str, Method] = _Catalogue()
