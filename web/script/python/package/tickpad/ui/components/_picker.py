# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/picker.ts."""

from collections.abc import Iterable
from typing import Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, DimensionValue, Handler, Key


def combo_box(
    *children: Child,
    menu_trigger: Literal["focus", "input", "manual"] | None = None,
    form_value: Literal["key", "text"] | None = None,
    on_open_change: Handler | None = None,
    input_value: str | None = None,
    default_input_value: str | None = None,
    allows_custom_value: bool | None = None,
    on_input_change: Handler | None = None,
    selected_key: Key | Unset | None = UNSET,
    default_selected_key: Key | Unset | None = UNSET,
    disabled_keys: Iterable[Key | None] | None = None,
    placeholder: str | None = None,
    on_selection_change: Handler | None = None,
    direction: Literal["bottom", "top"] | None = None,
    align: Literal["end", "start"] | None = None,
    menu_width: DimensionValue | None = None,
    key: Key | None = None,
    on_focus: Handler | None = None,
    on_blur: Handler | None = None,
    on_focus_change: Handler | None = None,
    on_key_down: Handler | None = None,
    on_key_up: Handler | None = None,
    label: str | None = None,
    aria_label: str | None = None,
    name: str | None = None,
    description: str | None = None,
    error_message: str | None = None,
    validation_state: Literal["invalid", "valid"] | None = None,
    is_invalid: bool | None = None,
    validation_behavior: Literal["aria", "native"] | None = None,
    is_disabled: bool | None = None,
    is_read_only: bool | None = None,
    is_required: bool | None = None,
    is_quiet: bool | None = None,
    auto_focus: bool | None = None,
    label_position: Literal["side", "top"] | None = None,
    label_align: Literal["end", "start"] | None = None,
    necessity_indicator: Literal["icon", "label"] | None = None,
    contextual_help: Element | None = None,
    on_change: Handler | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A picker that can be typed into. It takes the same children, and lists those that contain its text, without
    the titles of sections. `on_change` gets the item's key, or None.

    menu_trigger: What opens the list, besides its button and the arrow keys.
    form_value: What a form submits of the chosen item.
    selected_key: Makes the picker controlled: it shows this, and `on_change` has to set it.
    on_selection_change: Another name for `on_change`.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("combo_box", locals(), children=["*children"], is_lenient=True)


def picker(
    *children: Child,
    is_loading: bool | None = None,
    selected_key: Key | Unset | None = UNSET,
    default_selected_key: Key | None = None,
    disabled_keys: Iterable[Key] | None = None,
    placeholder: str | None = None,
    on_selection_change: Handler | None = None,
    direction: Literal["bottom", "top"] | None = None,
    align: Literal["end", "start"] | None = None,
    menu_width: DimensionValue | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    on_focus: Handler | None = None,
    on_blur: Handler | None = None,
    on_focus_change: Handler | None = None,
    on_key_down: Handler | None = None,
    on_key_up: Handler | None = None,
    label: str | None = None,
    aria_label: str | None = None,
    name: str | None = None,
    description: str | None = None,
    error_message: str | None = None,
    validation_state: Literal["invalid", "valid"] | None = None,
    is_invalid: bool | None = None,
    validation_behavior: Literal["aria", "native"] | None = None,
    is_disabled: bool | None = None,
    is_read_only: bool | None = None,
    is_required: bool | None = None,
    is_quiet: bool | None = None,
    auto_focus: bool | None = None,
    label_position: Literal["side", "top"] | None = None,
    label_align: Literal["end", "start"] | None = None,
    necessity_indicator: Literal["icon", "label"] | None = None,
    contextual_help: Element | None = None,
    on_change: Handler | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A list to choose one item from: strings, numbers, `ui.item`s and `ui.section`s, or else one table,
    partitioned table or `ui.item_table_source`. `on_change` gets the item's key.

    is_loading: Shows that its items are on their way, and keeps it closed.
    selected_key: Makes the picker controlled: it shows this, and `on_change` has to set it.
    on_selection_change: Another name for `on_change`.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("picker", locals(), children=["*children"], is_lenient=True)
