# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/items.ts."""

from typing import Any, Literal

from tickpad.ui._built_in import built_in
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Key


def item(
    *children: Child,
    key: Key | None = None,
    text_value: str | None = None,
    description: str | None = None,
    href: str | None = None,
    target: Literal["_blank", "_parent", "_self", "_top"] | None = None,
    **props: Any,
) -> Element:
    """One choice of a picker, a list, a menu or a group. It may hold an icon, a text, and a text with `slot:
    "description"`.

    key: What `on_change` gets. Its text by default.
    text_value: Its text, if it has no children to give one.
    href: An http, https or mailto URL that a press opens, in a list, a menu or a group.
    """
    return built_in("item", locals(), children=["*children"], is_lenient=True)


def section(*children: Child, title: str | None = None, key: Key | None = None, **props: Any) -> Element:
    """Items under a title."""
    return built_in("section", locals(), children=["*children"], is_lenient=True)
