import contextlib
import csv
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from salmonrun.tables import limits
from salmonrun.tables.choices import Choices
from salmonrun.tables.columns import BROOD_YEAR, RECRUITS, Role
from salmonrun.tables.errors import InputError
from salmonrun.tables.reading import read_table
from salmonrun.tables.store import read_result, replacing, write_result
from salmonrun.tables.years import index_by_year, spans

ROLES = [BROOD_YEAR, RECRUITS, Role("sst", signed=True)]
HEAD = "brood_year,recruits,sst\n"
CLEAN = HEAD + "1990,19403,9.35\n1991,,-0.5\n"
VALUES = [[1990, 19403, 9.35], [1991, np.nan, -0.5]]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "stock.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        table = read_table(path, ROLES, Choices(**options))
        return index_by_year(
            path, table.frame, "brood_year"
        ).reset_index(), table.notes + table.warnings

    return read


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]),
        ("Río Baker\n" + CLEAN).encode("cp1252"),
        *(CLEAN.replace("\n", ending) for ending in ["\r\n", "\r", ",\n", "\n\n,,\n"]),
        *(CLEAN.replace(",", delimiter) for delimiter in [";", "\t", " , ", "|"]),
        *(CLEAN.replace(",,", f",{text},") for text in ["NA", "NA ", "n/a", "-", "-99", "-999"]),
        *(CLEAN.replace("19403", text) for text in ['"19,403"', "19 403", "1.9403E+04"]),
        CLEAN.replace("1991", "1991*").replace("19403", "19403 b"),
        CLEAN.replace("1990", "1990.0").replace("-", "−"),
        "brood_year;recruits;sst\n1990;19.403;9,35\n1991;;-0,5\n",
        HEAD + '1990,19403,"9,35"\n1991,,"-0,5"\n',
        "Queets coho, wild\nYear,1990\n\n" + CLEAN + "Total,19403,\n1 Source: agency, 2019\n",
        CLEAN + "Mean,19403,4.4\nSD,0,7\n1990-1991 average,19403,4.4\n1991 returns are not in\n",
        ",SST,Notes,Return,Brood Year\n,-0.5,open,,1991\n,9.35,,19403,1990\n",
        'brood_year,recruits,sst,notes\n1990,19403,9.35,"wet,\nthen dry,\nthen wet"\n1991,,-0.5,\n',
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(read, content):
    np.testing.assert_array_equal(read(content)[0], VALUES)


def test_a_workbook_and_its_choice_of_sheet(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Queets"], ["BY", "rec", "sst"], [1990, 19403, 9.35], [1991, None, -0.5]]:
        book.active.append(row)
    book.save(path := tmp_path / "stock.xlsx")
    np.testing.assert_array_equal(read_table(path, ROLES).frame, VALUES)
    book.create_sheet("Notes").append(["about"])
    book.save(path)
    np.testing.assert_array_equal(read_table(path, ROLES, Choices(sheet="Sheet")).frame, VALUES)
    with pytest.raises(InputError, match=r"Sheet, Notes.*--sheet"):
        read_table(path, ROLES)


def test_what_was_left_out_or_renamed_is_noted(read):
    _, notes = read("Title\n" + CLEAN.replace("recruits", "Return") + "A footnote\n")
    assert notes == [
        "Column “Return” is recruits.",
        "Left out above the header: row 1.",
        "Left out as footnotes, summaries or blanks: row 5.",
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        (HEAD, "no rows of numbers"),
        (b"\x89PNG\x00\x00\x01\x81", "neither text nor"),
        (b"\xd0\xcf\x11\xe0\x00\x00\x00\x00\x81", "not a whole xls"),
        (b"PK\x03\x04cut", "not a whole xlsx"),
        (CLEAN.replace("19403", "many"), "row 2, column recruits: “many” is not a number"),
        (CLEAN.replace("19403", "1e999"), "not a number"),
        (CLEAN.replace("19403", "-5"), "row 2, column recruits: -5 is negative"),
        (CLEAN.replace("19403", "19,403"), "row 2 has 4 cells"),
        (CLEAN.replace("19403", '"19403'), "row 2: a quotation mark"),
        (CLEAN.replace("9.35", "-999"), "row 2, column sst.*missing value"),
        (CLEAN.replace("9.35", '"9,35"'), "mixes decimal marks"),
        (CLEAN.replace("1991", "1990"), "1990 is in rows 2, 3"),
        (CLEAN.replace("1991", "1991.5"), "row 3: brood_year is 1991.5"),
        (CLEAN.replace("1991", "1991?"), "row 3, column brood_year"),
        (CLEAN.replace("19403", "19k"), "“19k” is not a number"),
        (CLEAN.replace("1991", ""), "row 3: brood_year is empty"),
        (CLEAN.replace("recruits", "adults"), "no column recruits.*adults.*--column"),
        ("by,rec,Return,sst\n1990,1,2,3\n", "rec and Return could each be recruits"),
        ("by;rec;sst\n1990;19.403;3\n", "row 2.*19.403.*--decimal"),
    ],
)
def test_an_unclear_table_is_refused_by_its_cause(read, content, message):
    with pytest.raises(InputError, match=f"stock.csv.*{message}"):
        read(content)


