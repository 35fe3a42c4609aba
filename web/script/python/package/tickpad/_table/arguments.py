"""The values that a table's methods take."""

from collections.abc import Sequence
from enum import Enum
from typing import Self

from tickpad._runtime.calls import call
from tickpad._runtime.native import Js, api
from tickpad._runtime.values import Wrapper, listed
from tickpad.concurrency_control import ConcurrencyControl
from tickpad.dherror import DHError

type Names = str | Sequence[str]
type Formulas = str | Selectable | Sequence[str | Selectable]
type Directions = SortDirection | Sequence[SortDirection]


class SortDirection(Enum):
    ASCENDING = "asc"
    DESCENDING = "desc"


class NaturalJoinType(Enum):
    """What `natural_join` does about a key with several right rows."""

    ERROR_ON_DUPLICATE = 1
    FIRST_MATCH = 2
    LAST_MATCH = 3
    EXACTLY_ONE_MATCH = 4


class SearchDisplayMode(Enum):
    """Whether a grid has its search bar."""

    DEFAULT = "Default"
    SHOW = "Show"
    HIDE = "Hide"


class NewColumnBehaviorType(Enum):
    """What `keyed_transpose` does about a key that would need a new column."""

    FAIL = "FAIL"
    IGNORE = "IGNORE"


class Selectable(Wrapper, ConcurrencyControl):
    """A formula as an object."""

    @classmethod
    def parse(cls, formula: str) -> Self:
        """The formula is checked when a table is given it."""
        made = cls()
        made._j, made._texts = formula, (formula,)
        return made


def sort_columns(order_by: Names, order: Directions | None) -> list[Js]:
    names, directions = listed(order_by), listed(order)
    if directions and (
        len(directions) != len(names) or not all(isinstance(each, SortDirection) for each in directions)
    ):
        raise DHError(f"order needs one SortDirection for each of {names}, but is {order!r}. Columns go in one list.")
    pairs = zip(names, directions, strict=False)
    return [call(api, f"SortColumn.{direction.value}", name) for name, direction in pairs] or names
