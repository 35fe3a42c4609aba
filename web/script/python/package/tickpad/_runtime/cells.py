"""Columns cross a batch at a time. web/script/python/bridge/cells.ts is the other end."""

import contextlib
import functools
import json
import math
import operator
import struct
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import Any, cast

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

_UNITS = ("utf-16-le", "surrogatepass")
_END, _NULL_TEXT = "\0", "\1"
"""The marks of assembly/pool/joined-texts.ts."""

_BOOLEANS = {0: False, 1: True, NULLS["byte"]: None}


def numbers_of(packed: Js, code: str) -> array[Any]:
    numbers = array(code)
    numbers.frombytes(packed.to_bytes())
    return numbers


def _texts_of(piece: Js) -> list[Any]:
    if not hasattr(piece, "to_bytes"):
        return [None if each is NULL else each for each in piece]
    joined: str = piece.to_bytes().decode(*_UNITS)
    texts = joined.split(_END)
    texts.pop()
    return [None if text == _NULL_TEXT else text for text in texts] if _NULL_TEXT in joined else texts


def unpack(type_name: str, packed: Js) -> list[Any]:
    """The values of some rows. A null number is its sentinel, and any other null is None."""
    if type_name in CODES:
        return numbers_of(packed, CODES[type_name]).tolist()
    if type_name == "String":
        return functools.reduce(operator.iadd, map(_texts_of, packed)) if len(packed) > 0 else []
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


def _cells_of(type_name: str, packed: bytes) -> Js:
    """A typed array. Filling one takes a tenth of the time that converting a buffer does."""
    view = memoryview(packed).cast(cast(Any, CODES[type_name]))
    cells = native.newCells(type_name, len(view))
    cells.assign(view)
    return cells


def _pack_numbers(type_name: str, values: Sequence[Any]) -> Js:
    code = CODES[type_name]
    try:
        # Twice as fast as array(code, values).
        return _cells_of(type_name, struct.Struct(f"{len(values)}{code}").pack(*values))
    except struct.error, OverflowError:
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


def _plain_values(type_name: str, values: Sequence[Any]) -> Sequence[Any]:
    kind = str if type_name == "String" else bool
    return values if set(map(type, values)) <= {kind, type(None)} else _checked(type_name, values, _plain(kind))


def _nanos_of(value: Any) -> int:
    from tickpad.time import to_j_instant

    instant = to_j_instant(value)
    return int(NULLS["long"]) if instant is None else instant._nanos


def pack(type_name: str, values: Sequence[Any]) -> Js:
    """A typed array of cells, or else an array of JavaScript's values."""
    if type_name in CODES:
        return _pack_numbers(type_name, values)
    if type_name in ("String", "boolean"):
        return native.parseJson(json.dumps(_plain_values(type_name, values)))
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


def _joined(texts: Sequence[Any], nulls: int) -> Js:
    """None if a text has one of the marks."""
    joined = _END.join(texts) + _END
    is_clear = joined.count(_END) == len(texts) and (joined.count(_NULL_TEXT) if _NULL_TEXT in joined else 0) == nulls
    return _cells_of("char", joined.encode(*_UNITS)) if is_clear else None


def pack_batch(type_name: str, values: list[Any]) -> Js:
    """A formula's results, for which strings and booleans have quicker forms."""
    if type_name == "boolean":
        with contextlib.suppress(TypeError, ValueError):
            if not (cells := bytes(values)).strip(b"\0\1"):
                return _cells_of("byte", cells)
    elif type_name == "String":
        try:
            joined = _joined(values, 0)
        except TypeError:
            plain = _plain_values(type_name, values)
            joined = _joined([_NULL_TEXT if each is None else each for each in plain], plain.count(None))
        if joined is not None:
            return joined
    return pack(type_name, values)
