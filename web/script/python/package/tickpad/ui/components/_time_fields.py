# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/time-fields.ts."""

from collections.abc import Mapping
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Date, Handler, Key


def calendar(
    *,
    aria_label: str | None = None,
    value: str | Any | Unset | None = UNSET,
    default_value: str | Any | Unset | None = UNSET,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    focused_value: str | Date | None = None,
    default_focused_value: str | Date | None = None,
    visible_months: float | None = None,
    is_disabled: bool | None = None,
    is_read_only: bool | None = None,
    auto_focus: bool | None = None,
    on_change: Handler | None = None,
    on_focus_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A month to choose a day from. The value keeps its time of day.

    focused_value: The day that the keyboard is on, whose month shows.
    visible_months: From 1, the default, to 12.
    """
    return built_in("calendar", locals())


def date_field(
    *,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    placeholder_value: str | Date | None = None,
    granularity: Literal["DAY", "HOUR", "MINUTE", "SECOND"] | str | None = None,
    hour_cycle: Literal[12, 24] | None = None,
    hide_time_zone: bool | None = None,
    should_flip: bool | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    value: str | Any | Unset | None = UNSET,
    default_value: str | Any | Unset | None = UNSET,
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
    """A date, with a time of day if its value has one. `on_change` gets the same type as the value, or None.

    placeholder_value: While there is no value, it gives the type, the time of day, and where the popup opens.
    granularity: The smallest unit shown, from "day" to "second", in either case.
    hour_cycle: 12, or 24 by default.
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
    return built_in("date_field", locals(), is_lenient=True)


def date_picker(
    *,
    max_visible_months: float | None = None,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    placeholder_value: str | Date | None = None,
    granularity: Literal["DAY", "HOUR", "MINUTE", "SECOND"] | str | None = None,
    hour_cycle: Literal[12, 24] | None = None,
    hide_time_zone: bool | None = None,
    should_flip: bool | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    value: str | Any | Unset | None = UNSET,
    default_value: str | Any | Unset | None = UNSET,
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
    """A date to type, or to choose from a calendar. With no value, `on_change` gets an `Instant`.

    max_visible_months: How many months the popup shows, if they fit. 1 by default.
    placeholder_value: While there is no value, it gives the type, the time of day, and where the popup opens.
    granularity: The smallest unit shown, from "day" to "second", in either case.
    hour_cycle: 12, or 24 by default.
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
    return built_in("date_picker", locals())


def date_range_picker(
    *,
    start_name: str | None = None,
    end_name: str | None = None,
    max_visible_months: float | None = None,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    placeholder_value: str | Date | None = None,
    granularity: Literal["DAY", "HOUR", "MINUTE", "SECOND"] | str | None = None,
    hour_cycle: Literal[12, 24] | None = None,
    hide_time_zone: bool | None = None,
    should_flip: bool | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    value: Mapping[str, Any] | Unset | None = UNSET,
    default_value: Mapping[str, Any] | Unset | None = UNSET,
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
    """Two dates. `on_change` gets `{ start, end }`, of the same type as the value's start, or None.

    max_visible_months: How many months the popup shows, if they fit. 1 by default.
    placeholder_value: While there is no value, it gives the type, the time of day, and where the popup opens.
    granularity: The smallest unit shown, from "day" to "second", in either case.
    hour_cycle: 12, or 24 by default.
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
    return built_in("date_range_picker", locals(), is_lenient=True)


def range_calendar(
    *,
    aria_label: str | None = None,
    value: Mapping[str, Any] | Unset | None = UNSET,
    default_value: Mapping[str, Any] | Unset | None = UNSET,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    focused_value: str | Date | None = None,
    default_focused_value: str | Date | None = None,
    visible_months: float | None = None,
    is_disabled: bool | None = None,
    is_read_only: bool | None = None,
    auto_focus: bool | None = None,
    on_change: Handler | None = None,
    on_focus_change: Handler | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A month to choose a first and a last day from. `on_change` gets `{ start, end }`.

    focused_value: The day that the keyboard is on, whose month shows.
    visible_months: From 1, the default, to 12.
    """
    return built_in("range_calendar", locals())


def time_field(
    *,
    min_value: str | Date | None = None,
    max_value: str | Date | None = None,
    placeholder_value: str | Date | None = None,
    granularity: Literal["DAY", "HOUR", "MINUTE", "SECOND"] | str | None = None,
    hour_cycle: Literal[12, 24] | None = None,
    hide_time_zone: bool | None = None,
    should_flip: bool | None = None,
    key: Key | None = None,
    is_open: bool | None = None,
    default_open: bool | None = None,
    on_open_change: Handler | None = None,
    value: str | Any | Unset | None = UNSET,
    default_value: str | Any | Unset | None = UNSET,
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
    """A time of day. `on_change` gets the same type as the value, on the same date, or None.

    placeholder_value: While there is no value, it gives the type, the time of day, and where the popup opens.
    granularity: The smallest unit shown, from "day" to "second", in either case.
    hour_cycle: 12, or 24 by default.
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
    return built_in("time_field", locals(), is_lenient=True)
