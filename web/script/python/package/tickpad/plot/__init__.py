"""Charts of tables. A variable that holds what `Figure.show` gives opens as a panel."""

from tickpad._runtime.alias import absence_of as _absence_of

from .axisformat import AxisFormat, DecimalAxisFormat, NanosAxisFormat
from .axistransform import AxisTransform, axis_transform, axis_transform_names
from .color import Color, Colors
from .figure import Figure
from .font import Font, FontStyle, font_family_names
from .linestyle import LineEndStyle, LineJoinStyle, LineStyle
from .plotstyle import PlotStyle
from .shape import Shape

__all__ = [
    "AxisFormat",
    "AxisTransform",
    "Color",
    "Colors",
    "DecimalAxisFormat",
    "Figure",
    "Font",
    "FontStyle",
    "LineEndStyle",
    "LineJoinStyle",
    "LineStyle",
    "NanosAxisFormat",
    "PlotStyle",
    "Shape",
    "axis_transform",
    "axis_transform_names",
    "font_family_names",
]


def __getattr__(name: str) -> object:
    if name == "express":
        raise _absence_of("deephaven.plot.express")
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'", name=name)
