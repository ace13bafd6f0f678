"""The sheets of an xlsx or xls workbook, as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from salmonrun.tables.errors import InputError
from salmonrun.tables.limits import check_bytes, check_size
from salmonrun.tables.texts import Rows, Stored, Unsaved, trim

XLSX, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
FORMULA = re.compile(rb"<(\w+:)?f[ >]")

Sheets = Iterator[tuple[str, Iterable[Iterable[Any]]]]


def is_workbook(content: bytes) -> bool:
    """Whether a file that starts so is a workbook."""
    return content.startswith((XLSX, XLS))


def read_sheets(path: Path, content: bytes, only: str | None = None) -> dict[str, Rows]:
    """The sheets that are not empty or, if the workbook has it, `only` that one."""
    kind = "xlsx" if content.startswith(XLSX) else "xls"
    try:
        with warnings.catch_warnings(action="ignore"):  # of formatting that cannot be kept
            found = dict(_xlsx(path, content) if kind == "xlsx" else _xls(content))
            if only in found:
                return {only: _rows(path, found[only])}
            return {name: rows for name, values in found.items() if (rows := _rows(path, values))}
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise InputError(
            f"{path} is not a whole {kind} workbook, or it has a password. Save it again."
        ) from error


def _rows(path: Path, values: Iterable[Iterable[Any]]) -> Rows:
    rows, cells = {}, 0
    for number, row in enumerate(values, 1):
        texts = list(map(_text, row))
        check_size(path, number, cells := cells + len(texts))
        if any(texts):
            rows[number] = texts
    return rows


def _text(value: Any) -> str:
    if isinstance(value, Unsaved):
        return value
    if isinstance(value, float):
        return Stored(int(value) if value.is_integer() and abs(value) < 1e15 else value)
    return "" if value is None else trim(str(value))


def _xlsx(path: Path, content: bytes) -> Sheets:
    import openpyxl  # noqa: PLC0415 (slow to import, and only workbooks need it)

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_bytes(path, sum(part.file_size for part in archive.infolist()))
        parts = (name for name in archive.namelist() if "worksheets/" in name)
        has_formulas = any(FORMULA.search(archive.read(name)) for name in parts)
    books = [
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for data_only in [True, False][: 1 + has_formulas]
    ]
    for pages in zip(*(book.worksheets for book in books), strict=True):
        for page in pages:
            page.reset_dimensions()  # some programs save wrong ones
        yield pages[0].title, _with_formulas(*pages) if has_formulas else pages[0].values


def _with_formulas(saved: Any, written: Any) -> Iterator[list[Any]]:
    """The values, but each formula that has none.

    A program that does no arithmetic saves a formula with no value, or every one with zero.
    """
    rows, results = [], set()
    for values, cells in zip(saved.rows, written.rows, strict=True):
        rows.append(pairs := list(zip(values, cells, strict=True)))
        results |= {value.value for value, cell in pairs if cell.data_type == "f"}
    is_stale = results == {0} and sum(c.data_type == "f" for row in rows for _, c in row) > 2
    for row in rows:
        yield [
            Unsaved(getattr(cell.value, "text", None) or cell.value)
            if cell.data_type == "f" and (is_stale or (value.value, value.data_type) == (None, "n"))
            else value.value
            for value, cell in row
        ]


def _xls(content: bytes) -> Sheets:
    import xlrd  # noqa: PLC0415

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    for page in book.sheets():
        yield page.name, (map(value, row) for row in page.get_rows())