def test_options_settle_what_the_file_leaves_open(read):
    content = "by;rec;Return;sst\n1990;1;19.403;3\n"
    for decimal, expected in [("comma", 19403), ("point", 19.403)]:
        years, _ = read(content, columns={"recruits": "return"}, decimal=decimal)
        assert years.recruits[0] == expected


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.sampled_from([b"", HEAD.encode()]), st.binary() | st.text('019,.;"\n-e ').map(str.encode))
def test_any_bytes_give_a_table_or_a_clear_error(tmp_path_factory, head, content):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes(head + content)
    with contextlib.suppress(InputError):
        years = index_by_year(path, read_table(path, ROLES).frame, "brood_year")
        assert years.index.is_unique
        assert not (years.recruits < 0).any()


def written(value, decimal, grouped):
    text = f"{value:,.2f}" if grouped else f"{value:.2f}"
    return text.translate(str.maketrans(",.", ".,")) if decimal == "," else text


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(
    counts=st.lists(st.none() | st.integers(0, 10**9), min_size=2, max_size=8),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252", "xlsx"]),
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", ",,"]),
    newline=st.sampled_from(["\n", "\r\n", "\r"]),
    missing=st.sampled_from(["", "NA", "NA ", "n/a", "-", "-99", "-999"]),
    header=st.sampled_from([["Brood Year", "Return"], [" BY", "rec "], ["BROOD_YEAR", "recruits"]]),
    quirks=st.sets(st.sampled_from(["grouped", "title", "footnote", "gaps", "floats", "reversed"])),
)
def test_a_table_saved_in_any_of_the_usual_ways_reads_back_the_same(
    tmp_path_factory, counts, encoding, marks, newline, missing, header, quirks
):
    truth = {1990 + i: count if count is None else count / 100 for i, count in enumerate(counts)}
    delimiter, decimal = marks if encoding != "xlsx" else ",."
    rows = [
        [
            f"{year}{decimal}0" if "floats" in quirks else year,
            missing if value is None else written(value, decimal, "grouped" in quirks),
        ]
        for year, value in truth.items()
    ]
    rows = [header, *(rows[::-1] if "reversed" in quirks else rows)]
    if "gaps" in quirks:
        rows = [each for year, value in rows for each in (["", year, "", value], [])]
    rows = [["Río Baker coho"]] * ("title" in quirks) + rows
    rows += [["Source: the agency, 2020"]] * ("footnote" in quirks)
    path = tmp_path_factory.getbasetemp() / "saved"
    if encoding == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=delimiter, lineterminator=newline).writerows(rows)
    found = index_by_year(path, read_table(path, [BROOD_YEAR, RECRUITS]).frame, "brood_year")
    assert found.recruits.dropna().to_dict() == {y: v for y, v in truth.items() if v is not None}
    assert list(found.index) == list(truth)


