"""Fitting a panel's axes into its figure, and writing it as a PNG.

`savefig` with the constrained layout measures every artist twice and draws the figure twice. A
panel has one set of axes, so its margins follow from its labels, and one drawing is enough.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text
from matplotlib.transforms import Bbox
from PIL import Image
from PIL.PngImagePlugin import PngInfo

PAD = 3 / 72  # inches, around the labels and the legend
SMALLEST = 0.2  # the share of the figure's width and height that the axes keep, whatever the labels


def write_png(figure: Figure, path: Path, alt: str, key: Mapping[str, str]) -> None:
    """Lay a figure out, and write it with its alt text and the names behind any stand-ins."""
    canvas: Any = FigureCanvasAgg(figure)  # its methods have no types
    axes, *colour_bars = figure.axes
    figure.set_layout_engine("none")
    if not colour_bars:
        _fit(figure, axes, canvas.get_renderer())
    if colour_bars or axes.yaxis.offsetText.get_text():  # a power of ten, which lifts the title
        ConstrainedLayoutEngine().execute(figure)
    else:
        _pin_title(axes)
    canvas.draw()
    described = PngInfo()
    described.add_text("Description", alt)
    if key:
        described.add_text("Key", json.dumps(key))
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.save(path, pnginfo=described, dpi=(figure.dpi, figure.dpi))


def _pin_title(axes: Axes) -> None:
    """Fix the title's height, or drawing would measure the labels again. Its font is kept."""
    texts = [each for each in axes.get_children() if isinstance(each, Text)]
    weights = [text.get_fontweight() for text in texts]
    title = axes.set_title(axes.get_title("left"), y=1)
    title.set_fontweight(weights[texts.index(title)])


def _fit(figure: Figure, axes: Axes, renderer: RendererBase) -> None:
    """Give the axes all the room that their labels and any legend leave."""
    pad = PAD * figure.dpi
    legend = sum(each.get_window_extent(renderer).height + 2 * pad for each in figure.legends)
    room = figure.bbox.extents + np.array([pad, pad + legend, -pad, -pad])
    for _ in range(3):  # at a new size the axes can have other ticks, to be measured in turn
        ticks, width = _ticks(axes), axes.bbox.width
        margins = np.subtract(_extent(axes, renderer).extents, axes.bbox.extents)
        left, bottom, right, top = (room - margins) / np.tile(figure.bbox.size, 2)
        if min(right - left, top - bottom) < SMALLEST:
            return
        axes.set_position((left, bottom, right - left, top - bottom))
        axes.set_in_layout(True)
        if _ticks(axes) == ticks and axes.bbox.width > 0.9 * width:
            return


def _ticks(axes: Axes) -> list[list[float]]:
    return [list(axis.get_majorticklocs()) for axis in (axes.xaxis, axes.yaxis)]


def _extent(axes: Axes, renderer: RendererBase) -> Bbox:
    """The axes with their ticks, labels and notes. A title counts by its height alone."""
    boxes = [
        axis.get_tightbbox(renderer, for_layout_only=True) for axis in (axes.xaxis, axes.yaxis)
    ]
    for text in axes.get_children():
        if isinstance(text, Text) and text.get_text():
            box = text.get_tightbbox(renderer)
            if box and text not in axes.texts:
                box = Bbox.from_extents(axes.bbox.x0, box.y0, axes.bbox.x1, box.y1)
            boxes.append(box)
    return Bbox.union([axes.bbox, *(box for box in boxes if box and box.width and box.height)])
