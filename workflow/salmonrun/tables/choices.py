"""What a user can settle about a table, where the table itself leaves it open."""

from dataclasses import dataclass, field
from typing import Literal

from salmonrun.tables.numerals import Decimal

Layout = Literal["broods", "years"]


@dataclass(frozen=True)
class Choices:
    """A stage asks for these together, as `choices`. Each is a setting of the same name."""

    columns: dict[str, str] = field(default_factory=dict)  # the column for a part; A+B joins two
    sheet: str | None = None
    decimal: Decimal | None = None
    keep: dict[str, list[str]] = field(default_factory=dict)  # the values kept, by column
    layout: Layout | None = None  # whether a row's fish are one brood's, or one year's run


NO_CHOICES = Choices()
