"""A user's studies: as commands, from Python, and in the workflow."""

import csv
import inspect
import re
import shlex
import subprocess
import sys

import pandas as pd
import pytest
import yaml

from salmonrun import api
from salmonrun.cli import method as cli
from salmonrun.methods.catalogue import METHODS
from salmonrun.methods.examples import example
from salmonrun.methods.outlook.example import example as simulated_runs
from salmonrun.pipeline.options import settings_of
from support import Folder, Page, assert_sound, salmonrun

NAMES = ["<script>alert(1)</script>", "=SUM(A1)", "$x^$ {y}", "a;@b", "../x", "Río Baker"]
FILE = "a; $(touch pwned) {x} 'Río'.csv"
TITLE = "<script>alert(1)</script> & $x$ {{ 7 * 7 }}"


def hostile():
    """For each method: tables, and options, in which every name that a user chooses is awkward."""
    basins, stock = example("habitat"), example("recruitment")["recruitment"]
    stocks = dict(zip(basins["attributes"].population, NAMES, strict=False))
    terms = dict(
        zip(["sst", "flow", "stream_km", "forest", "log_return", "spawners"], NAMES, strict=True)
    )
    tags = example("survival")["survival"]
    runs = [simulated_runs("outlook")[name] for name in ["outlook", "spawners"]]
    runs = [table.replace(dict(zip(table.stock.unique(), NAMES, strict=False))) for table in runs]
    return {
        "outlook": (dict(zip(["data", "spawners"], runs, strict=True)), {"jacks": ["1.1"]}),
        "goals": ({"data": pd.concat(stock.assign(population=name) for name in NAMES[:2])}, {}),
        "forecast": (
            {
                "data": example("forecast")["forecast"].rename(
                    columns={"sst": NAMES[1], "flow": NAMES[2]}
                )
            },
            {"covariates": NAMES[1:3], "replicates": 100, "hindcast_years": 4},
        ),
        "subsets": (
            {
                "data": example("subsets")["subsets"]
                .rename(columns=terms)
                .assign(site=(NAMES[:2] * 13)[1:])
            },
            {"response": "../x", "label": "brood_year", "replicates": 100},
        ),
        "habitat": (
            {
                "data": basins["habitat"].replace(stocks),
                "attributes": basins["attributes"]
                .replace(stocks)
                .rename(columns={"forest": NAMES[1]}),
                "predict": basins["new_basins"]
                .assign(population=NAMES[:2])
                .rename(columns={"forest": NAMES[1]}),
            },
            {"fixed": ["stream_km"]},
        ),
        "recruitment": (
            {"data": pd.concat(stock.assign(population=name) for name in NAMES[:4])},
            {"replicates": 100, "last_brood": 2020},
        ),
        "viability": ({}, {"models": ["ricker"], "variances": [0.4], "replicates": 200}),
        "survival": (
            {"data": pd.concat(tags.assign(**{"=by": n}) for n in NAMES[:2])},
            {"by": ["=by"]},
        ),
        "landscape": ({}, {"reps": 2, "method": "thesis"}),
    }


def assert_inert(folder, report):
    """No cell is a formula, whichever delimiter a spreadsheet expects, and the page is sound."""
    for path in folder.rglob("*.csv"):
        cells = [cell for row in csv.reader(path.read_text().splitlines()) for cell in row]
        parts = [part for cell in cells for part in cell.split(";")]
        assert not [part for part in parts if re.match(r"[=+@]|-(?![\d.]|inf$)", part)], path
    assert_sound(report)


def command(method, files, chosen):
    words = [method, *([files["data"]] if files else [])]
    for name, value in ({k: v for k, v in files.items() if k != "data"} | chosen).items():
        text = ",".join(map(str, value)) if isinstance(value, list) else value
        words.append(f"--{name.replace('_', '-')}={text}")
    return words


def saved(folder, method):
    tables, chosen = hostile()[method]
    for key, table in tables.items():
        table.to_csv(folder / f"{method} {key} {FILE}", index=False)
    return {key: f"{method} {key} {FILE}" for key in tables}, chosen


@pytest.mark.parametrize("method", METHODS)
def test_a_call_gives_the_commands_tables_and_names_stay_text(tmp_path, method):
    files, chosen = saved(tmp_path, method)
    done = salmonrun(*command(method, files, chosen), cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert_inert(tmp_path / method, tmp_path / method / "report.html")
    result = getattr(api, method)(**hostile()[method][0], **chosen, out=tmp_path / "call")
    for name in set(result.tables) - {"notes"}:
        assert (tmp_path / f"call/{name}.csv").read_text() == (
            tmp_path / method / f"{name}.csv"
        ).read_text()
    assert result.findings[0] in done.stdout
    assert {path.name for path in tmp_path.iterdir()} == {method, "call", *files.values()}
    if method == "recruitment":
        assert list(result.tables["fits"].population.unique()) == NAMES[:4]


@pytest.mark.parametrize("method", METHODS)
def test_a_commands_options_and_their_defaults_are_those_of_a_study(method):
    parameters = inspect.signature(cli.command(METHODS[method])).parameters
    own = {"file", "out", "seed", "no_report", "response", *(f.key for f in METHODS[method].files)}
    defaults = {name: each.default for name, each in parameters.items() if name not in own}
    needed = {"response": "y"} if method == "subsets" else {}
    assert settings_of(method, defaults | needed) == settings_of(method, needed)
    assert f"Example: salmonrun {method}" in " ".join(salmonrun(method, "--help").stdout.split())


@pytest.mark.parametrize("method", ["forecast", "subsets", "habitat", "recruitment", "survival"])
def test_the_example_runs_as_it_says(tmp_path, method):
    next_step = salmonrun("example", method, cwd=tmp_path).stdout.splitlines()[-1]
    done = salmonrun(*shlex.split(next_step)[1:], cwd=tmp_path)
    assert done.stdout.splitlines()[-1] == f"Report: {method}/report.html"
    (tmp_path / f"example_{method}.csv").write_text("mine")
    assert salmonrun("example", method, cwd=tmp_path).returncode == 2
    assert (tmp_path / f"example_{method}.csv").read_text() == "mine"


@pytest.mark.parametrize(
    "arguments", [["--help"], ["habitat", "--help"], ["forecast"], ["example", "x"]]
)
def test_help_and_usage_errors_import_nothing_scientific(arguments):
    script = "from salmonrun.cli.app import main; main()"
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-c", script, *arguments],
        capture_output=True,
        text=True,
        check=False,
    )
    assert "Usage" in done.stdout + done.stderr
    assert not re.search(r"\| +(numpy|pandas|scipy|matplotlib)\n", done.stderr)


