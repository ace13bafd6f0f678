"""A new method, or a sixth paper, is new files and one line in a list. Here is a toy of each."""

import importlib
import inspect
import subprocess
import sys

import pandas as pd
import pytest

from salmonrun.methods.catalogue import METHODS
from support import Checkout, Page

METHOD = {
    "__init__.py": """
from typing import Annotated
from salmonrun.methods.declaration import Example, Method, Stage, drawing, main_table
from salmonrun.methods.study import Help, Settings

class Tally(Settings):
    times: Annotated[int, Help("What to multiply the sum by.")] = 1

METHOD = Method(
    __name__, "Add up the fish.", Tally, (main_table("Counts."),),
    (Stage("add", "adding", reads_files=True, writes="total"),), drawing(reads="total"), Example(),
)""",
    "adding.py": """
from pathlib import Path
import pandas as pd

def run(source: Path, *, times: int):
    return {"total": pd.DataFrame({"fish": [times * pd.read_csv(source).fish.sum()]})}""",
    "figures.py": """
import pandas as pd
from salmonrun.report.style import Panels

def run(total: pd.DataFrame):
    panels = Panels()
    panels.add("total", title="Fish", x="", y="", alt="All the fish.").bar([0], total.fish)
    return {"figures": panels}""",
    "report.py": """
from pathlib import Path
from salmonrun.methods.reporting import saying, study_report
from salmonrun.tables.store import Tables

def says(tables: Tables):
    return saying(tables, [f"There are {tables['total'].fish[0]} fish."], [])

def run(source: Path, tables: Tables, figures: Path, *, settings: dict):
    return study_report(__name__, [source], settings, says(tables))""",
    "report.html": '{% extends "report/page.shell.html" %}',
}
PAPER = {
    "workflow/salmonrun/papers/toy2020/__init__.py": "",
    "workflow/salmonrun/papers/toy2020/studies.py": """
from salmonrun.methods.study import PaperSettings

class Toy(PaperSettings):
    fish: int = 7""",
    "workflow/salmonrun/papers/toy2020/values.py": """
from salmonrun.claims.values import Value, table

def run(*, fish: int):
    return {"recomputed": table([Value("count", fish)])}""",
    "workflow/salmonrun/papers/toy2020/report.py": """
from pathlib import Path
from salmonrun.papers.paper import paper_report
from salmonrun.tables.store import Tables

def run(tables: Tables, sources: list[Path], *, settings: dict):
    return paper_report(__name__, tables, sources, settings)""",
    "workflow/salmonrun/papers/toy2020/report.html": """{% extends "papers/paper.html" %}
{% set name, heading, citation, exhibits = "Toy 2020", "Seven fish", "A toy.", [] %}
{% block about_seven %}We counted them.{% endblock %}""",
    "workflow/rules/toy2020.smk": """
rule toy2020_values:
    output: recomputed="results/toy2020/recomputed.csv"
    log: "results/toy2020/logs/values.log"
    params: **stage("papers.toy2020.values", study="toy2020")
    shell: RUN_STAGE

rule toy2020_report:
    input:
        unpack(wiring.all_shipped("toy2020")),
        tables=tables("toy2020", "ledger conclusions deciding"),
    output: report="reports/toy2020.html", summary="results/toy2020/summary.csv"
    log: "results/toy2020/logs/report.log"
    params: **stage("papers.toy2020.report", wiring.all_shipped("toy2020"), study="toy2020")
    shell: RUN_STAGE
""",
    "data/toy2020/shipped.txt": "claims.csv\nconclusions.yaml",
    "data/toy2020/claims.csv": "paper,claim,source,statement,published,exact,evidence,kind,cause\n"
    "toy2020,count,Table 1,Fish,7,yes,paper_data,,",
    "data/toy2020/conclusions.yaml": "seven: "
    "{statement: There are seven., source: Abstract, claims: [count], rule: all}",
}


def extended(folder, files, catalogue, before, line):
    checkout = Checkout(folder)
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    path = folder / f"workflow/salmonrun/{catalogue}/catalogue.py"
    path.write_text(path.read_text().replace(f"\n{before}\n", f"\n    {line},\n{before}\n", 1))
    return checkout


@pytest.mark.slow
def test_a_new_method_has_a_command_a_function_rules_and_a_slurm_group(tmp_path):
    files = {f"workflow/salmonrun/methods/tally/{name}": text for name, text in METHOD.items()}
    checkout = extended(tmp_path, files, "methods", "]", '"salmonrun.methods.tally"')
    (tmp_path / "fish.csv").write_text("fish\n3\n4\n")
    code = """
from salmonrun import api
from salmonrun.cli.app import application
print(api.tally("fish.csv", times=2).findings)
application()(["tally", "fish.csv", "--times", "3"])"""
    said = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=checkout.environment, text=True
    )
    assert said.splitlines()[:2] == ["['There are 14 fish.']", "There are 21 fish."]
    (tmp_path / "mine.yaml").write_text(
        "studies: [{name: mine, method: tally, data: fish.csv, settings: {times: 4}}]"
    )
    mine = ["mine", "--configfile", "mine.yaml"]
    plan = checkout.snakemake(*mine, "--workflow-profile", "profiles/slurm", "--dry-run")[1]
    assert "Group job tally" in plan
    assert checkout.pending(*mine) == {"tally_add", "tally_figures", "tally_report", "mine"}
    checkout.build(*mine)
    assert pd.read_csv(tmp_path / "results/mine/total.csv").fish[0] == 28


@pytest.mark.slow
def test_a_sixth_paper_is_judged_and_has_a_target(tmp_path):
    line = '"toy2020": "salmonrun.papers.toy2020.studies:Toy"'
    checkout = extended(tmp_path, PAPER, "papers", "}", line)
    assert "toy2020_report" in checkout.pending()
    checkout.build("toy2020")
    assert (
        "holdson the paper’s own data There are seven."
        in Page(tmp_path / "reports/toy2020.html").text
    )
    checkout.build("toy2020", "--config", "toy2020={fish: 8}")
    assert pd.read_csv(tmp_path / "results/toy2020/conclusions.csv").verdict[0] == "fails"


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_a_declaration_gives_each_stage_just_what_its_function_takes(method):
    for stage in [*method.analysis, method.figures, method.report]:
        run = importlib.import_module(f"{method.package}.{stage.module}").run
        taken = inspect.signature(run).parameters.values()
        files = [file.parameter for file in method.files] * stage.reads_files
        assert {*stage.inputs(""), *files} == {p.name for p in taken if p.kind != p.KEYWORD_ONLY}
