"""The manual's commands run, and its links land."""

import contextlib
import re
import shlex

import pandas as pd
import pytest
from docs import options
from typer.testing import CliRunner

from salmonrun.claims.verdicts import VERDICTS
from salmonrun.cli.app import application
from salmonrun.methods.catalogue import METHODS
from salmonrun.project import ROOT
from support import Folder, salmonrun

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
README = PAGES[0].read_text()
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
DONE = set()


def run(words, folder):
    """A method runs in full, once. The workflow is only planned, since other tests build it."""
    if words[0] == "snakemake" or words[:2] == ["salmonrun", "run"]:
        Folder(folder).build(*words[1 + (words[0] == "salmonrun") :], "--dry-run")
    elif words[0] == "salmonrun":
        if words[1] == "example" or tuple(words) not in DONE:
            done = salmonrun(*words[1:], cwd=folder)
            assert done.returncode == 0, done.stderr
        DONE.add(tuple(words))
    elif words[0] == "make":
        target = next((word for word in words[1:] if "=" not in word), "all")
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_commands_run(page, tmp_path):
    for name in ["data", "profiles"]:
        (tmp_path / name).symlink_to(ROOT / name)
    for language, code in BLOCK.findall(page.read_text()):
        if language == "yaml" and code.startswith("# "):
            (tmp_path / code.split()[1]).write_text(code)
        elif language == "python" and code.startswith("import"):
            with contextlib.chdir(tmp_path):
                exec(code, {})
        elif language == "sh":
            for line in code.splitlines():
                run(shlex.split(line, comments=True), tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_links_land(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize("method", METHODS)
def test_a_method_has_a_page(method):
    assert (ROOT / f"docs/{method}.md").is_file()


def test_the_listed_options_are_the_declared_ones():
    drifted = [page.name for page, text in options.pages().items() if page.read_text() != text]
    assert not drifted, "Run make docs"


@pytest.mark.parametrize("method", METHODS)
def test_the_listed_flags_are_those_of_the_help(method):
    def flags(text):
        return set(re.findall(r"--[a-z][a-z-]*", text))

    listed = flags(" ".join(row.usage for row in options.rows(method).values()))
    shown = CliRunner().invoke(application([method]), [method, "--help"], env={"COLUMNS": "200"})
    assert listed == flags(re.sub(r"\x1b\[[\d;]*m", "", shown.output)) - {"--help"}


def test_the_readmes_conclusions_are_the_baselines():
    rows = re.findall(
        r"^\| (.*) \| \*\*(\w+)\*\*[^|;]*(?:; later years: (\w+))? \| (.*) \|$",
        README,
        re.MULTILINE,
    )
    expected = pd.read_csv(ROOT / "data/baselines/conclusions.csv", keep_default_na=False)
    assert rows == list(expected[["statement", "verdict", "later", "reason"]].itertuples(False))


def test_the_readmes_counts_are_the_baselines():
    claims = pd.read_csv(ROOT / "data/baselines/public.csv").query(
        "origin == 'paper' and repeats.isna()"
    )
    sums, results = (
        claims[(claims.evidence == "arithmetic") == is_sum] for is_sum in [True, False]
    )
    counts = pd.crosstab(results.paper, results.verdict)[list(VERDICTS)]
    counts[["agree", "of"]] = (
        (sums.verdict == "reproduced").groupby(sums.paper).agg(["sum", "size"])
    )
    rows = re.findall(r"^\| (\w+).* (\d{4}) \|((?: \d+ \|){5}.*)$", README, re.MULTILINE)
    shown = {
        f"{author.lower()}{year}": list(map(int, re.findall(r"\d+", cells)))
        for author, year, cells in rows
    }
    assert shown == counts.T.to_dict("list")
