"""Colours. Wherever one is wanted, a name or text such as "#ff8800" does as well."""

import colorsys
from collections.abc import Iterator
from dataclasses import dataclass

from tickpad._runtime.native import Js, native
from tickpad._runtime.values import Wrapper
from tickpad.dherror import DHError

from ._refusals import refuse

__all__ = ["Color", "Colors"]


def _names() -> list[str]:
    return list(native.colorNames())


@dataclass(frozen=True)
class Color(Wrapper):
    """An opaque colour."""

    text: str

    def _to_js(self) -> Js:
        return self.text

    @staticmethod
    def of_name(name: str) -> Color:
        """The colour of a CSS name, in any case."""
        if name.upper() not in _names():
            raise DHError(f'There is no colour named "{name}".')
        return Color(name.upper())

    @staticmethod
    def of_rgb(r: int, g: int, b: int, alpha: int = 255) -> Color:
        """Each part is from 0 to 255."""
        refuse("A colour", "Colours are opaque.", alpha=None if alpha == 255 else alpha)
        if not all(part in range(256) for part in (r, g, b)):
            raise DHError(f"The parts of a colour are whole numbers from 0 to 255, but are {r}, {g} and {b}.")
        return Color(f"#{int(r):02x}{int(g):02x}{int(b):02x}")

    @staticmethod
    def of_rgb_f(r: float, g: float, b: float, alpha: float = 1.0) -> Color:
        """Each part is from 0 to 1."""
        return Color.of_rgb(*(round(part * 255) for part in (r, g, b, alpha)))

    @staticmethod
    def of_hsl(h: float, s: float, l: float, alpha: float = 1.0) -> Color:  # noqa: E741
        """The hue is in degrees, and saturation and lightness are from 0 to 100."""
        return Color.of_rgb_f(*colorsys.hls_to_rgb(h / 360, l / 100, s / 100), alpha)


class _Named(type):
    def __getattr__(cls, name: str) -> Color:
        if name not in _names():
            raise AttributeError(f"Colors has no colour '{name}'", name=name, obj=cls)
        return Color(name)

    def __getitem__(cls, name: str) -> Color:
        return Color.of_name(name)

    def __iter__(cls) -> Iterator[Color]:
        return map(Color, _names())

    def __dir__(cls) -> list[str]:
        return _names()


class Colors(metaclass=_Named):
    """The colours of CSS, in capitals, such as `Colors.CRIMSON`."""
