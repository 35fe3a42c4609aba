# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/link.ts."""

from collections.abc import Mapping
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def link(
    *children: Child,
    to: str | Mapping[str, Any] | None = None,
    href: str | None = None,
    target: Literal["_blank", "_parent", "_self", "_top"] | None = None,
    rel: str | None = None,
    download: str | bool | None = None,
    name: str | None = None,
    aria_label: str | None = None,
    variant: Literal["primary", "secondary"] | None = None,
    is_quiet: bool | None = None,
    on_press: Handler | None = None,
    key: Key | None = None,
    on_press_start: Handler | None = None,
    on_press_end: Handler | None = None,
    on_press_up: Handler | None = None,
    on_press_change: Handler | None = None,
    on_focus: Handler | None = None,
    on_blur: Handler | None = None,
    on_focus_change: Handler | None = None,
    on_key_down: Handler | None = None,
    on_key_up: Handler | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A link within the app, or to another page.

    to: A place in the app.
    href: Or another page: an http, https or mailto URL.
    rel: Words such as "nofollow". "noopener noreferrer" is always added.
    download: Saves what `href` leads to, under this name if it is one. `href` may then be a data: URL.
    on_press: Called after the link has been followed.
    """
    return built_in("link", locals(), children=["*children"], is_lenient=True)
