"""Invented files in the forms that agencies keep. Each `a` is from numpy's line of ln(R/S) on S."""

import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from salmonrun import api
from salmonrun.methods.recruitment import ingestion
from salmonrun.tables.choices import Choices
from support import Page, salmonrun

CASES = Path(__file__).parents[1] / "cases"


def read(name, **choices):
    return ingestion.run(
        CASES / name, hatchery_success=0.5, last_brood=None, choices=Choices(**choices)
    )


def ricker(broods):
    line = np.polyfit(broods.spawners, np.log(broods.recruits / broods.spawners), 1)
    return len(broods), round(np.exp(line[1]), 4)


@pytest.mark.parametrize(
    ("name", "choices", "n", "a", "said"),
    [
        ("brood_table_year.csv", {}, 16, 3.0785, "Read as a brood table"),
        ("brood_table_total.csv", {}, 17, 3.7922, "Recruits are “Total Return”"),
        ("yearly_total_run.csv", {}, 17, 3.7953, "run is “Total Run”"),
        ("yearly_counts.csv", {}, 17, 4.3904, "rebuilt from yearly counts"),
        ("use_flag.csv", {}, 18, 3.2369, "--keep UseFlag=1"),
        ("use_flag.csv", {"keep": {"UseFlag": ["1"]}}, 15, 5.1657, "15 of 18"),
        ("ages_european.csv", {}, 16, 4.1135, "sum of 1.2, 1.3, 2.2 and 2.3"),
        ("ages_a_european.csv", {}, 16, 3.8719, "unfinished"),
        ("ages_r_european.csv", {}, 16, 2.8348, "unfinished"),
        ("ages_a_total.csv", {}, 17, 3.5299, "unfinished"),
        ("ages_recruits.csv", {}, 17, 3.5556, "unfinished"),
        ("two_header_rows.csv", {}, 16, 3.9030, "Rows 1–2 are one header"),
        ("units_row.csv", {}, 16, 4.1043, "units"),
        ("nd_for_missing.csv", {}, 14, 3.4016, "without spawners or recruits"),
        ("space_aligned.txt", {}, 16, 4.3781, ""),
        ("r_row_names.txt", {}, 16, 3.4969, "R’s row name"),
        ("tab_thousands.txt", {}, 16, 2.9463, "thousands"),
        ("old_workbook.xls", {}, 16, 3.0460, ""),
        ("decimal_comma.xlsx", {"decimal": "comma"}, 16, 3.8365, ""),
    ],
)
def test_one_stock(name, choices, n, a, said):
    found = read(name, **choices)
    assert ricker(found["broods"]) == (n, a)
    assert said in " ".join(found["notes"].note)


@pytest.mark.parametrize(
    ("name", "columns", "expected"),
    [
        ("stock_as_system.csv", {}, {"Marrow": 2.8093, "Tessel": 3.8744}),
        ("stock_as_river.csv", {}, {"Marrow": 2.9701, "Tessel": 3.7719}),
        ("stock_named_once.csv", {}, {"Marrow": 3.2348, "Tessel": 6.6172}),
        ("text_in_one_stock.csv", {}, {"Marrow": 3.7349, "Quillon": 7.6576}),
        (
            "two_species.csv",
            {"population": "species+stock"},
            {"Chum Marrow": 3.4562, "Coho Marrow": 3.9924, "Coho Tessel": 7.3862},
        ),
    ],
)
def test_several_stocks(name, columns, expected):
    stocks = read(name, columns=columns)["broods"].groupby("population")
    assert {name: ricker(rows) for name, rows in stocks} == {
        name: (12, a) for name, a in expected.items()
    }


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("use_flag.csv", "“UseFlag” may mark rows not to use"),
        ("two_species.csv", "--column population=species+stock"),
        ("text_in_one_stock.csv", "Tessel is left out. text_in_one_stock.csv, row"),
    ],
)
def test_a_warning_is_on_the_terminal_and_in_the_report(tmp_path, name, warning):
    for more in [["--no-report"], []]:
        done = salmonrun("recruitment", CASES / name, "--replicates", 100, *more, cwd=tmp_path)
        assert any(x.startswith("Warning") and warning in x for x in done.stdout.splitlines())
    assert warning in Page(tmp_path / "recruitment/report.html").text


def test_formulas_without_values_are_not_blanks():
    with pytest.raises(api.InputError, match=r"row \d+, column .*formula with no saved value"):
        read("formulas_not_cached.xlsx")


def test_rows_are_kept_alike_from_a_command_and_from_python(tmp_path):
    path = CASES / "use_flag.csv"
    salmonrun("recruitment", path, "--keep", "useflag=1.0", "--no-report", cwd=tmp_path)
    found = api.recruitment(path, keep={"UseFlag": 1}, report=False)
    assert (
        set(found.tables["fits"].n) == set(pd.read_csv(tmp_path / "recruitment/fits.csv").n) == {15}
    )
    assert not found.warnings
    with pytest.raises(api.InputError, match=r"no row in which UseFlag is “yes”\. It has “1”, “0”"):
        api.recruitment(path, keep={"UseFlag": "yes"})


def test_a_forecast_reads_a_brood_table_by_age_and_one_stock_of_several():
    table = pd.read_csv(CASES / "ages_a_total.csv", index_col=0)
    found = api.forecast(CASES / "ages_a_total.csv", report=False)
    assert "salmonrun outlook" in found.warnings[0]
    years = found.tables["years"]
    expected = table[["A3", "A4", "A5"]].sum(axis="columns", skipna=False)
    np.testing.assert_array_equal(years.recruits, expected)
    with pytest.raises(api.InputError, match="Choose one stock with --keep River=Marrow"):
        api.forecast(CASES / "stock_as_river.csv")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("brood_table_year.csv", ["Header: row 1", "spawners    ←  Escapement", "a brood table"]),
        ("old_workbook.xls", ["sheet “", "survival: "]),
        ("use_flag.csv", ["Not used: UseFlag", "Warning: Column “UseFlag”"]),
    ],
)
def test_inspect_says_how_a_file_is_read_and_its_commands_run(tmp_path, name, expected):
    said = salmonrun("inspect", CASES / name, cwd=tmp_path).stdout
    assert not list(tmp_path.iterdir())
    assert [text for text in expected if text not in said] == []
    commands = [
        shlex.split(x, comments=True) for x in said.splitlines() if x[:12] == "  salmonrun "
    ]
    assert "recruitment" in [command[1] for command in commands]
    for command in commands:
        assert salmonrun(*command[1:], "--no-report", cwd=tmp_path).returncode == 0


def test_inspect_calls_a_brood_tables_years_brood_years_for_every_method(tmp_path):
    said = salmonrun("inspect", CASES / "ages_european.csv", cwd=tmp_path).stdout
    assert "As outlook would read it" in said
    assert "return_year" not in said
