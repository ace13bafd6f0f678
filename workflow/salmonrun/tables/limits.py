"""How large a table may be."""

from pathlib import Path

from salmonrun.tables.errors import InputError

MAX_BYTES = 200_000_000  # of a file, or of a workbook once it is unpacked
MAX_ROWS, MAX_CELLS = 2_000_000, 20_000_000


def check_bytes(path: Path, size: int) -> None:
    """Refuse a file that is too large, before it is read."""
    if size > MAX_BYTES:
        raise InputError(
            f"{path} holds over {MAX_BYTES // 10**6} MB. Keep only the sheet and the rows needed."
        )


def check_size(path: Path, rows: int, cells: int) -> None:
    """Refuse a table that is too large, before it is built."""
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise InputError(
            f"{path} has over {MAX_ROWS:,} rows or {MAX_CELLS:,} cells. "
            "Keep only the rows and columns that are needed."
        )
