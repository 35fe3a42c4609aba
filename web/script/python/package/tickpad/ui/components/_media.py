# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/media.ts."""

from typing import Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import BoxProps, StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, DimensionValue, Handler, Key


def avatar(
    src: str | bytes | None = None,
    alt: str | None = None,
    *,
    size: DimensionValue | None = None,
    is_disabled: bool | None = None,
    on_load: Handler | None = None,
    on_error: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A small round picture of someone.

    size: A length, or from "avatar-size-50" to "avatar-size-700". "avatar-size-100" by default.
    alt: What a screen reader says. Without it, the picture is decoration.
    """
    return built_in("avatar", locals())


def illustrated_message(*children: Child, key: Key | None = None, **props: Unpack[StyleProps]) -> Element:
    """An icon or an image over a heading and its content, for a place that is empty."""
    return built_in("illustrated_message", locals(), children=["*children"])


def image(
    src: str | bytes | None = None,
    alt: str | None = None,
    *,
    object_fit: Literal["contain", "cover", "fill", "none", "scale-down"] | None = None,
    on_load: Handler | None = None,
    on_error: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A picture, from a URL or from the bytes of a file.

    alt: What a screen reader says. Without it, the picture is decoration.
    """
    return built_in("image", locals())


def markdown(children: str, *, key: Key | None = None, **props: Unpack[BoxProps]) -> Element:
    """Text in CommonMark, with highlighted code and LaTeX between dollar signs."""
    return built_in("markdown", locals(), children=["children"])
