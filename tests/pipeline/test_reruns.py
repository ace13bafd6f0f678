"""What a change reruns, in a copy of the project."""

import os

import pytest

from support import Checkout

TARGET = "reports/wang2009.html"
JUDGING = {"wang2009_values", "judge_claims", "judge_conclusions", "wang2009_report"}


@pytest.fixture(scope="module")
def editable(tmp_path_factory):
    checkout = Checkout(tmp_path_factory.mktemp("editable"))
    status, output = checkout.snakemake(TARGET, "--cores", "2")
    assert status == 0, output
    return checkout


@pytest.fixture
def edit(editable):
    """Change a file of the copy, keeping its date, and put it back afterwards."""
    saved = []

    def edit(name, old, new):
        path = editable.folder / name
        saved.append((path, text := path.read_text(), stat := path.stat()))
        assert old in text
        path.write_text(text.replace(old, new, 1))
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))

    yield edit
    for path, text, stat in reversed(saved):
        path.write_text(text)
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


@pytest.mark.parametrize(
    ("name", "old", "new", "rules"),
    [
        ("config.yaml", "# Every", "#  Every", set()),
        ("workflow/salmonrun/cli/app.py", "\n", "\n\n", set()),
        (
            "workflow/salmonrun/report/page.css",
            "\n",
            "\n\n",
            {"judge_conclusions", "wang2009_report"},
        ),
        (
            "workflow/salmonrun/report/style.mplstyle",
            "200",
            "100",
            {"forecast_figures", "wang2009_figures", "wang2009_report"},
        ),
        (
            "workflow/salmonrun/methods/forecast/fitting.py",
            "\n",
            "\n\n",
            {"forecast_fit", "forecast_figures", *JUDGING},
        ),
        ("data/wang2009/claims.csv", "73.1", "73.2", JUDGING - {"wang2009_values"}),
        (
            "config.yaml",
            "replicates: 10000",
            "replicates: 500",
            {
                "forecast_validate",
                "forecast_predict",
                "forecast_figures",
                "wang2009_coverages",
                "wang2009_figures",
                *JUDGING,
            },
        ),
    ],
)
def test_an_edit_reruns_what_depends_on_it_and_nothing_else(editable, edit, name, old, new, rules):
    edit(name, old, new)
    assert editable.pending(TARGET) == rules


def test_a_misspelt_key_stops_the_workflow_before_it_starts(editable):
    status, output = editable.snakemake("--config", "sede=2")
    assert status != 0
    assert "sede is not a setting" in output
    assert "Traceback" not in output


def test_tables_do_not_depend_on_cores_or_order(editable, tmp_path):
    other = Checkout(tmp_path)
    for target in ["results/wang2009/queets/scores.csv", TARGET]:
        assert other.snakemake(target, "--cores", "1")[0] == 0
    assert other.tables() == editable.tables()


def test_a_default_run_asks_for_no_public_file(editable):
    assert "public_files" not in editable.pending()
