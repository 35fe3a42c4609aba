"""How an axis writes its ticks."""

from ._refusals import refuse

__all__ = ["AxisFormat", "DecimalAxisFormat", "NanosAxisFormat"]


class AxisFormat:
    """The `format` of an axis."""

    pattern: str | None = None

    def set_pattern(self, pattern: str) -> None:
        """Takes a number pattern such as `#,##0.00`, or a date pattern such as `HH:mm`."""
        self.pattern = pattern


class DecimalAxisFormat(AxisFormat):
    """For an axis of numbers."""


class NanosAxisFormat(AxisFormat):
    """For an axis of times."""

    def __init__(self, tz: object = None) -> None:
        refuse("NanosAxisFormat", "An axis has the zone in which the page shows times.", tz=tz)
