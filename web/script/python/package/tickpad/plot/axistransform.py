"""The scale of an axis."""

from enum import Enum

from tickpad.dherror import DHError

__all__ = ["AxisTransform", "axis_transform", "axis_transform_names"]


class AxisTransform(Enum):
    """The `transform` of an axis."""

    LOG = "log"


def axis_transform_names() -> list[str]:
    """The names that `axis_transform` takes."""
    return [each.value for each in AxisTransform]


def axis_transform(name: str) -> AxisTransform:
    """The transform of that name."""
    if name.lower() not in axis_transform_names():
        raise DHError(f'An axis has no transform "{name}". The only one is "log".')
    return AxisTransform(name.lower())
