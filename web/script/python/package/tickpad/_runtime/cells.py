"""Columns cross a batch at a time. web/script/python/bridge/cells.ts is the other end."""

import json
import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from tickpad import constants

from .native import NULL, Js, js_buffer, js_list, native
from .time_values import Instant, typed_from_js
from .values import is_numpy, to_cell, to_js

CODES = {"byte": "b", "short": "h", "int": "i", "long": "q", "float": "f", "double": "d", "char": "H"}
"""The array module's name of each numeric type."""

NULLS: dict[str, int | float] = {
    "byte": constants.NULL_BYTE,
    "short": constants.NULL_SHORT,
    "int": constants.NULL_INT,
    "long": constants.NULL_LONG,
    "float": constants.NULL_FLOAT,
    "double": constants.NULL_DOUBLE,
    "char": constants.NULL_CHAR,
}

_BOOLEANS = {0: False, 1: True, NULLS["byte"]: None}


def numbers_of(packed: Js, code: str) -> list[Any]:
    numbers = array(code)
    numbers.frombytes(packed.to_bytes())
    return numbers.tolist()


def unpack(type_name: str, packed: Js) -> list[Any]:
    """The values of some rows. A null number is its sentinel, and any other null is None."""
    if type_name in CODES:
        return numbers_of(packed, CODES[type_name])
    if type_name == "String":
        return json.loads(packed)
    if type_name == "boolean":
        return [_BOOLEANS[cell] for cell in numbers_of(packed, "b")]
    if type_name == "Instant":
        return [None if cell == NULLS["long"] else Instant(cell) for cell in numbers_of(packed, "q")]
    if type_name.endswith("[]"):
        return [None if each is NULL else unpack(type_name[:-2], each) for each in packed]
    return [typed_from_js(each, type_name) for each in packed]


def is_missing(value: object) -> bool:
    """None, or pandas' and NumPy's like of it."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or (is_numpy(value) and str(value) == "NaT")


def _number_of(type_name: str) -> Callable[[Any], Any]:
    def number(value: Any) -> Any:
        if is_missing(value):
            return NULLS[type_name]
        if type_name == "char" and isinstance(value, str) and len(value) == 1:
            return ord(value)
        is_whole = isinstance(value, float) and math.isfinite(value) and value.is_integer()
        return int(value) if is_whole and CODES[type_name] not in "fd" else value

    return number


def _checked(type_name: str, values: Iterable[Any], convert: Callable[[Any], Any]) -> list[Any]:
    converted: list[Any] = []
    for value in values:
        try:
            converted.append(convert(value))
        except TypeError, OverflowError:
            shown = repr(value)[:80]
            raise TypeError(f"{shown} ({type(value).__name__}) does not fit the type {type_name}.") from None
    return converted


def _pack_numbers(type_name: str, values: Sequence[Any]) -> Js:
    code = CODES[type_name]
    try:
        return js_buffer(array(code, values))
    except TypeError, OverflowError:
        number = _number_of(type_name)
        return js_buffer(array(code, _checked(type_name, values, lambda value: array(code, [number(value)])[0])))


def _plain(kind: type) -> Callable[[Any], Any]:
    def convert(value: Any) -> Any:
        if type(value) is kind or is_missing(value):
            return value if type(value) is kind else None
        item = value.item() if is_numpy(value) else value
        if not isinstance(item, kind):
            raise TypeError
        return item

    return convert


def _nanos_of(value: Any) -> int:
    from tickpad.time import to_j_instant

    instant = to_j_instant(value)
    return int(NULLS["long"]) if instant is None else instant._nanos


def pack(type_name: str, values: Sequence[Any]) -> Js:
    """A typed array of cells, or else an array of JavaScript's values."""
    if type_name in CODES:
        return _pack_numbers(type_name, values)
    if type_name in ("String", "boolean"):
        kind = str if type_name == "String" else bool
        is_plain = set(map(type, values)) <= {kind, type(None)}
        return native.parseJson(json.dumps(values if is_plain else _checked(type_name, values, _plain(kind))))
    if type_name == "Instant":
        return js_buffer(array("q", _checked(type_name, values, _nanos_of)))
    if type_name.endswith("[]"):
        return js_list(_checked(type_name, values, lambda items: pack_array(type_name[:-2], items)))
    return js_list(map(to_cell if type_name == "Object" else to_js, values))


def pack_array(element: str, items: Any) -> Js:
    if is_missing(items):
        return None
    if element == "Instant":
        return js_list(None if each == NULLS["long"] else Instant(each)._to_js() for each in map(_nanos_of, items))
    if element == "byte" and isinstance(items, (bytes, bytearray)):
        return js_buffer(array("b", bytes(items)))
    return pack(element, list(items))
