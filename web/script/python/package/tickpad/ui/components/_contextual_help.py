# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/contextual-help.ts."""

from typing import Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def contextual_help(
    heading: Child,
    content: Child,
    footer: Child = None,
    *,
    variant: Literal["help", "info"] | None = None,
    placement: str | None = None,
    offset: float | None = None,
    cross_offset: float | None = None,
    should_flip: bool | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    aria_label: str | None = None,
    on_open_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A small button that opens an explanation. Its children are a heading, the content and, if wanted, a footer.

    placement: "bottom start" by default.
    """
    return built_in("contextual_help", locals(), children=["heading", "content", "footer"])
