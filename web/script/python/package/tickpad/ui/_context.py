"""Values that reach components at any depth."""

from tickpad._runtime.calls import call
from tickpad._runtime.native import NULL, Js, api

from ._crossing import kept
from .elements import Element, child_of
from .types import Child, Key


class Context[Value]:
    """Call it with children and `value=` to give them that value."""

    def __init__(self, default_value: Value) -> None:
        self.default_value = default_value
        self._j = call(api, "ui.createContext", NULL)

    def _make(self, children: list[object], value: Value, key: Key | None) -> Js:
        return call(self._j, "", *children, {"value": kept(value), "key": key})

    def __call__(self, *children: Child, value: Value, key: Key | None = None) -> Element:
        return Element("of a context", self._make, child_of(children), value, key)


def create_context[Value](default_value: Value = None) -> Context[Value]:
    """A value that components can read with `use_context`, at any depth below the element that provides it."""
    return Context(default_value)
