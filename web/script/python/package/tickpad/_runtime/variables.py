"""Python's globals are the runtime's variables, and its values those of formulas."""

import sys
from types import ModuleType
from typing import Any

from .native import Js, js_list, native
from .references import referent
from .values import Wrapper, from_js, is_numpy, to_cell, to_js

namespace: dict[str, Any] = sys.modules["__main__"].__dict__
namespace.pop("_pyodide_core", None)
# So that a path from the script's own folder leads to the host's files.
namespace["__file__"] = "main.py"

_published: dict[str, object] = {}
_ABSENT = object()


def _comparable(value: object) -> Js:
    """A member of an enum that is also a string or an int equals that, as it does in Python."""
    if isinstance(value, str):
        return str.__str__(value)
    return int(value) if isinstance(value, int) and not isinstance(value, bool) else to_cell(value)


def to_variable(value: Any) -> Js:
    """It is NotImplemented for the package's own names, which would hide those of formulas and of TypeScript."""
    if is_numpy(value) and value.ndim == 0 and value.dtype.kind in "biufU":
        value = value.item()
    if isinstance(value, float):
        return native.typed(float(value), "double") if value.is_integer() else float(value)
    if isinstance(value, Wrapper):
        return value._to_variable()
    owner = value.__name__ if isinstance(value, ModuleType) else getattr(value, "__module__", None)
    is_own = isinstance(owner, str) and owner.partition(".")[0] == "tickpad"
    return NotImplemented if is_own and not hasattr(value, "tolist") else _comparable(value)


def publish() -> None:
    """Tells the runtime of each global that has changed. It costs one comparison for each."""
    for name, value in list(namespace.items()):
        if _published.get(name, _ABSENT) is value:
            continue
        _published[name] = value
        variable = NotImplemented if name.startswith("__") else to_variable(value)
        if variable is NotImplemented:
            native.remove(name)
        else:
            native.assign(name, variable)
    if len(_published) > len(namespace):
        for name in _published.keys() - namespace.keys():
            del _published[name]
            native.remove(name)


def take_assigned() -> None:
    """Makes globals of the variables that TypeScript has set."""
    for name, value in native.takeAssigned():
        namespace[name] = _published[name] = from_js(value)


def current(stand_in: Js) -> Js:
    try:
        return to_js(referent(stand_in))
    except RecursionError:
        # It holds itself.
        return stand_in


def _element_type(items: list[Any]) -> str | None:
    """Only where JavaScript would take another: it cannot tell whole floats from ints."""
    kinds = {type(item) for item in items if item is not None}
    return "double[]" if float in kinds and kinds <= {float, int} else None


def in_formula(stand_in: Js) -> Js:
    """The value, and its type's name unless that follows from the value."""
    value: Any = referent(stand_in)
    if isinstance(value, list):
        return js_list((js_list(map(_comparable, value)), _element_type(value)))
    items = value.tolist() if hasattr(value, "tolist") and not isinstance(value, type) else value
    has_items = isinstance(items, (list, tuple, set, frozenset, range))
    return js_list((js_list(map(_comparable, items)) if has_items else stand_in, "Object"))
