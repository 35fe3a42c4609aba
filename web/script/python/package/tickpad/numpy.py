"""Tables to and from arrays, which are NumPy's if a script has loaded it."""

from typing import Any

from . import dtypes
from ._runtime.arrays import NUMPY_TYPES, array_of
from ._runtime.values import listed
from ._table.arguments import Names
from ._table.reading import read
from ._table.table import Table
from .column import InputColumn
from .dherror import DHError
from .table_factory import _inferred, new_table

__all__ = ["to_numpy", "to_table"]

_COLUMN_TYPES = {name: column_type for column_type, name in NUMPY_TYPES.items()}


def to_numpy(table: Table, cols: Names | None = None) -> Any:
    """The rows as they are now, in two dimensions. The columns must have one type."""
    by_name = {column.name: column for column in read(table, cols)}
    columns = [by_name[name] for name in listed(cols) or by_name]
    if len({column.type for column in columns}) != 1:
        found = ", ".join(f"{column.name} is {column.type}" for column in columns) or "there is none"
        raise DHError(f"to_numpy needs columns of one type, but {found}.")
    values = [value for row in zip(*(column.values for column in columns), strict=True) for value in row]
    return array_of(columns[0].type, values, (len(columns[0].values), len(columns)))


def _column_of(name: str, values: Any) -> InputColumn:
    column_type = _COLUMN_TYPES.get(str(values.dtype))
    if column_type is None:
        return _inferred(name, values)
    data = list(values) if column_type == "Instant" else values.tolist()
    return InputColumn(name, dtypes._of_column_type(column_type), input_data=data)


def to_table(np_array: Any, cols: Names) -> Table:
    """A static table of an array's columns, with these names."""
    names = listed(cols)
    if np_array.ndim not in (1, 2) or len(names) != (1 if np_array.ndim == 1 else np_array.shape[1]):
        raise DHError(f"An array of the shape {np_array.shape} does not have the {len(names)} columns that are named.")
    return new_table(
        [_column_of(name, np_array if np_array.ndim == 1 else np_array[:, at]) for at, name in enumerate(names)]
    )
