# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/color-picker.ts."""

from typing import Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Handler, Key


def color_editor(
    *, hide_alpha_channel: bool | None = None, key: Key | None = None, **props: Unpack[StyleProps]
) -> Element:
    """Edits the colour of the `ui.color_picker` around it."""
    return built_in("color_editor", locals())


def color_picker(
    *children: Child,
    size: Literal["L", "M", "S", "XS"] | None = None,
    hide_alpha_channel: bool | None = None,
    should_flip: bool | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    value: str | Unset | None = UNSET,
    default_value: str | Unset | None = UNSET,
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
    """A swatch that opens its children, or else an editor. `on_change` gets hex text, such as "#0B7A69".

    should_flip: With False, the popup never opens above the field.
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
    return built_in("color_picker", locals(), children=["*children"])
