# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/status.ts."""

from collections.abc import Mapping
from typing import Any, Literal, Unpack

from tickpad.ui._built_in import UNSET, Unset, built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Child, Key


def badge(
    *children: Child,
    variant: Literal[
        "fuchsia", "indigo", "info", "magenta", "negative", "neutral", "positive", "purple", "seafoam", "yellow"
    ]
    | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A word or two on a colour, with an icon if there is one among its children."""
    return built_in("badge", locals(), children=["*children"])


def inline_alert(
    heading: Child = None,
    content: Child = None,
    *children: Child,
    variant: Literal["info", "negative", "neutral", "notice", "positive"] | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A message in a box. Of two or more children, the first is its heading."""
    return built_in("inline_alert", locals(), children=["heading", "content", "*children"])


def meter(
    *,
    variant: Literal["critical", "informative", "positive", "warning"] | None = None,
    label: str | None = None,
    value_label: str | None = None,
    show_value_label: bool | None = None,
    format_options: Mapping[str, Any] | None = None,
    label_position: Literal["side", "top"] | None = None,
    size: Literal["L", "S"] | None = None,
    value: float | Unset | None = UNSET,
    min_value: float | None = None,
    max_value: float | None = None,
    aria_label: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """Where a quantity stands in its range.

    value_label: A percentage by default.
    show_value_label: True by default if there is a label.
    format_options: The options of `Intl.NumberFormat`.
    value: 0 by default, and None while it is not known.
    min_value: 0 by default.
    max_value: 100 by default.
    """
    return built_in("meter", locals())


def progress_bar(
    *,
    is_indeterminate: bool | None = None,
    label: str | None = None,
    value_label: str | None = None,
    show_value_label: bool | None = None,
    format_options: Mapping[str, Any] | None = None,
    label_position: Literal["side", "top"] | None = None,
    size: Literal["L", "S"] | None = None,
    value: float | Unset | None = UNSET,
    min_value: float | None = None,
    max_value: float | None = None,
    aria_label: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """How far a task has come.

    value_label: A percentage by default.
    show_value_label: True by default if there is a label.
    format_options: The options of `Intl.NumberFormat`.
    value: 0 by default, and None while it is not known.
    min_value: 0 by default.
    max_value: 100 by default.
    """
    return built_in("progress_bar", locals())


def progress_circle(
    *,
    is_indeterminate: bool | None = None,
    size: Literal["L", "M", "S"] | None = None,
    value: float | Unset | None = UNSET,
    min_value: float | None = None,
    max_value: float | None = None,
    aria_label: str | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """How far a task has come, as a ring.

    value: 0 by default, and None while it is not known.
    min_value: 0 by default.
    max_value: 100 by default.
    """
    return built_in("progress_circle", locals())
