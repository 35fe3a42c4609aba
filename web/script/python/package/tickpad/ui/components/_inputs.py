# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/inputs.ts."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def action_button(
    *children: Child,
    is_quiet: bool | None = None,
    static_color: Literal["black", "white"] | None = None,
    name: str | None = None,
    aria_label: str | None = None,
    type: Literal["button", "reset", "submit"] | None = None,
    is_disabled: bool | None = None,
    auto_focus: bool | None = None,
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
    """A plainer button, for a toolbar.

    static_color: For a coloured background, in either theme. Neither by default.
    aria_label: The label for a screen reader, when there is only an icon.
    type: What it does to the form around it.
    """
    return built_in("action_button", locals(), children=["*children"], is_lenient=True)


def button(
    *children: Child,
    variant: Literal["accent", "negative", "primary", "secondary"] | None = None,
    style: Literal["fill", "outline"] | None = None,
    is_pending: bool | None = None,
    href: str | None = None,
    target: Literal["_blank", "_parent", "_self", "_top"] | None = None,
    rel: str | None = None,
    static_color: Literal["black", "white"] | None = None,
    name: str | None = None,
    aria_label: str | None = None,
    type: Literal["button", "reset", "submit"] | None = None,
    is_disabled: bool | None = None,
    auto_focus: bool | None = None,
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
    """A button.

    is_pending: Shows that work is under way, and ignores presses.
    href: Makes it a link to an http, https or mailto URL.
    rel: Added to "noopener noreferrer".
    static_color: For a coloured background, in either theme. Neither by default.
    aria_label: The label for a screen reader, when there is only an icon.
    type: What it does to the form around it.
    """
    return built_in("button", locals(), children=["*children"], is_lenient=True)


def button_group(
    *children: Child,
    orientation: Literal["horizontal", "vertical"] | None = None,
    align: Literal["center", "end", "start"] | None = None,
    is_disabled: bool | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Buttons that belong together."""
    return built_in("button_group", locals(), children=["*children"], is_lenient=True)


def checkbox(
    *children: Child,
    is_selected: bool | None = None,
    default_selected: bool | None = None,
    is_indeterminate: bool | None = None,
    is_emphasized: bool | None = None,
    value: Key | None = None,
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
    """A checkbox, labelled by its children.

    is_emphasized: True by default.
    value: What a form submits while it is selected: "on" by default, or its text in a `ui.checkbox_group`.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("checkbox", locals(), children=["*children"], is_lenient=True)


def form(
    *children: Child,
    validation_behavior: Literal["aria", "native"] | None = None,
    validation_errors: Mapping[str, Any] | None = None,
    is_disabled: bool | None = None,
    is_read_only: bool | None = None,
    is_required: bool | None = None,
    is_quiet: bool | None = None,
    is_emphasized: bool | None = None,
    validation_state: Literal["invalid", "valid"] | None = None,
    label_position: Literal["side", "top"] | None = None,
    label_align: Literal["end", "start"] | None = None,
    necessity_indicator: Literal["icon", "label"] | None = None,
    on_submit: Handler | None = None,
    on_reset: Handler | None = None,
    on_invalid: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Collects the fields inside it by their names. They take its Field props, unless they have their own.

    validation_behavior: With "aria", invalid fields are only marked. With "native", one of them, or a required
        one that is empty, stops the submission and `on_invalid` is called.
    validation_errors: Messages by the name of the field. Each shows until its field is edited.
    validation_state: Neither by default.
    """
    return built_in("form", locals(), children=["*children"], is_lenient=True)


def radio(
    *children: Child, value: Key | None = None, is_disabled: bool | None = None, key: Key | None = None, **props: Any
) -> Element:
    """One choice of a `ui.radio_group`.

    value: Its text by default.
    """
    return built_in("radio", locals(), children=["*children"], is_lenient=True)


def radio_group(
    *children: Child,
    orientation: Literal["horizontal", "vertical"] | None = None,
    is_emphasized: bool | None = None,
    key: Key | None = None,
    value: Key | Unset | None = UNSET,
    default_value: Key | Unset | None = UNSET,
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
    """A choice of one among its radios, or among strings. `on_change` gets the radio's `value`, or the string.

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
    return built_in("radio_group", locals(), children=["*children"], is_lenient=True)


def slider(
    *,
    is_filled: bool | None = None,
    fill_offset: float | None = None,
    track_gradient: Sequence[str] | None = None,
    min_value: float | None = None,
    max_value: float | None = None,
    step: float | None = None,
    orientation: Literal["horizontal", "vertical"] | None = None,
    show_value_label: bool | None = None,
    on_change_end: Handler | None = None,
    key: Key | None = None,
    value: float | None = None,
    default_value: float | None = None,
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
    """A number in a range. `on_change` is called when the handle has rested for 250 ms, or is let go.

    is_filled: True by default, unless there is a gradient.
    fill_offset: The value at which the fill starts.
    track_gradient: Colours along the track, or along its fill if it has one.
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
    return built_in("slider", locals(), is_lenient=True)


def text_field(
    *,
    type: Literal["email", "password", "search", "tel", "text", "url"] | None = None,
    placeholder: str | None = None,
    icon: str | Element | Unset | None = UNSET,
    min_length: float | None = None,
    max_length: float | None = None,
    pattern: str | None = None,
    input_mode: Literal["decimal", "email", "none", "numeric", "search", "tel", "text", "url"] | None = None,
    auto_complete: str | None = None,
    key: Key | None = None,
    value: str | Unset | None = UNSET,
    default_value: str | None = None,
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
    """A line of text. `on_change` is called 250 ms after the last key, or when the user leaves the field.

    icon: A `ui.icon`, or the name of one.
    min_length: Shorter text is invalid, unless it is empty.
    pattern: Text that does not match it as a whole is invalid, unless it is empty.
    input_mode: The keyboard of a touch screen.
    auto_complete: As in HTML, such as "off" or "email".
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
    return built_in("text_field", locals(), is_lenient=True)
