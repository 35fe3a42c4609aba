"""The marks of points."""

from enum import Enum

__all__ = ["Shape"]


class Shape(Enum):
    """A chart draws the first five, and refuses the others."""

    CIRCLE = "CIRCLE"
    SQUARE = "SQUARE"
    DIAMOND = "DIAMOND"
    UP_TRIANGLE = "UP_TRIANGLE"
    DOWN_TRIANGLE = "DOWN_TRIANGLE"
    LEFT_TRIANGLE = "LEFT_TRIANGLE"
    RIGHT_TRIANGLE = "RIGHT_TRIANGLE"
    ELLIPSE = "ELLIPSE"
    HORIZONTAL_RECTANGLE = "HORIZONTAL_RECTANGLE"
    VERTICAL_RECTANGLE = "VERTICAL_RECTANGLE"
