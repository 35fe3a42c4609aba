"""The conditions of a table's formats are compiled when it renders, and still see the variables of its caller."""

import re
from collections.abc import Mapping
from typing import Any

from tickpad._runtime.calls import guarded
from tickpad._runtime.native import Js, js_list, native
from tickpad._runtime.places import calling_frame, place_of
from tickpad._runtime.references import js_function
from tickpad._runtime.values import Wrapper, to_js
from tickpad._runtime.variables import to_variable

from ._crossing import compared


class _Locals(Wrapper):
    def __init__(self, values: dict[str, Any], place: tuple[int, int]) -> None:
        self._values = values
        self._place = place

    def _within(self, body: Js) -> Js:
        variables = [(name, to_variable(value)) for name, value in self._values.items()]
        names = js_list(js_list(pair) for pair in variables if pair[1] is not NotImplemented)
        return guarded(native.call, body, "", js_list(()), *self._place, names)

    def _to_js(self) -> Js:
        # A formula has the type of a variable too, and 2 == 2.0.
        values = [part for name, value in self._values.items() for part in (name, type(value), value)]
        return to_js({"values": compared(values), "within": js_function(self._within)})


def locals_prop(rules: list[Any]) -> dict[str, Wrapper]:
    """web/ui/components/table.ts reads it."""
    conditions = [rule.get("if_") if isinstance(rule, Mapping) else getattr(rule, "if_", None) for rule in rules]
    names = sorted({name for text in conditions if isinstance(text, str) for name in re.findall(r"[^\W\d]\w*", text)})
    frame = calling_frame()
    if frame is None or not names:
        return {}
    values = {name: scope[name] for scope in (frame.f_globals, frame.f_locals) for name in names if name in scope}
    return {"formula locals": _Locals(values, place_of(frame))}
