"""The settings of a survival study."""

from typing import Annotated

from pydantic import Field

from salmonrun.methods.study import FileSettings, Help

LEVEL = 0.95
ALL = "all fish"  # the group, where there is only one

Limit = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class SurvivalSettings(FileSettings):
    """The thesis's filters, and the columns whose combinations are fitted apart."""

    by: Annotated[list[str], Help("Columns whose groups are fitted apart.")] = []
    min_length: Annotated[Limit, Help("Leave out shorter fish.")] = 65
    max_length: Annotated[Limit | None, Help("Leave out longer fish.")] = None
    last_day: Annotated[Limit | None, Help("Leave out fish tagged later in the year.")] = None
