"""What the tests share: the paper's data, R's answers, and ways to run the product."""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest

from salmonrun.cli.app import main
from salmonrun.project import DATA, ROOT

TABLE1 = DATA / "wang2009/table1.csv"
COVARIATES = ["AnnTemp", "WinFlow", "SSTAMJ", "UpwellAMJ", "SLPAMJ"]


def reference(name):
    """One of the tables that the R scripts in `reference/` wrote."""
    return pd.read_csv(Path(__file__).parent / "reference" / f"{name}.csv")


def stock(n=30, seed=0, noise=0.15):
    """A simulated stock whose recruits follow model 3B, with an effect of `sst` but not `flow`."""
    rng = np.random.default_rng(seed)
    smolts, sst = rng.uniform(1e5, 4e5, n), rng.normal(11, 1, n)
    recruits = np.exp(8 + 5e-6 * smolts - 0.6 * (sst - 11) + rng.normal(0, noise, n))
    return pd.DataFrame(
        {
            "brood_year": np.arange(1990, 1990 + n),
            "recruits": recruits.round(),
            "spawners": rng.uniform(2e3, 9e3, n).round(),
            "smolts": smolts.round(),
            "sst": sst.round(2),
            "flow": rng.normal(100, 20, n).round(1),
        }
    )


def salmonrun(*arguments, cwd="."):
    """Run the console command in this process, which spares each test the imports."""
    out, errors = io.StringIO(), io.StringIO()
    with (
        patch.object(sys, "argv", ["salmonrun", *map(str, arguments)]),
        contextlib.chdir(cwd),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(errors),
        pytest.raises(SystemExit) as end,
    ):
        main()
    return subprocess.CompletedProcess(arguments, end.value.code, out.getvalue(), errors.getvalue())


class Folder:
    """A folder in which the workflow runs, as `salmonrun run` runs it."""

    def __init__(self, folder):
        self.folder, self.environment = folder, dict(os.environ)
        self.command = [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile")]

    def seeded_from(self, other):
        """Start from another folder's results, so that only what differs is built."""
        for name in ["results", "reports", ".snakemake"]:
            if (other / name).exists():
                shutil.copytree(other / name, self.folder / name)
        return self

    def start(self, *arguments):
        return subprocess.Popen(
            [*self.command, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def snakemake(self, *arguments):
        with self.start(*arguments) as process:
            output = process.communicate()[0]
        return process.returncode, output

    def build(self, *arguments):
        status, output = self.snakemake(*arguments)
        assert status == 0, output
        return self

    def pending(self, *arguments):
        """The rules that a run would execute."""
        status, output = self.snakemake("--dry-run", *arguments)
        assert status == 0, output
        return set(re.findall(r"^ *(?:local)?rule (\w+):", output, re.MULTILINE)) - {"all"}

    def tables(self):
        results = self.folder / "results"
        return {path.relative_to(results): path.read_bytes() for path in results.rglob("*.csv")}


class Checkout(Folder):
    """A copy of the project, whose code and data a test may edit."""

    def __init__(self, folder):
        super().__init__(folder)
        for name in ["workflow", "data", "profiles"]:
            shutil.copytree(ROOT / name, folder / name)
        for name in ["Snakefile", "config.yaml"]:
            shutil.copy(ROOT / name, folder)
        self.command = self.command[:3]
        self.environment["PYTHONPATH"] = str(folder / "workflow")


def needs(*programs):
    """Skip a test where a program is absent, except in CI, which installs them."""
    absent = [name for name in programs if not shutil.which(name)]
    skip = bool(absent) and not os.environ.get("SALMONRUN_CI")
    return pytest.mark.skipif(skip, reason=f"needs {', '.join(absent)}")


class Page(HTMLParser):
    """A report's elements, and its text without the listings of code."""

    def __init__(self, path):
        super().__init__()
        self.elements, self._text, self._in_code = [], [], False
        self.unfolded, self.unfolded_images, self._open = [], 0, []  # what shows before any click
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join("".join(self._text).split())
        self.ids = [a["id"] for _, a in self.elements if "id" in a]

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))
        self._in_code |= tag == "pre"
        self.unfolded_images += tag == "img" and not self._open
        if tag in {"head", "details", "summary"}:
            self._open.append(tag)

    def handle_endtag(self, tag):
        self._in_code &= tag != "pre"
        if tag in {"head", "details", "summary"}:
            self._open.pop()

    def handle_data(self, data):
        if self._open in ([], ["details", "summary"]):
            self.unfolded += [word for word in data.split() if re.search(r"\w", word)]
        if not self._in_code:
            self._text.append(data)


def assert_sound(path):
    """The page needs nothing else to open, its links land, and its images have alt text."""
    page = Page(path)
    pages = {"": page}
    assert len(page.ids) == len(set(page.ids))
    assert not re.search(r"\b(nan|NaN|inf|Undefined)\b", page.text)
    for tag, attributes in page.elements:
        assert tag != "script" or "src" not in attributes
        if tag == "img":
            assert attributes["src"].startswith("data:image/png")
            assert len(attributes["alt"]) > 30
        if tag == "a":
            file, _, anchor = attributes["href"].partition("#")
            assert not file or (path.parent / file).exists(), file
            if anchor.startswith("row="):
                lines = (path.parent / file).read_bytes().count(b"\n")
                assert 1 < int(re.split("[=;-]", anchor)[-1]) <= lines, attributes["href"]
            elif anchor:
                if file not in pages:
                    pages[file] = Page(path.parent / file)
                assert anchor in pages[file].ids, anchor
