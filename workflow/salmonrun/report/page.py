"""Rendering a page: one HTML file that needs nothing else to open."""

import base64
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.environment import TemplateModule
from PIL import Image

from salmonrun.project import PACKAGE
from salmonrun.report import text
from salmonrun.tables.years import spans

ENVIRONMENT = Environment(
    loader=FileSystemLoader(PACKAGE),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
ENVIRONMENT.filters |= {
    "number": text.number,
    "significant": text.significant,
    "rounded": text.rounded,
    "decimals": text.decimals,
    "percent": text.percent,
    "p_value": text.p_value,
    "like": text.like,
    "printed": text.printed,
    "unbroken": text.unbroken,
    "listing": text.listing,
    "spans": spans,
    "rows": lambda table: table.to_dict("records"),
    "text": lambda cell: "" if pd.isna(cell) else str(cell),
}


@dataclass(frozen=True)
class Picture:
    """A panel, ready to embed."""

    name: str
    uri: str
    alt: str
    width: int
    height: int
    key: list[tuple[str, str]]  # each stand-in in it, and the name that no font could write


class Gallery:
    """The panels in some folders of figures."""

    def __init__(self, *folders: Path) -> None:
        self.folders = folders

    def __call__(self, *patterns: str) -> list[Picture]:
        """The panels whose names match, pattern by pattern."""
        found = (sorted(f.glob(f"{each}.png")) for each in patterns for f in self.folders)
        return [_picture(path) for paths in found for path in paths]


def _picture(path: Path) -> Picture:
    uri = "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
    with Image.open(path) as image:
        key = list(json.loads(image.info.get("Key", "{}")).items())
        return Picture(path.stem, uri, image.info["Description"], *image.size, key)


def sentence(template: str, **context: Any) -> str:
    """Render a line of plain text, with the filters that pages have."""
    said = ENVIRONMENT.overlay(autoescape=False).from_string(template).render(context)
    return re.sub(r"[ \n]+", " ", said).strip()


def compile_templates(package: str) -> None:
    """Compile a package's templates and the shared ones now, so that rendering need not."""
    for folder in ["report", _path(package)]:
        for file in (PACKAGE / folder).glob("*.html"):
            ENVIRONMENT.get_template(f"{folder}/{file.name}")


def render(module: str, **context: Any) -> TemplateModule:
    """Render the template that shares a module's name. `str` of the result is the page."""
    return ENVIRONMENT.get_template(f"{_path(module)}.html").make_module(context)


def _path(module: str) -> str:
    return module.removeprefix("salmonrun.").replace(".", "/")
