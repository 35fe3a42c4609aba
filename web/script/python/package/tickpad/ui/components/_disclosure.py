# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/disclosure.ts."""

from collections.abc import Sequence
from typing import Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def accordion(
    *children: Child,
    allows_multiple_expanded: bool | None = None,
    expanded_keys: Sequence[Key] | None = None,
    default_expanded_keys: Sequence[Key] | None = None,
    on_expanded_change: Handler | None = None,
    is_quiet: bool | None = None,
    is_disabled: bool | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Disclosures, of which one is open at a time. It knows each by its `id`, or else its `key` or its position."""
    return built_in("accordion", locals(), children=["*children"])


def disclosure(
    title: Child,
    panel: Child,
    *children: Child,
    is_expanded: bool | None = None,
    default_expanded: bool | None = None,
    on_expanded_change: Handler | None = None,
    is_quiet: bool | None = None,
    is_disabled: bool | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Its first child is a title, which shows and hides the others."""
    return built_in("disclosure", locals(), children=["title", "panel", "*children"])


def disclosure_panel(*children: Child, key: Key | None = None, **props: Unpack[StyleProps]) -> Element:
    """What a `ui.disclosure` hides, in a box with a style of its own."""
    return built_in("disclosure_panel", locals(), children=["*children"])


def disclosure_title(
    *children: Child,
    level: Literal[1, 2, 3, 4, 5, 6] | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """The title of a `ui.disclosure`, where text alone will not do.

    level: From 1 to 6, and 3 by default.
    """
    return built_in("disclosure_title", locals(), children=["*children"])
