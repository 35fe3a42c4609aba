# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/item-groups.ts."""

from collections.abc import Iterable
from typing import Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key, SelectionMode


def action_group(
    *children: Child,
    orientation: Literal["horizontal", "vertical"] | None = None,
    density: Literal["compact", "regular"] | None = None,
    overflow_mode: Literal["collapse", "wrap"] | None = None,
    button_label_behavior: Literal["collapse", "hide", "show"] | None = None,
    is_justified: bool | None = None,
    is_quiet: bool | None = None,
    is_disabled: bool | None = None,
    on_action: Handler | None = None,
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
    """Items as a row of buttons, which can also be selected.

    selection_mode: "none", "single" or "multiple".
    """
    return built_in("action_group", locals(), children=["*children"])


def breadcrumbs(
    *children: Child,
    size: Literal["L", "M", "S"] | None = None,
    show_root: bool | None = None,
    is_multiline: bool | None = None,
    is_disabled: bool | None = None,
    on_action: Handler | None = None,
    key: Key | None = None,
    aria_label: str | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """The way to the current place, which is the last item.

    show_root: Keeps the first item out of the menu.
    is_multiline: Puts the last item on a line of its own.
    """
    return built_in("breadcrumbs", locals(), children=["*children"])


def tag_group(
    *children: Child,
    label: str | None = None,
    max_rows: float | None = None,
    action_label: str | None = None,
    render_empty_state: str | Element | None = None,
    on_remove: Handler | None = None,
    on_action: Handler | None = None,
    key: Key | None = None,
    aria_label: str | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Items as tags.

    max_rows: The rest are behind "Show all".
    action_label: The text of a button that calls `on_action`.
    render_empty_state: Shown while there are no items.
    on_remove: Gives each tag a cross. The tag stays until the script leaves it out.
    """
    return built_in("tag_group", locals(), children=["*children"])
