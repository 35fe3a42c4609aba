"""How a line is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from ._refusals import refuse

__all__ = ["LineEndStyle", "LineJoinStyle", "LineStyle"]


class LineEndStyle(Enum):
    BUTT = "BUTT"
    ROUND = "ROUND"
    SQUARE = "SQUARE"


class LineJoinStyle(Enum):
    BEVEL = "BEVEL"
    MITER = "MITER"
    ROUND = "ROUND"


@dataclass(frozen=True)
class LineStyle:
    """A line is solid, or with a `dash_pattern` dashed. It is dotted if no dash is longer than the line is wide."""

    width: float = 1.0
    end_style: LineEndStyle = LineEndStyle.ROUND
    join_style: LineJoinStyle = LineJoinStyle.ROUND
    dash_pattern: Sequence[float] | None = None

    def __post_init__(self) -> None:
        refuse(
            "LineStyle",
            "Leave it as ROUND.",
            end_style=None if self.end_style is LineEndStyle.ROUND else self.end_style,
            join_style=None if self.join_style is LineJoinStyle.ROUND else self.join_style,
        )

    def _kind(self) -> str:
        if not self.dash_pattern:
            return "SOLID"
        return "DOTTED" if max(self.dash_pattern[::2]) <= self.width else "DASHED"
