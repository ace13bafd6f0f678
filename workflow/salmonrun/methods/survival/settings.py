"""The settings of a survival study."""

from typing import Annotated

from pydantic import Field

from salmonrun.methods.study import FileSettings, Help

LEVEL = 0.95
ALL = "all fish"  # the group, where there is only one

Limit = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class SurvivalSettings(FileSettings):
    """The thesis's filters, and the columns whose combinations are fitted apart."""

    by: Annotated[
        list[str], Help("Columns whose groups, at most 50, are fitted apart. Six get figures.")
    ] = []
    min_length: Annotated[Limit, Help("Leave out fish shorter than this, in mm.")] = 65
    max_length: Annotated[
        Limit | None, Help("Leave out longer fish. By default, twice the group’s median.")
    ] = None
    last_day: Annotated[
        Limit | None, Help("Leave out fish tagged after this day of the year. The thesis used 181.")
    ] = None