def test_a_call_refuses_a_seed_that_the_command_would():
    with pytest.raises(api.InputError, match="seed cannot be -1"):
        api.viability(seed=-1)


def test_a_stock_that_is_left_out_is_explained_without_a_temporary_path():
    broods = example("recruitment")["recruitment"]
    stocks = pd.concat([broods.assign(stock="A"), broods.iloc[[0, 0, 1]].assign(stock="B")])
    (reason,) = api.recruitment(stocks).tables["unusable"]["reason"]
    assert re.fullmatch(r"data.csv: brood_year \d+ is in rows .* Keep one row a year.", reason)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "config"),
    [
        ("results/coho/rows.csv", "studies: [{name: coho, method: recruitment, data: %s}]"),
        ("results/wang2009/queets/years.csv", "wang2009: {originals: %s}"),
    ],
)
def test_a_file_that_a_job_would_overwrite_is_refused_and_kept(tmp_path, file, config):
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text("mine")
    (tmp_path / "config.yaml").write_text(config % file)
    status, output = Folder(tmp_path).snakemake()
    assert (status, (tmp_path / file).read_text()) == (2, "mine")
    assert f"{file} is in a folder of results" in output


def test_a_call_names_its_faults_and_keeps_a_named_index():
    stock = example("recruitment")["recruitment"]
    with pytest.raises(api.InputError, match="Did you mean replicates"):
        api.recruitment(stock, replicats=100)
    with pytest.raises(api.InputError, match=r"^data\.csv, row 2, column spawners: -1 is negative"):
        api.recruitment(stock.assign(spawners=-1).set_index("brood_year"))


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"name": "../x"}, "letters, digits"),
        ({"name": "Index"}, "has that name"),
        ({"name": "wang2009"}, "has that name"),
        ({"name": "forecast_fit"}, "has that name"),
        ({"method": "magic"}, "Use one of forecast"),
        ({"titel": "x"}, "Did you mean title"),
        ({"settings": {"risk": 2}}, "Study mine: risk cannot be 2"),
        ({"method": "forecast"}, "needs a file as data"),
        ({"method": "forecast", "data": "absent.csv"}, "absent.csv, is not a file"),
    ],
)
@pytest.mark.slow
def test_a_bad_study_is_refused_before_anything_runs(tmp_path, entry, message):
    study = {"name": "mine", "method": "viability"} | entry
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump({"studies": [study]}))
    status, output = Folder(tmp_path).snakemake("--configfile", "mine.yaml")
    assert (status, "Traceback" in output) == (2, False)
    assert message in output


@pytest.mark.slow
def test_the_workflow_gives_each_commands_tables(tmp_path):
    checkout, studies = Folder(tmp_path), []
    for method in METHODS:
        files, chosen = saved(tmp_path, method)
        assert (
            salmonrun(
                *command(method, files, chosen), "--out", f"out/{method}", cwd=tmp_path
            ).returncode
            == 0
        )
        studies.append(
            {"name": f"my-{method}", "method": method, "title": TITLE, "settings": chosen, **files}
        )
    (tmp_path / "mine.yaml").write_text(yaml.safe_dump({"studies": studies}))
    status, output = checkout.snakemake(*(s["name"] for s in studies), "--configfile", "mine.yaml")
    assert status == 0, output
    for method in METHODS:
        ours = {
            path.name: path.read_bytes()
            for path in tmp_path.glob(f"results/my-{method}/**/*.csv")
            if path.parent.name != "chunks"
        }
        assert ours == {
            path.name: path.read_bytes() for path in tmp_path.glob(f"out/{method}/*.csv")
        }
        assert_sound(tmp_path / f"reports/my-{method}.html")
        assert TITLE in Page(tmp_path / f"reports/my-{method}.html").text
    assert not list(tmp_path.rglob("pwned"))


def test_the_index_lists_a_study(built, tmp_path):
    assert salmonrun("example", "viability", cwd=tmp_path).returncode == 0
    Folder(tmp_path).seeded_from(built.folder).build("--configfile", "example_viability.yaml")
    assert_sound(tmp_path / "reports/index.html")
    assert "example_viabilityviability The abundance" in Page(tmp_path / "reports/index.html").text
