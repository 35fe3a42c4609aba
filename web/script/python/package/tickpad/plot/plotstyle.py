"""The ways to draw a series."""

from enum import Enum

__all__ = ["PlotStyle"]


class PlotStyle(Enum):
    """The last three come only from their own methods, such as `plot_pie`."""

    LINE = "LINE"
    BAR = "BAR"
    STACKED_BAR = "STACKED_BAR"
    AREA = "AREA"
    STACKED_AREA = "STACKED_AREA"
    SCATTER = "SCATTER"
    STEP = "STEP"
    ERROR_BAR = "ERROR_BAR"
    PIE = "PIE"
    HISTOGRAM = "HISTOGRAM"
    OHLC = "OHLC"
