"""The arrays that listeners, chunks and `to_numpy` give: NumPy's if a script has loaded it, and else a small type."""

import math
import operator
import sys
from collections.abc import Callable, Iterator
from typing import Any

from .cells import NULLS
from .time_values import Instant

NUMPY_TYPES = {
    "byte": "int8",
    "short": "int16",
    "int": "int32",
    "long": "int64",
    "char": "uint16",
    "float": "float32",
    "double": "float64",
    "boolean": "bool",
    "String": "str",
    "Instant": "datetime64[ns]",
}

_USUAL_TYPES = {bool: "bool", int: "int64", float: "float64", str: "str"}
_MOST_SHOWN = 1000


def _text_of(value: object) -> str:
    if isinstance(value, Instant):
        return f"'{repr(Instant(value._nanos - value.getNano()))[:-1]}.{value.getNano():09}'"
    return repr(value)


def _elementwise(apply: Callable[[Any, Any], Any], is_reflected: bool = False) -> Callable[[Array, Any], Array]:
    def method(self: Array, other: Any) -> Array:
        others = other._items if isinstance(other, Array) else other if isinstance(other, list) else [other]
        if len(others) not in (1, self.size):
            raise ValueError(f"operands could not be broadcast together with sizes {self.size} and {len(others)}")
        pairs = zip(self._items, others * self.size if len(others) == 1 else others, strict=True)
        items = [apply(right, left) if is_reflected else apply(left, right) for left, right in pairs]
        return Array(items, _USUAL_TYPES.get(type(items[0]), "object") if items else self.dtype, self.shape)

    return method


class Array:
    """Values of one type, in up to two dimensions. It has the everyday part of NumPy's `ndarray`."""

    def __init__(self, items: list[Any], dtype: str, shape: tuple[int, ...] | None = None) -> None:
        self._items = items
        self.dtype = dtype
        self.shape: tuple[int, ...] = (len(items),) if shape is None else shape

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return len(self._items)

    def item(self, index: int | None = None) -> Any:
        """The one value, or the one at that place."""
        if index is None and self.size != 1:
            raise ValueError("can only convert an array of size 1 to a Python scalar")
        return self._items[index or 0]

    def squeeze(self) -> Array:
        """Without the dimensions of length 1."""
        return Array(self._items, self.dtype, tuple(length for length in self.shape if length != 1))

    def flatten(self) -> Array:
        return Array(self._items[:], self.dtype)

    ravel = flatten

    def copy(self) -> Array:
        return Array(self._items[:], self.dtype, self.shape)

    def tolist(self) -> Any:
        return self._items[0] if self.ndim == 0 else [row.tolist() for row in self] if self.ndim > 1 else self._items[:]

    def sum(self) -> Any:
        return sum(self._items)

    def min(self) -> Any:
        return min(self._items)

    def max(self) -> Any:
        return max(self._items)

    def mean(self) -> float:
        return math.fsum(self._items) / self.size if self._items else math.nan

    def any(self) -> bool:
        return any(self._items)

    def all(self) -> bool:
        return all(self._items)

    def __len__(self) -> int:
        if self.ndim == 0:
            raise TypeError("len() of unsized object")
        return self.shape[0]

    def __iter__(self) -> Iterator[Any]:
        if self.ndim == 0:
            raise TypeError("iteration over a 0-d array")
        if self.ndim == 1:
            return iter(self._items)
        width = self.shape[1]
        return (Array(self._items[row * width : (row + 1) * width], self.dtype) for row in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, tuple):
            rows, columns = key
            if isinstance(rows, int):
                return self[rows][columns]
            return self._of_rows([row[columns] for row in self[rows]])
        if isinstance(key, int) and self.ndim == 2:
            start = range(len(self))[key] * self.shape[1]
            return Array(self._items[start : start + self.shape[1]], self.dtype)
        rows = self._items if self.ndim == 1 else list(self)
        if isinstance(key, (int, slice)):
            return rows[key] if isinstance(key, int) else self._of_rows(rows[key])
        if all(isinstance(each, bool) for each in key) and len(key) == len(rows):
            return self._of_rows([row for row, is_kept in zip(rows, key, strict=True) if is_kept])
        return self._of_rows([rows[place] for place in key])

    def _of_rows(self, rows: list[Any]) -> Array:
        if not rows or not isinstance(rows[0], Array):
            return Array(rows, self.dtype)
        return Array([item for row in rows for item in row._items], self.dtype, (len(rows), rows[0].size))

    def __contains__(self, value: object) -> bool:
        return value in self._items

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError("The truth value of an array is ambiguous unless it has one element. Use any() or all().")
        return bool(self._items[0])

    def __int__(self) -> int:
        return int(self.item())

    def __float__(self) -> float:
        return float(self.item())

    def __format__(self, spec: str) -> str:
        return format(self.item(), spec) if self.ndim == 0 else format(str(self), spec)

    def _text(self, gap: str, row_gap: str) -> str:
        if self.ndim == 0:
            return _text_of(self.item())
        is_long = self.size > _MOST_SHOWN and len(self) > 6
        rows = [*self[:3], ..., *self[-3:]] if is_long else list(self)
        texts = ["..." if row is ... else row._text(gap, "") if self.ndim > 1 else _text_of(row) for row in rows]
        return f"[{(row_gap if self.ndim > 1 else gap).join(texts)}]"

    def __str__(self) -> str:
        return str(self.item()) if self.ndim == 0 else self._text(" ", "\n ")

    def __repr__(self) -> str:
        is_evident = self.dtype in ("int64", "float64", "bool") and self.size > 0
        return f"array({self._text(', ', ',\n       ')}{'' if is_evident else f', dtype={self.dtype}'})"

    def __getattr__(self, name: str) -> Any:
        advice = (
            "" if name.startswith("_") else " This is a small stand-in for NumPy's array. tolist() gives its values."
        )
        raise AttributeError(f"'Array' object has no attribute '{name}'.{advice}")

    def __neg__(self) -> Array:
        return Array([-item for item in self._items], self.dtype, self.shape)

    def __abs__(self) -> Array:
        return Array([abs(item) for item in self._items], self.dtype, self.shape)

    def __invert__(self) -> Array:
        return Array([not item if self.dtype == "bool" else ~item for item in self._items], self.dtype, self.shape)


for _name in ("eq", "ne", "lt", "le", "gt", "ge"):
    setattr(Array, f"__{_name}__", _elementwise(getattr(operator, _name)))
for _name in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow", "and", "or", "xor"):
    setattr(Array, f"__{_name}__", _elementwise(getattr(operator, f"__{_name}__")))
    setattr(Array, f"__r{_name}__", _elementwise(getattr(operator, f"__{_name}__"), True))


def array_of(type_name: str, values: list[Any], shape: tuple[int, ...] | None = None) -> Any:
    """The values are those of `cells.unpack`, row by row."""
    dtype = NUMPY_TYPES.get(type_name, "object")
    numpy = sys.modules.get("numpy")
    if numpy is None:
        return Array(values, dtype, shape)
    if type_name == "Instant":
        made = numpy.array([NULLS["long"] if each is None else each._nanos for each in values], "int64").view(dtype)
    elif dtype == "object" or (type_name not in NULLS and None in values):
        made = numpy.fromiter(values, object, len(values))
    else:
        made = numpy.array(values, dtype)
    return made if shape is None else made.reshape(shape)
