# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/content.ts."""

from collections.abc import Sequence
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import BoxProps, StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, DimensionValue, Handler, Key


def content(*children: Child, key: Key | None = None, **props: Unpack[StyleProps]) -> Element:
    """The body of a dialog."""
    return built_in("content", locals(), children=["*children"], is_lenient=True)


def dialog(
    *children: Child,
    size: Literal["L", "M", "S"] | None = None,
    is_dismissable: bool | None = None,
    aria_label: str | None = None,
    on_dismiss: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A heading, content and a button group, which a `ui.dialog_trigger` opens.

    is_dismissable: The same as its trigger's.
    aria_label: For one that has no heading.
    on_dismiss: Called when the user closes it by its cross, Escape or a press outside.
    """
    return built_in("dialog", locals(), children=["*children"], is_lenient=True)


def dialog_trigger(
    *children: Child,
    type: Literal["fullscreen", "fullscreenTakeover", "modal", "popover", "tray"] | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    is_dismissable: bool | None = None,
    is_keyboard_dismiss_disabled: bool | None = None,
    placement: str | None = None,
    offset: float | None = None,
    cross_offset: float | None = None,
    should_flip: bool | None = None,
    hide_arrow: bool | None = None,
    on_open_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Shows its first child, and opens its second, a dialog, when the first is pressed.

    is_dismissable: Adds a close button, and lets a press outside close the dialog.
    is_keyboard_dismiss_disabled: Escape does not close it.
    placement: Of a popover, and "bottom" by default.
    """
    return built_in("dialog_trigger", locals(), children=["*children"], is_lenient=True)


def flex(
    *children: Child,
    direction: Literal["column", "column-reverse", "row", "row-reverse"] | None = None,
    wrap: Literal["nowrap", "wrap", "wrap-reverse"] | bool | None = None,
    gap: DimensionValue | None = None,
    row_gap: DimensionValue | None = None,
    column_gap: DimensionValue | None = None,
    justify_content: Literal[
        "baseline", "center", "end", "space-around", "space-between", "space-evenly", "start", "stretch"
    ]
    | None = None,
    align_content: Literal[
        "baseline", "center", "end", "space-around", "space-between", "space-evenly", "start", "stretch"
    ]
    | None = None,
    align_items: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Lays its children out in a row or a column.

    gap: "size-100" by default.
    """
    return built_in("flex", locals(), children=["*children"], is_lenient=True)


def footer(*children: Child, key: Key | None = None, **props: Unpack[StyleProps]) -> Element:
    """The last part of a dialog, beside its buttons."""
    return built_in("footer", locals(), children=["*children"])


def fragment(*children: Child, key: Key | None = None, **props: Any) -> Element:
    """Several children as one element, with no box around them."""
    return built_in("fragment", locals(), children=["*children"], is_lenient=True)


def heading(
    *children: Child,
    level: Literal[1, 2, 3, 4, 5, 6] | None = None,
    color: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A heading.

    level: From 1 to 6, and 3 by default.
    """
    return built_in("heading", locals(), children=["*children"], is_lenient=True)


def icon(
    name: str | None = None,
    *,
    size: Literal["L", "M", "S", "XL", "XS", "XXL", "XXS"] | None = None,
    aria_label: str | None = None,
    color: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """One of Spectrum 2's workflow icons, by a name such as "search" or "chart_trend"."""
    return built_in("icon", locals(), is_lenient=True)


def tab(
    *children: Child, title: str | None = None, key: Key | None = None, icon: str | Element | None = None, **props: Any
) -> Element:
    """One page of `ui.tabs`.

    key: The title by default.
    icon: A `ui.icon`, or the name of one.
    """
    return built_in("tab", locals(), children=["*children"], is_lenient=True)


def tab_list(
    *children: Child, aria_label: str | None = None, key: Key | None = None, **props: Unpack[StyleProps]
) -> Element:
    """The titles of `ui.tabs`, as items, in place of `ui.tab`s."""
    return built_in("tab_list", locals(), children=["*children"])


def tab_panels(*children: Child, key: Key | None = None, **props: Unpack[StyleProps]) -> Element:
    """The pages of `ui.tabs`, as items with the keys of those in its `ui.tab_list`."""
    return built_in("tab_panels", locals(), children=["*children"])


def tabs(
    *children: Child,
    selected_key: Key | None = None,
    default_selected_key: Key | None = None,
    disabled_keys: Sequence[Key] | None = None,
    is_disabled: bool | None = None,
    orientation: Literal["horizontal", "vertical"] | None = None,
    density: Literal["compact", "regular"] | None = None,
    is_quiet: bool | None = None,
    is_emphasized: bool | None = None,
    keyboard_activation: Literal["automatic", "manual"] | None = None,
    aria_label: str | None = None,
    on_change: Handler | None = None,
    on_selection_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Shows one of its tabs at a time. It needs at least one.

    is_quiet: Leaves out the line under the tabs.
    is_emphasized: True by default: the selected tab has the accent colour.
    keyboard_activation: With "manual", an arrow key only moves the focus, and Enter selects.
    """
    return built_in("tabs", locals(), children=["*children"], is_lenient=True)


def text(
    *children: Child,
    slot: Literal["description", "label", "text"] | None = None,
    color: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A run of text. Markup in it is shown as it is.

    slot: A description is small and muted, and in an item it is the second line.
    """
    return built_in("text", locals(), children=["*children"], is_lenient=True)


def view(*children: Child, key: Key | None = None, **props: Unpack[BoxProps]) -> Element:
    """A box with padding, a background or a border."""
    return built_in("view", locals(), children=["*children"], is_lenient=True)
