"""What components give."""

import numbers
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from tickpad._runtime.native import Js, JsProxy, native
from tickpad._runtime.values import Wrapper

__all__ = ["Element"]


class Description(Wrapper):
    """Something that `make(*parts)` builds in JavaScript, and that may lead from there to the script's functions.

    Those may lead back here, and no collector would see that circle. So it is held weakly, and built again if need be.
    """

    def __init__(self, name: str, make: Callable[..., Js], *parts: object) -> None:
        self._name = name
        self._make = make
        self._parts = parts
        self._made: Js = None
        # A mistake is raised at the script's own call.
        self._to_js()

    def _to_js(self) -> Js:
        made = None if self._made is None else self._made.deref()
        if made is None:
            made = self._make(*self._parts)
            self._made = native.weakly(made)
        return made

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._name}>"


class Element(Description):
    """A part of a panel. It only describes: rendering gives it state and a place."""


def child_of(value: Any) -> Any:
    """A child as the renderer takes it, which no later change of a list affects."""
    if value is None or isinstance(value, (str, int, float, Wrapper, JsProxy)):
        return value
    if isinstance(value, Mapping):
        raise TypeError("A child cannot be a dict. Props are keywords: to pass a dict of them, write **props.")
    if callable(value):
        name = getattr(value, "__name__", repr(value))
        raise TypeError(f"A child cannot be the function {name}. Call a component to get its element.")
    if hasattr(value, "__await__"):
        value.close()
        raise TypeError("A component cannot be async. Fetch in use_effect, and keep the result in state.")
    if hasattr(value, "tolist"):
        return child_of(value.tolist())
    if isinstance(value, Iterable) and not isinstance(value, (bytes, bytearray)) and not hasattr(value, "columns"):
        return [child_of(item) for item in value]
    return float(value) if isinstance(value, numbers.Real) else str(value)