@pytest.mark.parametrize(
    ("limit", "message"),
    [("MAX_ROWS", "rows or"), ("MAX_CELLS", "rows or"), ("MAX_BYTES", "over 0 MB")],
)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_table_past_a_limit_is_refused(tmp_path, monkeypatch, limit, message, suffix):
    table, path = pd.DataFrame({"year": [1990] * 3000, "rec": 12345}), tmp_path / f"big.{suffix}"
    (table.to_csv if suffix == "csv" else table.to_excel)(path)
    most = path.stat().st_size + (1 if suffix == "xlsx" else -1)  # a workbook passes until unpacked
    monkeypatch.setattr(limits, limit, most if limit == "MAX_BYTES" else 2000)
    with pytest.raises(InputError, match=message):
        read_table(path, [BROOD_YEAR, RECRUITS])


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("'=+-@;\t1.a", min_size=1))
def test_text_in_our_tables_is_no_formula_and_reads_back_the_same(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "text.csv"
    write_result(pd.DataFrame({"term": [text], text: 1}), path)
    assert read_result(path).to_dict("records") == [{"term": text, text: 1}]
    for cell in re.split("[,;\t\n]", path.read_text().replace('"', "")):
        assert not re.match("[=+@-]", cell) or re.fullmatch(r"-[\d.]+", cell)


def test_spans():
    assert spans([1995, 1990, 1991, 1992]) == "1990–1992, 1995"


def test_our_own_tables_read_back_to_the_last_bit(tmp_path):
    table = pd.DataFrame({"x": np.exp(np.random.default_rng(0).normal(0, 20, 5000)), "name": "NA"})
    write_result(table, tmp_path / "x.csv")
    pd.testing.assert_frame_equal(read_result(tmp_path / "x.csv"), table, check_exact=True)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (path := tmp_path / "scores.csv").write_text("old")
    with contextlib.suppress(OSError), replacing(path) as draft:
        draft.write_text("half")
        raise OSError
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_code_is_missing_where_no_other_value_is_negative_and_real_among_its_like(read):
    frame, notes = read(HEAD + "1990,1,9.35\n1991,1,-99\n")
    assert frame.sst.isna().tolist() == [False, True]
    assert "-99 is taken as a code for a missing value" in notes[0]
    assert read(HEAD + "1990,1,-80\n1991,1,-99\n1992,1,40\n")[0].sst[1] == -99
    with pytest.raises(InputError, match=r"row 3.*-99 looks like a code"):
        read(HEAD + "1990,1,-0.8\n1991,1,-99\n1992,1,0.4\n")


def test_other_columns_come_as_numbers_or_names_without_their_total(tmp_path):
    path = tmp_path / "sites.csv"
    path.write_text("site,,y,dam,x\nUpper Sauk,1,2,none,NA\nLower Sauk,2,3,NA,-1\nTotal,,5,,-1\n")
    table = read_table(path, [Role("y")], others=True)
    assert table.frame.fillna({"dam": "?", "x": 0}).to_dict("list") == {
        "site": ["Upper Sauk", "Lower Sauk"],
        "y": [2, 3],
        "dam": ["none", "?"],
        "x": [0, -1],
    }
    assert "Column 2 has no name, and is left out." in table.notes


def test_names_of_several_words_are_not_footnotes(tmp_path):
    (path := tmp_path / "sites.csv").write_text(
        "stock,side\nA,Upper Columbia\nB,Lower Columbia\nA note\n"
    )
    table = read_table(path, [Role("stock", holds="names")], others=True)
    assert list(table.frame.side) == ["Upper Columbia", "Lower Columbia"]


def test_a_column_that_could_also_play_a_part_is_named(read):
    frame, notes = read("brood_year,Return,recruits,sst\n1990,1,2,3\n")
    assert list(frame.recruits) == [2]
    assert "“Return” is not used as recruits" in notes[0]


def test_a_last_year_with_a_remark_is_refused_and_not_taken_for_a_summary(read):
    with pytest.raises(InputError, match="row 4"):
        read(CLEAN + "1992 (minimum count),5,1\n")
