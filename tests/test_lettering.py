"""Names that the figures' font cannot write. Any warning of a missing glyph fails a test."""

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib.font_manager import fontManager
from PIL import Image

from salmonrun.project import ROOT
from salmonrun.report import lettering, style
from salmonrun.report.page import Gallery
from support import Page, assert_sound, salmonrun, stock

NAMES = ["霧鱗川", "さけ川"]
PLACES = {
    "title": lambda axes, name: axes.set_title(name),
    "label": lambda axes, name: axes.set_ylabel(f"{name} (count)"),
    "legend": lambda axes, name: axes.plot([0, 1], label=name),
    "note": lambda axes, name: axes.annotate(name, (0.5, 0.5)),
    "rows": lambda axes, name: style.named_rows(axes, ["Tessel", name]),
    "categories": lambda axes, name: axes.plot([1, 2], ["Tessel", name]),
}


@pytest.fixture
def no_fonts(monkeypatch):
    """A machine with only the fonts that matplotlib ships."""
    monkeypatch.setenv("SALMONRUN_CORES", "1")
    shipped = [font for font in fontManager.ttflist if "mpl-data" in font.fname]
    monkeypatch.setattr(fontManager, "ttflist", shipped)


@pytest.fixture
def one_font(no_fonts, tmp_path):  # noqa: ARG001
    """The same, and a font in which each letter of the names is a triangle of its own height."""
    letters, glyphs = sorted(set("".join(NAMES))), {".notdef": TTGlyphPen(None).glyph()}
    for i, letter in enumerate(letters, 1):
        (pen := TTGlyphPen(None)).moveTo((0, 0))
        pen.lineTo((0, 150 * i))
        pen.lineTo((800, 0))
        pen.closePath()
        glyphs[f"u{ord(letter)}"] = pen.glyph()
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(glyphs))
    font.setupCharacterMap({ord(letter): f"u{ord(letter)}" for letter in letters})
    font.setupGlyf(glyphs)
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular"})
    font.setupOS2(usWeightClass=400)
    font.setupPost()
    font.save(tmp_path / "triangles.ttf")
    fontManager.addfont(tmp_path / "triangles.ttf")


def drawn(folder, place, names):
    panels = style.Panels()
    for i, name in enumerate(names):
        PLACES[place](panels.add(str(i), title="Title", x="X", y="Y", alt="A panel"), name)
    panels.save(folder)
    pixels = []
    for path in sorted(folder.glob("*.png")):
        with Image.open(path) as image:
            pixels.append(np.asarray(image))
    return pixels, [picture.key for picture in Gallery(folder)("*")]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.usefixtures("no_fonts")
def test_without_a_font_each_name_has_its_own_stand_in(tmp_path, place):
    found, keys = drawn(tmp_path / "found", place, [*NAMES, NAMES[0]])
    typed, _ = drawn(tmp_path / "typed", place, ["[name 1]", "[name 2]", "[name 1]"])
    assert np.array_equal(found, typed)
    assert keys == [[("[name 1]", NAMES[0])], [("[name 2]", NAMES[1])], [("[name 1]", NAMES[0])]]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.usefixtures("one_font")
def test_an_installed_font_that_has_the_name_is_used(tmp_path, caplog, place):
    (first, second), keys = drawn(tmp_path / "found", place, NAMES)
    assert lettering.family_for(NAMES[0]) == "Triangles"
    assert not np.array_equal(first, second)
    assert (keys, caplog.text) == ([[], []], "")


def test_a_tab_is_set_as_a_space(tmp_path):
    (tab, space), _ = drawn(tmp_path / "found", "title", ["Big\tCreek", "Big Creek"])
    assert np.array_equal(tab, space)


def test_a_name_of_wide_letters_is_cut_to_the_same_width():
    assert style.brief("一二三四五六七八九十百千", 20) == "一二三四五…九十百千"


@pytest.mark.usefixtures("no_fonts")
def test_a_reports_captions_explain_the_stand_ins(tmp_path):
    stock().rename(columns={"sst": "水温"}).to_csv(tmp_path / "stock.csv", index=False)
    for arguments, name in [
        (["recruitment", ROOT / "tests/cases/cjk_name.csv"], "霧鱗川"),
        (["forecast", "stock.csv", "--covariates", "水温"], "水温"),
        (["subsets", "stock.csv", "--response", "recruits", "--predictors", "水温,flow"], "水温"),
    ]:
        done = salmonrun(*arguments, cwd=tmp_path)
        assert (done.returncode, done.stderr) == (0, "")
        assert f"[name 1] stands for {name}." in Page(tmp_path / arguments[0] / "report.html").text
        assert_sound(tmp_path / arguments[0] / "report.html")
