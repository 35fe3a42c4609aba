# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update
"""The components of web/ui/components/labeled-value.ts."""

from collections.abc import Mapping
from typing import Any, Unpack

from tickpad.ui._built_in import built_in
from tickpad.ui.components._shared import StyleProps
from tickpad.ui.elements import Element
from tickpad.ui.types import Key


def labeled_value(
    value: Any | None = None,
    label: str | None = None,
    *,
    format_options: Mapping[str, Any] | None = None,
    key: Key | None = None,
    **props: Unpack[StyleProps],
) -> Element:
    """A value under its label, formatted for reading in `en-US`.

    value: Text, a number, a time, a list of them, or a range as `{ start, end }`.
    format_options: The options of `Intl.NumberFormat` or `Intl.DateTimeFormat`, or the `type` of
        `Intl.ListFormat`.
    """
    return built_in("labeled_value", locals(), is_lenient=True)
