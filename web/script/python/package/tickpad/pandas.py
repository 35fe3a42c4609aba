"""Tables to and from DataFrames. pandas comes from the Pyodide distribution that the host names."""

import datetime
import importlib
from typing import Any, Literal

from . import dtypes, time
from ._runtime.arrays import NUMPY_TYPES
from ._runtime.calls import guarded
from ._runtime.cells import NULLS, unpack
from ._runtime.native import Js, js_list, native
from ._runtime.values import listed
from ._table.arguments import Names
from ._table.reading import ALL_ROWS
from ._table.table import Table
from .column import InputColumn
from .dherror import DHError
from .table_factory import _inferred, new_table

__all__ = ["to_pandas", "to_table"]

_COLUMN_TYPES = {name: column_type for column_type, name in NUMPY_TYPES.items()} | {
    "uint8": "short",
    "uint32": "long",
    "uint64": "long",
    "float16": "float",
}

_TIMES = {"LocalDate": time.to_date, "LocalTime": time.to_time, "Duration": time.to_pd_timedelta}

_TIME_TYPES: dict[type, dtypes.DType] = {
    datetime.date: dtypes.LocalDate,
    datetime.time: dtypes.LocalTime,
    datetime.timedelta: dtypes.Duration,
}


def _numbers(type_name: str, cells: Js, is_nullable: bool, conv_null: bool) -> Any:
    pandas, numpy = map(importlib.import_module, ("pandas", "numpy"))
    values = numpy.frombuffer(cells.to_bytes(), NUMPY_TYPES[type_name]).copy()
    nulls = values == NULLS[type_name]
    if not is_nullable and not (conv_null and nulls.any()):
        return values
    if values.dtype.kind != "f":
        return pandas.arrays.IntegerArray(values, nulls)
    return pandas.arrays.FloatingArray(values, nulls) if is_nullable else numpy.where(nulls, numpy.nan, values)


def _array_of(type_name: str, cells: Js, is_nullable: bool, conv_null: bool) -> Any:
    pandas, numpy = map(importlib.import_module, ("pandas", "numpy"))
    if type_name in NULLS:
        return _numbers(type_name, cells, is_nullable, conv_null)
    if type_name == "Instant":
        # The null of a long is NaT.
        return pandas.Series(numpy.frombuffer(cells.to_bytes(), "datetime64[ns]")).dt.tz_localize("UTC")
    values = unpack(type_name, cells)
    if type_name == "boolean":
        return pandas.array(values, "boolean" if is_nullable or None in values else "bool")
    if type_name in _TIMES:
        values = list(map(_TIMES[type_name], values))
    usual = {"Duration": "timedelta64[ns]", "String": "string" if is_nullable else object}
    return pandas.Series(values, dtype=usual.get(type_name, object))


def to_pandas(
    table: Table,
    cols: Names | None = None,
    dtype_backend: Literal["numpy_nullable", "pyarrow"] | None = "numpy_nullable",
    conv_null: bool = True,
) -> Any:
    """The rows as they are now, as a DataFrame. With `conv_null=False` a null number stays its sentinel."""
    if dtype_backend not in (None, "numpy_nullable", "pyarrow"):
        raise DHError(f'dtype_backend must be "numpy_nullable", "pyarrow" or None, but is {dtype_backend!r}.')
    if not conv_null and dtype_backend is not None:
        raise DHError("conv_null=False needs dtype_backend=None.")
    pandas = importlib.import_module("pandas")
    packed = guarded(native.readTable, table._j, js_list(listed(cols)), 0, ALL_ROWS)
    arrays = {name: _array_of(kind, cells, dtype_backend is not None, conv_null) for name, kind, cells in packed}
    frame = pandas.DataFrame({name: arrays[name] for name in listed(cols) or arrays}, pandas.RangeIndex(table.size))
    return frame.convert_dtypes(dtype_backend="pyarrow") if dtype_backend == "pyarrow" else frame


def _values_of(series: Any) -> list[Any]:
    """With None for what is missing. In a column of NumPy's floats, NaN stays."""
    if series.dtype.kind == "f" and not hasattr(series.dtype, "na_value"):
        return series.tolist()
    return [None if is_null else each for each, is_null in zip(series.tolist(), series.isna().tolist(), strict=True)]


def _column_of(name: str, series: Any, infer_objects: bool) -> InputColumn:
    values = _values_of(series)
    dtype = series.dtype.categories.dtype if series.dtype.name == "category" else series.dtype
    column_type = {"M": "Instant", "m": "Duration", "U": "String"}.get(dtype.kind)
    if dtype.name in ("str", "string"):
        column_type = "String"
    column_type = column_type or _COLUMN_TYPES.get(str(getattr(dtype, "numpy_dtype", dtype)))
    kinds = set(map(type, values)) - {type(None)}
    if len(kinds) == 1 and (infer_objects or column_type) and (of_time := _TIME_TYPES.get(kinds.pop())):
        return InputColumn(name, of_time, input_data=values)
    if column_type is None:
        return _inferred(name, values) if infer_objects else InputColumn(name, dtypes.PyObject, input_data=values)
    return InputColumn(name, dtypes._of_column_type(column_type), input_data=values)


def to_table(df: Any, cols: Names | None = None, infer_objects: bool = True) -> Table:
    """A static table with a DataFrame's columns, and without its index. A time without a zone is in UTC."""
    for name in listed(cols):
        if name not in df.columns:
            raise DHError(f"The DataFrame has no column {name!r}.")
    picked = df[listed(cols)] if cols else df
    return new_table([_column_of(str(name), series, infer_objects) for name, series in picked.items()])
