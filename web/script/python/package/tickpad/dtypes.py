"""The types of columns."""

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ._runtime.arrays import NUMPY_TYPES
from ._runtime.cells import pack_array
from ._runtime.native import Js, native
from ._runtime.values import Wrapper

__all__ = [
    "BigDecimal",
    "BigInteger",
    "DType",
    "Duration",
    "Instant",
    "JObject",
    "LocalDate",
    "LocalTime",
    "Period",
    "PyObject",
    "TimeZone",
    "TypedArray",
    "ZonedDateTime",
    "array",
    "bool_",
    "bool_array",
    "boolean_array",
    "byte",
    "byte_array",
    "char",
    "char_array",
    "double",
    "double_array",
    "float32",
    "float32_array",
    "float64",
    "float64_array",
    "instant_array",
    "int8",
    "int8_array",
    "int16",
    "int16_array",
    "int32",
    "int32_array",
    "int64",
    "int64_array",
    "long",
    "long_array",
    "short",
    "short_array",
    "single",
    "single_array",
    "string",
    "string_array",
    "zdt_array",
]

_by_column_type: dict[str, DType] = {}


class DType:
    """A column's type. It prints as its `j_name`."""

    def __init__(self, column_type: str, j_name: str | None = None) -> None:
        self._column_type = column_type
        self.j_name = j_name or column_type
        _by_column_type.setdefault(column_type, self)

    @property
    def np_type(self) -> Any:
        """NumPy's type for it, or without NumPy that type's name."""
        name = NUMPY_TYPES.get(self._column_type, "object")
        numpy = sys.modules.get("numpy")
        return name if numpy is None else numpy.dtype(name) if self is Instant else numpy.dtype(name).type

    def __repr__(self) -> str:
        return self.j_name


def _of_column_type(name: str) -> DType:
    if name in _by_column_type:
        return _by_column_type[name]
    return DType(name, f"{_of_column_type(name[:-2])}[]") if name.endswith("[]") else JObject


byte = int8 = DType("byte")
short = int16 = DType("short")
int32 = DType("int")
long = int64 = DType("long")
float32 = single = DType("float")
double = float64 = DType("double")
char = DType("char")
bool_ = DType("boolean", "java.lang.Boolean")
string = DType("String", "java.lang.String")
Instant = DType("Instant", "java.time.Instant")
LocalDate = DType("LocalDate", "java.time.LocalDate")
LocalTime = DType("LocalTime", "java.time.LocalTime")
ZonedDateTime = DType("ZonedDateTime", "java.time.ZonedDateTime")
Duration = DType("Duration", "java.time.Duration")
Period = DType("Period", "java.time.Period")
JObject = DType("Object", "java.lang.Object")
PyObject = DType("Object", "org.jpy.PyObject")
TimeZone = DType("Object", "java.time.ZoneId")
BigDecimal = DType("Object", "java.math.BigDecimal")
BigInteger = DType("Object", "java.math.BigInteger")

byte_array = int8_array = _of_column_type("byte[]")
short_array = int16_array = _of_column_type("short[]")
int32_array = _of_column_type("int[]")
long_array = int64_array = _of_column_type("long[]")
float32_array = single_array = _of_column_type("float[]")
double_array = float64_array = _of_column_type("double[]")
char_array = _of_column_type("char[]")
bool_array = boolean_array = _of_column_type("boolean[]")
string_array = _of_column_type("String[]")
instant_array = _of_column_type("Instant[]")
zdt_array = _of_column_type("ZonedDateTime[]")


class TypedArray(Wrapper):
    """An array whose elements have a column's type."""

    def __init__(self, dtype: DType, items: list[Any]) -> None:
        self._items = items
        self._type = f"{dtype._column_type}[]"
        self._j = pack_array(dtype._column_type, items)

    def _to_variable(self) -> Js:
        return native.typed(self._j, self._type)

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._items)

    def __getitem__(self, index: int) -> Any:
        return self._items[index]

    def __repr__(self) -> str:
        return repr(self._items)


def array(dtype: DType, seq: Iterable[Any], remap: Callable[[Any], Any] | None = None) -> TypedArray:
    """An array for formulas. `remap` changes each value first."""
    return TypedArray(dtype, list(seq if remap is None else map(remap, seq)))
