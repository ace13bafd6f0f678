"""How a method would read a file, for `salmonrun inspect`."""

from dataclasses import dataclass, field

from salmonrun.tables.reading import Table


@dataclass(frozen=True)
class Preview:
    """A method's function `preview(source, choices)` gives this, or says why it cannot."""

    table: Table
    options: dict[str, str] = field(default_factory=dict)  # that its command needs, by setting
    remark: str = ""  # on those options
    notes: list[str] = field(
        default_factory=list
    )  # if its first stage cannot run on this file alone
