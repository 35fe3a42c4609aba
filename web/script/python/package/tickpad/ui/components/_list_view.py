# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/list-view.ts."""

from collections.abc import Iterable
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key, SelectionMode


def list_action_group(
    *children: Child, on_action: Handler | None = None, key: Key | None = None, **props: Any
) -> Element:
    """Items as buttons in each row of a list view. It goes in `actions` of `ui.item_table_source`."""
    return built_in("list_action_group", locals(), children=["*children"])


def list_action_menu(
    *children: Child,
    on_open_change: Handler | None = None,
    on_action: Handler | None = None,
    key: Key | None = None,
    **props: Any,
) -> Element:
    """A menu of items in each row of a list view. It goes in `actions` of `ui.item_table_source`."""
    return built_in("list_action_menu", locals(), children=["*children"])


def list_view(
    *children: Child,
    selection_mode: SelectionMode | Unset | None = UNSET,
    selection_style: Literal["checkbox", "highlight"] | None = None,
    density: Literal["COMPACT", "REGULAR", "SPACIOUS", "compact", "regular", "spacious"] | None = None,
    overflow_mode: Literal["truncate", "wrap"] | None = None,
    render_empty_state: str | Element | None = None,
    on_action: Handler | None = None,
    key: Key | None = None,
    selected_keys: Literal["all"] | Iterable[Key] | Unset | None = UNSET,
    default_selected_keys: Literal["all"] | Iterable[Key] | None = None,
    disabled_keys: Iterable[Key] | None = None,
    disallow_empty_selection: bool | None = None,
    on_change: Handler | None = None,
    on_selection_change: Handler | None = None,
    aria_label: str | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Rows to select from: items, or else one table or `ui.item_table_source` of any size.

    selection_mode: "multiple" by default, "single", or "none" or None.
    render_empty_state: Shown while there are no items.
    """
    return built_in("list_view", locals(), children=["*children"])
