"""Values on their way to and from the TypeScript API."""

import datetime
import importlib
import sys
from collections.abc import Mapping
from enum import Enum
from typing import Any, Self, cast
from weakref import WeakValueDictionary

from .native import NULL, Js, JsBigInt, JsProxy, js_buffer, js_list, native
from .references import held, reference

type Text = str | tuple[str, object]
"""A formula, or a name that one has in place of a value, with that value."""

_PLAIN = (bool, int, float, str)

_MODULES_OF_KINDS = {
    "Table": "tickpad._table.table",
    "InputTable": "tickpad.table_factory",
    "PartitionedTable": "tickpad._table.partitioned",
    "ClickHouse": "tickpad.remote",
    "RemoteTable": "tickpad.remote",
    "ExecutionContext": "tickpad.execution_context",
    "UpdateGraph": "tickpad.update_graph",
    **dict.fromkeys(
        ["Instant", "ZonedDateTime", "LocalDate", "LocalTime", "LocalDateTime", "Duration", "Period", "ZoneId"],
        "tickpad._runtime.time_values",
    ),
}
"""Where the class of each kind is, for a value that arrives before its module has been imported."""

_classes: dict[str, type[Wrapper]] = {}
_wrappers: WeakValueDictionary[int, Wrapper] = WeakValueDictionary()


class Wrapper:
    """Holds a value of the TypeScript API. A subclass names the `kind` of values that arrive as it."""

    _j: Js

    _texts: tuple[Text, ...] = ()
    """The formulas in it, which see the variables of the call that it is given to."""

    def __init_subclass__(cls, kind: str | None = None) -> None:
        if kind is not None:
            _classes[kind] = cls

    @classmethod
    def _of(cls, j: Js) -> Self:
        """The one wrapper of that value, so that wrappers compare and hash by what they wrap."""
        key: int = j.js_id
        known = _wrappers.get(key)
        if isinstance(known, cls):
            return known
        made = cls.__new__(cls)
        made._j = j
        _wrappers[key] = made
        made._arrive()
        return made

    def _adopt(self, j: Js) -> None:
        """For an `__init__` that has made the value."""
        self._j = j
        _wrappers[j.js_id] = self

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _: object) -> Self:
        return self

    def _arrive(self) -> None:
        """Hears that `_of` has made this wrapper."""

    def _to_js(self) -> Js:
        return self._j

    def _to_variable(self) -> Js:
        return self._to_js()

    def _shown(self) -> str:
        """What the prompt prints for it."""
        return repr(self)


def known_wrapper(j: Js) -> Wrapper | None:
    return _wrappers.get(j.js_id)


def is_numpy(value: object) -> bool:
    """Whether it is one of NumPy's arrays or scalars. Asking does not load NumPy."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, (numpy.ndarray, numpy.generic))


def to_cell(value: object) -> Js:
    """A value that is to come back as itself: only what JavaScript has too is converted."""
    if value is None or type(value) in _PLAIN or isinstance(value, JsProxy):
        return value
    if isinstance(value, Wrapper):
        return value._to_js()
    if is_numpy(value) and cast(Any, value).ndim == 0 and cast(Any, value).dtype.kind in "biufU":
        return cast(Any, value).item()
    return reference(value)


def to_js(value: Any) -> Js:
    """An argument, or data for a program: lists, dicts and times become JavaScript's own."""
    if value is None or type(value) in _PLAIN or isinstance(value, (Wrapper, JsProxy)):
        return to_cell(value)
    if value is NULL:
        return NULL
    if isinstance(value, Enum):
        return to_js(value.value)
    if isinstance(value, _PLAIN):
        return (str if isinstance(value, str) else float if isinstance(value, float) else int)(value)
    if isinstance(value, (list, tuple, set, frozenset, range)):
        return js_list(map(to_js, value))
    if isinstance(value, Mapping):
        return native.recordOf(js_list(js_list((str(key), to_js(item))) for key, item in value.items()))
    if isinstance(value, (bytes, bytearray)):
        return js_buffer(value)
    if isinstance(value, (datetime.date, datetime.time, datetime.timedelta)):
        from tickpad.time import _time_value_of

        return _time_value_of(value)._to_js()
    if not isinstance(value, type) and hasattr(value, "tolist"):
        return to_js(value.tolist())
    return reference(value)


def from_js(value: Js) -> Any:
    if not isinstance(value, JsProxy):
        return None if value is NULL else int(value) if type(value) is JsBigInt else value
    kind = native.kindOf(value)
    if isinstance(kind, int):
        return held[kind]
    if kind == "list":
        return [from_js(item) for item in native.listOf(value)]
    if kind == "record":
        return {name: from_js(item) for name, item in native.entriesOf(value)}
    if kind == "bytes":
        return value.to_bytes()
    if kind == "Error":
        return RuntimeError(native.describeError(value)[0])
    known = known_wrapper(value)
    return wrapper_class(kind)._of(value) if known is None else known


def wrapper_class(kind: str) -> type[Wrapper]:
    if kind not in _classes:
        importlib.import_module(_MODULES_OF_KINDS.get(kind, "tickpad._runtime.api_object"))
    return _classes.get(kind) or _classes["Object"]


def listed(value: Any) -> list[Any]:
    """The items of a parameter that takes one item, several or None."""
    if value is None:
        return []
    is_many = isinstance(value, (list, tuple, set, frozenset, range, map, filter, type({}.keys()), type({}.values())))
    return list(value) if is_many or hasattr(value, "__next__") else [value]
