"""The manual's commands run, its links land, and its tables are the code's and the baselines'."""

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
CONCLUSIONS = (ROOT / "docs/conclusions.md").read_text()
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
HEADINGS = ["Example", "Reading the result", "The model", "Limits", "Options"]
PRINTED = {}


def run(words, folder):
    """What a command prints. A method runs in full, once, and the workflow is only planned."""
    if words[0] == "snakemake" or words[:2] == ["salmonrun", "run"]:
        Folder(folder).build(*words[1 + (words[0] == "salmonrun") :], "--dry-run")
    elif words[0] == "salmonrun":
        if words[1] == "example" or tuple(words) not in PRINTED:
            done = salmonrun(*words[1:], cwd=folder)
            assert done.returncode == 0, done.stderr
            PRINTED[tuple(words)] = done.stdout
        return PRINTED[tuple(words)]
    elif words[0] == "make":
        target = next((word for word in words[1:] if "=" not in word), "all")
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()
    return ""


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_commands_run(page, tmp_path):
    for name in ["data", "profiles"]:
        (tmp_path / name).symlink_to(ROOT / name)
    printed = ""
    for language, code in BLOCK.findall(page.read_text()):
        if language == "yaml" and code.startswith("# "):
            (tmp_path / code.split()[1]).write_text(code)
        elif language == "python" and code.startswith("import"):
            with contextlib.chdir(tmp_path):
                exec(code, {})
        elif language == "sh":
            for line in code.splitlines():
                printed += run(shlex.split(line, comments=True), tmp_path)
        elif language == "text":
            for line in code.splitlines():
                assert line in printed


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


@pytest.mark.parametrize("method", METHODS)
def test_a_methods_page_has_the_usual_shape(method):
    text = (ROOT / f"docs/{method}.md").read_text()
    assert options.BLOCK.search(text)
    assert re.match(r"# .*\n\n\*\*[^*]+\?\*\*", text), "It opens with a question in bold"
    assert re.findall(r"^## (.*)", text, re.MULTILINE) == HEADINGS


def test_the_readme_has_a_question_for_each_method():
    asked = re.findall(r"\? \| \[`salmonrun (\w+)`\]\(docs/\1\.md\)", README)
    assert sorted(asked) == sorted(METHODS)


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


def test_the_readmes_verdicts_are_the_baselines():
    rows = re.findall(r"^\| \[(\w+).* (\d{4})\]\(.*?\| (.*?) \|", README, re.MULTILINE)
    verdicts = {"hold": "holds", "fail": "fails"}
    shown = {
        (f"{author.lower()}{year}", verdicts.get(word, word)): int(count)
        for author, year, cell in rows
        for count, word in re.findall(r"(\d+) (\w+)", cell)
    }
    expected = pd.read_csv(ROOT / "data/baselines/conclusions.csv")
    assert shown == expected.value_counts(["paper", "verdict"]).to_dict()


def test_the_listed_conclusions_are_the_baselines():
    rows = re.findall(
        r"^\| (.*) \| \*\*(\w+)\*\*[^|;]*(?:; later years: (\w+))? \| (.*) \|$",
        CONCLUSIONS,
        re.MULTILINE,
    )
    expected = pd.read_csv(ROOT / "data/baselines/conclusions.csv", keep_default_na=False)
    assert rows == list(expected[["statement", "verdict", "later", "reason"]].itertuples(False))


def test_the_counts_of_claims_are_the_baselines():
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
    rows = re.findall(r"^\| (\w+).* (\d{4}) \|((?: \d+ \|){5}.*)$", CONCLUSIONS, re.MULTILINE)
    shown = {
        f"{author.lower()}{year}": list(map(int, re.findall(r"\d+", cells)))
        for author, year, cells in rows
    }
    assert shown == counts.T.to_dict("list")
