"""From the bytes of a text file or a workbook to rows of trimmed text."""

import codecs
import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

from salmonrun.tables.aligned import is_spaced, split_on_spaces
from salmonrun.tables.errors import InputError
from salmonrun.tables.limits import check_bytes, check_size
from salmonrun.tables.texts import Rows, trim
from salmonrun.tables.workbooks import is_workbook, read_sheets

DELIMITERS = ",;\t|"
SAMPLE = 50_000  # characters, which show the delimiter
END = "\u200b"  # a last line that trims to nothing, unless an open quotation swallows it
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Grid:
    """A file's rows that are not empty, by the number that an editor or a spreadsheet shows."""

    rows: Rows
    delimiter: str | None  # None for a workbook
    sheet: str | None = None


def content_of(path: Path) -> bytes:
    """A file's bytes."""
    try:
        check_bytes(path, path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}. Check the path.") from error


def lines_in(path: Path) -> int:
    """How many lines a text file has, which is far quicker to find than its cells."""
    return 0 if is_workbook(content := content_of(path)) else content.count(b"\n")


def read_grid(path: Path, sheet: str | None = None, *, spaces: bool = False) -> Grid:
    """Read text or a workbook, whichever the file's content says it is.

    With `spaces`, those can part the columns too.
    """
    if is_workbook(content := content_of(path)):
        sheets = read_sheets(path, content, sheet)
        if sheet not in sheets and (sheet is not None or len(sheets) > 1):
            raise InputError(f"{path} has the sheets {', '.join(sheets)}. Choose one with --sheet.")
        name, rows = next(iter(sheets.items()), (None, {}))
        grid = Grid(rows, None, name)
    elif sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheets. Leave out --sheet.")
    else:
        text = decode(path, content)[0]
        if spaces and is_spaced(split(path, text[:SAMPLE], strict=False).rows):
            check_size(path, text.count("\n"), len(text.split()))
            grid = Grid(split_on_spaces(path, text), " ")
        else:
            grid = split(path, text)
    if not grid.rows:
        raise InputError(f"{path} is empty. It needs a header row, and rows of data below it.")
    return grid


def decode(path: Path, content: bytes, *, whole: bool = True) -> tuple[str, str]:
    """The text of a file, or of its start, and its encoding."""
    encodings = [name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark)]
    if not encodings and content[:200].count(0) > len(content[:200]) / 4:
        big_endian = content[:200:2].count(0) > content[1:200:2].count(0)
        encodings = ["utf-16-be" if big_endian else "utf-16-le"]
    for encoding in encodings[:1] or ["utf-8", "cp1252"]:
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(content, final=whole)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.replace("\ufeff", "").rstrip("\x1a"), encoding
    raise InputError(f"{path} is neither text nor a workbook. Save it as CSV UTF-8 or xlsx.")


def split(path: Path, text: str, *, strict: bool = True) -> Grid:
    """Split on the delimiter that turns the first lines into the most regular table."""

    def rows(text: str, delimiter: str, *, strict: bool) -> Rows:
        lines = io.StringIO(f"{text}\n{END}", newline=None)
        padded = delimiter != "\t"
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=padded)
        found, line = {}, 1
        is_trim = text.isascii() and not re.search(
            rf'[ "\x0b\x0c\x1c-\x1f]|(?!{re.escape(delimiter)})\t', text
        )
        try:
            for row in reader:
                if strict and row and row[-1].endswith("\n" + END):
                    raise csv.Error("a quotation mark is never closed")
                found[line] = row if is_trim and row != [END] else list(map(trim, row))
                line = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise InputError(f"{path}, row {line}: {error}. Mend that row.") from error
        return {number: cells for number, cells in found.items() if any(cells)}

    def regularity(delimiter: str) -> tuple[int, bool]:
        widths = [len(row) for row in rows(text[:SAMPLE], delimiter, strict=False).values()]
        commonest = max((widths.count(width) for width in set(widths) - {1}), default=0)
        return commonest, delimiter != ","  # in a tie, the commas are decimal commas

    delimiter = max(DELIMITERS, key=regularity) if re.search("[;\t|]", text) else ","
    lines = max(text.count("\n"), text.count("\r"))
    check_size(path, lines, lines + text.count(delimiter))
    return Grid(rows(text, delimiter, strict=strict), delimiter)
