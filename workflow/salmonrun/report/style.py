"""The one figure style. Each panel is its own image, so that a phone can stack them.

Colours are Okabe and Ito's, and never the only thing that tells two series apart.
"""

from collections.abc import Sequence
from pathlib import Path
from unicodedata import east_asian_width

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, StrMethodFormatter

from salmonrun.report.drawing import write_png
from salmonrun.report.lettering import Lettering
from salmonrun.report.progress import each

BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = (f"C{i}" for i in range(6))
INK, GREY, PALE = "#1c2329", "#76818b", "#c9dfee"


class Panels:
    """A stage's figures, each saved as a PNG that carries its own alt text."""

    def __init__(self) -> None:
        matplotlib.style.use(["default", Path(__file__).with_suffix(".mplstyle")])
        self._figures: dict[str, tuple[Figure, str]] = {}

    def add(self, name: str, *, title: str, x: str, y: str, alt: str) -> Axes:
        """Start a panel. `x` and `y` label the axes, with their units."""
        figure = Figure()
        self._figures[name] = figure, alt
        return figure.add_subplot(title=title, xlabel=x, ylabel=y)

    def save(self, folder: Path) -> None:
        """Write every panel, with a legend below any that labels its series."""
        folder.mkdir()
        lettering = Lettering(figure for figure, _ in self._figures.values())

        def draw(name: str) -> None:
            figure, alt = self._figures[name]
            if figure.axes[0].get_legend_handles_labels()[0]:
                figure.legend(loc="outside lower center", ncols=2)
            write_png(figure, folder / f"{name}.png", alt, lettering.apply(figure))

        each(draw, self._figures, "Drawing", "figure")


def counts(axis: Axis) -> None:
    """Tick an axis of counts: few ticks, with thousands separated."""
    axis.set_major_locator(MaxNLocator(4))
    axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))


def plain_logs(axis: Axis) -> None:
    """Tick an axis on a log scale with plain numbers. Call it after drawing."""
    low, high = sorted(axis.get_view_interval())
    wide = LogLocator(subs=[1] if high > 200 * low else [1, 2, 5])
    axis.set_major_locator(wide if high > 8 * low else MaxNLocator(6, steps=[1, 2, 5, 10]))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))


def logarithmic(axes: Axes) -> None:
    """Put the y axis on a log scale. Call it after drawing."""
    axes.set_yscale("log")
    plain_logs(axes.yaxis)


def whole_years(axis: Axis) -> None:
    """Tick an axis of years."""
    axis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))


def brief(name: str, most: int = 20) -> str:
    """A user's name for something, cut in the middle to fit a panel."""
    most = most * len(name) // _width(name) if name else most
    return name if len(name) <= most else f"{name[: most // 2]}…{name[1 - most // 2 :]}"


def _width(name: str) -> int:
    """In letters, of which a Chinese or Japanese character fills two."""
    return sum(1 + (east_asian_width(letter) in "WF") for letter in name)


def named_rows(axes: Axes, names: Sequence[str]) -> None:
    """Name the rows at y = 0, 1, … from the top, and make the panel tall enough for them."""
    axes.set_yticks(range(len(names)), [brief(name, 40) for name in names])
    if max(map(_width, names)) > 22:
        axes.tick_params(axis="y", labelsize=6)
    axes.set_ylim(len(names) - 0.4, -0.6)
    if isinstance(figure := axes.figure, Figure):
        figure.set_figheight(max(figure.get_figheight(), 1 + 0.15 * len(names)))
