"""A table's cells, as text."""

import re
import unicodedata

Rows = dict[int, list[str]]  # by the number that an editor or a spreadsheet shows


class Stored(str):
    """A workbook's number. It has a decimal point, whatever the user's language."""

    __slots__ = ()


class Unsaved(str):
    """A workbook's formula, whose value was never worked out."""

    __slots__ = ()


def trim(cell: str) -> str:
    """One spelling for the same text: composed accents, plain spaces, nothing invisible."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).replace("\u200b", "")
    return " ".join(cell.split())


def key(name: str) -> str:
    """A column's name without what does not matter: case, spaces, dots and the like."""
    return re.sub(r"[\s_.-]", "", name.casefold()) or name


def words(name: str) -> list[str]:
    """The words of a column's name, in lower case: UseFlag and use_flag have the same."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())
