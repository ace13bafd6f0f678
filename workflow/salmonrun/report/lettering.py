"""Names in a script that the figures' font lacks, such as Chinese or Japanese.

Such a name is set in an installed font that has it. Where there is none, it gives way to a numbered
stand-in, which the figure's caption explains.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from matplotlib import rcParams
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.text import Text

CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")  # such as a tab. They are set as spaces
BOXES = re.compile(r"last ?resort|blank", re.IGNORECASE)  # fonts that only claim every character


class Lettering:
    """How to write the names in some figures. A name has the same stand-in in them all."""

    def __init__(self, figures: Iterable[Figure]) -> None:
        written = dict.fromkeys(text for figure in figures for text in _written(figure))
        letters = set(CONTROLS.sub("", "".join(written))) - {"\n"}
        own = rcParams["font.family"][0]
        lacking = "".join(
            re.escape(letter)
            for letter in letters
            if not letter.isascii() and not (_has(own, letter) and _has(own, letter, "bold"))
        )
        self._name = re.compile(f"[{lacking}](?:[ …]?[{lacking}])*" if lacking else "(?!)")
        names = dict.fromkeys(name for text in written for name in self._name.findall(text))
        self._families = {name: family for name in names if (family := family_for(name))}
        unset = [name for name in names if name not in self._families]
        self._stand_ins = {name: f"[name {i}]" for i, name in enumerate(unset, 1)}
        self._is_needed = bool(names) or any(map(CONTROLS.search, written))

    def apply(self, figure: Figure) -> dict[str, str]:
        """Make all of a figure's text legible, and give the name behind each stand-in in it."""
        key: dict[str, str] = {}
        if not self._is_needed:
            return key
        for axis in _axes(figure):  # a tick's text is made anew at each drawing, so fix it
            labels = _tick_labels(axis)
            if (legible := [self._legible(label, key) for label in labels]) != labels:
                axis.set_ticks(axis.get_majorticklocs(), legible)
            axis.get_majorticklabels()
        for text in figure.findobj(Text):
            text.set_text(self._legible(text.get_text(), key))
            if families := [self._families[name] for name in self._name.findall(text.get_text())]:
                text.set_fontfamily([*rcParams["font.family"], *families])
                text.set_fontweight("normal")  # many such fonts have no bold
        return key

    def _legible(self, text: str, key: dict[str, str]) -> str:
        def stand_in(found: re.Match[str]) -> str:
            if found[0] in self._families:
                return found[0]
            new = self._stand_ins.setdefault(found[0], f"[name {len(self._stand_ins) + 1}]")
            key[new] = found[0]
            return new

        return CONTROLS.sub(" ", self._name.sub(stand_in, text))


def family_for(name: str) -> str | None:
    """An installed font that has all of a name's characters, sans-serif if there is one."""
    own = rcParams["font.family"][0]
    needed = [letter for letter in name if not _has(own, letter)]
    regular = {
        font.name
        for font in fontManager.ttflist
        if (font.style, font.weight) == ("normal", 400) and not BOXES.search(font.name)
    }
    ranked = sorted(regular, key=lambda family: (family != own, "Sans" not in family, family))
    return next((family for family in ranked if all(_has(family, c) for c in needed)), None)


@cache
def _has(family: str, letter: str, weight: str = "normal") -> bool:
    try:
        path = findfont(FontProperties(family=[family], weight=weight), fallback_to_default=False)
        return bool(get_font(path).get_char_index(ord(letter)))
    except (OSError, RuntimeError, ValueError):  # it is damaged, or no longer installed
        return False


def _axes(figure: Figure) -> list[Axis]:
    return [axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)]


def _tick_labels(axis: Axis) -> list[str]:
    return axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))


def _written(figure: Figure) -> Iterator[str]:
    """Its text, found without the cost of making its ticks and its legend."""
    for axes in figure.axes:
        yield from (each.get_text() for each in axes.get_children() if isinstance(each, Text))
        yield from axes.get_legend_handles_labels()[1]
    for axis in _axes(figure):
        yield axis.get_label_text()
        yield from _tick_labels(axis)
