# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/menus.ts."""

from collections.abc import Iterable
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key, SelectionMode


def action_menu(
    *children: Child,
    disabled_keys: Iterable[Key] | None = None,
    is_quiet: bool | None = None,
    is_disabled: bool | None = None,
    on_action: Handler | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    direction: Literal["bottom", "end", "left", "right", "start", "top"] | None = None,
    align: Literal["end", "start"] | None = None,
    should_flip: bool | None = None,
    close_on_select: bool | None = None,
    on_open_change: Handler | None = None,
    key: Key | None = None,
    aria_label: str | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Items and sections behind a button with three dots.

    should_flip: True by default.
    close_on_select: True by default, unless several items can be selected.
    """
    return built_in("action_menu", locals(), children=["*children"])


def contextual_help_trigger(
    *children: Child, is_unavailable: bool | None = None, key: Key | None = None, **props: Any
) -> Element:
    """In a menu: an item, and a `ui.dialog` that it opens in place of acting while `is_unavailable`."""
    return built_in("contextual_help_trigger", locals(), children=["*children"])


def menu(
    *children: Child,
    on_action: Handler | None = None,
    on_close: Handler | None = None,
    key: Key | None = None,
    selection_mode: SelectionMode | Unset | None = UNSET,
    selected_keys: Literal["all"] | Iterable[Key] | Unset | None = UNSET,
    default_selected_keys: Literal["all"] | Iterable[Key] | None = None,
    disabled_keys: Iterable[Key] | None = None,
    disallow_empty_selection: bool | None = None,
    on_change: Handler | None = None,
    on_selection_change: Handler | None = None,
    aria_label: str | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Items, sections, submenus and items with help. Outside a trigger it is always open.

    selection_mode: "none", "single" or "multiple".
    """
    return built_in("menu", locals(), children=["*children"])


def menu_trigger(
    *children: Child,
    trigger: Literal["longPress", "press"] | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    direction: Literal["bottom", "end", "left", "right", "start", "top"] | None = None,
    align: Literal["end", "start"] | None = None,
    should_flip: bool | None = None,
    close_on_select: bool | None = None,
    on_open_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Shows its first child, a button, which opens its second, a `ui.menu`.

    should_flip: True by default.
    close_on_select: True by default, unless several items can be selected.
    """
    return built_in("menu_trigger", locals(), children=["*children"])


def submenu_trigger(*children: Child, key: Key | None = None, **props: Any) -> Element:
    """In a menu: an item, and the `ui.menu` that it opens, which has its own handlers and selection."""
    return built_in("submenu_trigger", locals(), children=["*children"])
