"""The fonts of titles."""

from dataclasses import dataclass
from enum import Enum

from tickpad._runtime.native import Js
from tickpad._runtime.values import Wrapper, to_js
from tickpad.dherror import DHError

__all__ = ["Font", "FontStyle", "font_family_names"]

_KINDS = {
    **dict.fromkeys(["sans-serif", "SansSerif", "Arial", "Helvetica", "Verdana"], "sans-serif"),
    **dict.fromkeys(["serif", "Times", "Times New Roman", "Georgia"], "serif"),
    **dict.fromkeys(["monospace", "Monospaced", "Courier", "Courier New", "Consolas"], "monospace"),
}
"""A chart has three kinds of font, and draws a family in the page's own font of its kind."""


class FontStyle(Enum):
    PLAIN = "PLAIN"
    BOLD = "BOLD"
    ITALIC = "ITALIC"
    BOLD_ITALIC = "BOLD_ITALIC"


def font_family_names() -> list[str]:
    """The families that a font can have."""
    return list(_KINDS)


@dataclass(frozen=True)
class Font(Wrapper):
    """A family, a style and a size in pixels."""

    family: str = "Arial"
    style: FontStyle = FontStyle.PLAIN
    size: int = 8

    def __post_init__(self) -> None:
        self._to_js()

    def _to_js(self) -> Js:
        kind = next((kind for name, kind in _KINDS.items() if name.lower() == self.family.lower()), None)
        if kind is None:
            raise DHError(f'A chart has no font family "{self.family}". It has {", ".join(_KINDS)}.')
        return to_js({"family": kind, "style": self.style, "size": self.size})
