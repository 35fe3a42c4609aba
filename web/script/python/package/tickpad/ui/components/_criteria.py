# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/criteria.ts."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def checkbox_group(
    *children: Child,
    orientation: Literal["horizontal", "vertical"] | None = None,
    is_emphasized: bool | None = None,
    key: Key | None = None,
    value: Sequence[Any] | None = None,
    default_value: Sequence[Any] | None = None,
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
    """A choice of any among its checkboxes, or among strings. `on_change` gets their values, in the order of
    choosing.

    is_emphasized: True by default.
    value: Makes the input controlled: it shows this, and `on_change` has to set it.
    default_value: The first value of an input that keeps its own.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("checkbox_group", locals(), children=["*children"])


def logic_button(
    *children: Child,
    variant: Literal["and", "or"] | None = None,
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
    name: str | None = None,
    aria_label: str | None = None,
    type: Literal["button", "reset", "submit"] | None = None,
    is_disabled: bool | None = None,
    auto_focus: bool | None = None,
    on_press: Handler | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """The word between two conditions, as a button. Without children it shows its variant.

    aria_label: The label for a screen reader, when there is only an icon.
    type: What it does to the form around it.
    """
    return built_in("logic_button", locals(), children=["*children"])


def range_slider(
    *,
    start_name: str | None = None,
    end_name: str | None = None,
    min_value: float | None = None,
    max_value: float | None = None,
    step: float | None = None,
    orientation: Literal["horizontal", "vertical"] | None = None,
    show_value_label: bool | None = None,
    on_change_end: Handler | None = None,
    key: Key | None = None,
    value: Mapping[str, Any] | None = None,
    default_value: Mapping[str, Any] | None = None,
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
    """Two numbers in a range, as `{ start, end }`. It starts with the whole range, and reports as a slider does.

    min_value: 0 by default.
    max_value: 100 by default.
    step: 1 by default.
    show_value_label: True by default.
    on_change_end: Called when the handle is let go.
    value: Makes the input controlled: it shows this, and `on_change` has to set it.
    default_value: The first value of an input that keeps its own.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("range_slider", locals())
