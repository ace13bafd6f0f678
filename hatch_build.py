"""Ship the files that each `data/*/shipped.txt` names, and so no private file that lies by them."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShippedData(BuildHookInterface):
    """Adds them to a wheel or a source archive."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """An editable install reads the checkout's own."""
        if version == "editable":
            return
        prefix = "salmonrun/_project/" if self.target_name == "wheel" else ""
        for listing in Path(self.root).glob("data/*/shipped.txt"):
            for name in [listing.name, *listing.read_text("utf-8").split()]:
                file = listing.with_name(name)
                build_data["force_include"][str(file)] = f"{prefix}data/{file.parent.name}/{name}"
