# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/entries.ts."""

from collections.abc import Mapping
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def number_field(
    *,
    min_value: float | None = None,
    max_value: float | None = None,
    step: float | None = None,
    hide_stepper: bool | None = None,
    format_options: Mapping[str, Any] | None = None,
    key: Key | None = None,
    value: float | Unset | None = UNSET,
    default_value: float | Unset | None = UNSET,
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
    """A number, or None while it is empty. What is typed is brought into range and sent at Enter, or when the user
    leaves.

    step: A value snaps to it. Without, any number is taken, and the arrows add 1.
    format_options: The options of `Intl.NumberFormat`.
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
    return built_in("number_field", locals())


def search_field(
    *,
    on_submit: Handler | None = None,
    on_clear: Handler | None = None,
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
    """A line of text to search for.

    on_submit: Called at Enter.
    on_clear: Called at Escape, or at a press of its cross.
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
    return built_in("search_field", locals())


def switch(
    *children: Child,
    is_selected: bool | None = None,
    default_selected: bool | None = None,
    is_emphasized: bool | None = None,
    value: str | None = None,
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
    """On or off, labelled by its children.

    value: What a form submits while it is on. "on" by default.
    aria_label: The label for a screen reader, when none is shown.
    name: Its name in the values of a `ui.form`.
    error_message: Shown in place of the description while the field is invalid.
    validation_state: Neither by default.
    validation_behavior: That of its form by default.
    is_quiet: Draws it without its box, or else without the accent colour.
    necessity_indicator: An asterisk if it is required, or else the word "required" or "optional".
    contextual_help: Shown after the label.
    """
    return built_in("switch", locals(), children=["*children"])


def text_area(
    *,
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
    """Several lines of text. It grows with them.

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
    return built_in("text_area", locals())


def toggle_button(
    *children: Child,
    name: str | None = None,
    aria_label: str | None = None,
    is_selected: bool | None = None,
    default_selected: bool | None = None,
    is_emphasized: bool | None = None,
    is_quiet: bool | None = None,
    is_disabled: bool | None = None,
    auto_focus: bool | None = None,
    on_change: Handler | None = None,
    on_press: Handler | None = None,
    key: Key | None = None,
    static_color: Literal["black", "white"] | None = None,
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
    """A button that stays down until it is pressed again. A form neither submits nor resets it.

    static_color: For a coloured background, in either theme. Neither by default.
    """
    return built_in("toggle_button", locals(), children=["*children"])
