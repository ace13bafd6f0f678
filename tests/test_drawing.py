import io
import sys

import numpy as np
import pytest
from PIL import Image

from salmonrun.report import progress, style


def plain(axes):
    axes.plot([0, 1], [0, 1])


def legend(axes):
    for i in range(6):
        axes.plot([0, 100_000], [0, 0.0125 * i], label=f"Series {i}")
    axes.set_xlim(0, 100_000)


def rows(axes):
    axes.barh(range(30), 1000 * np.arange(30))
    axes.set_xlim(0, 30_500)
    style.named_rows(axes, [f"A long name for row {i}" for i in range(30)])


def millions(axes):
    axes.plot([0, 3e7], [0, 3e7])


def note(axes):
    axes.annotate("Beyond the corner", (1, 1), ha="center")


def colour_bar(axes):
    axes.figure.colorbar(axes.scatter([0, 1], [0, 1], c=[0, 1]), label="Colour")


@pytest.mark.parametrize("draw", [plain, legend, rows, millions, note, colour_bar])
def test_a_panel_is_laid_out_as_by_matplotlibs_constrained_layout(draw, tmp_path):
    panels, twins = style.Panels(), style.Panels()
    ours, theirs = (p.add("a", title="Title", x="X", y="Y", alt="Δ ≤ 2") for p in [panels, twins])
    draw(ours)
    draw(theirs)
    panels.save(tmp_path / "figures")
    if draw is legend:
        theirs.figure.legend(loc="outside lower center", ncols=2)
    theirs.figure.savefig(io.BytesIO())
    assert ours.get_position().extents == pytest.approx(theirs.get_position().extents, abs=0.02)
    with Image.open(tmp_path / "figures/a.png") as image:
        assert (image.width, image.info["Description"]) == (740, "Δ ≤ 2")
        pixels = np.asarray(image)
    assert (pixels[[0, -1]] == 255).all()  # nothing is cut off
    assert (pixels[:, [0, -1]] == 255).all()


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(is_terminal, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stderr := io.StringIO())
    monkeypatch.setattr(stderr, "isatty", lambda: is_terminal)
    monkeypatch.setattr(progress, "DELAY", 0)
    assert list(progress.progress("abc", "Fitting", "stock")) == ["a", "b", "c"]
    assert "Fitting" in stderr.getvalue() if is_terminal else not stderr.getvalue()
