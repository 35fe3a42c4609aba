"""A table's values in Python."""

from collections import namedtuple
from collections.abc import Iterator
from typing import Any, NamedTuple

from tickpad._runtime.arrays import array_of
from tickpad._runtime.calls import guarded
from tickpad._runtime.cells import NULLS, unpack
from tickpad._runtime.native import Js, js_list, native
from tickpad._runtime.values import listed

from .arguments import Names
from .operations import Operations

ALL_ROWS = 2**31


class Values(NamedTuple):
    name: str
    type: str
    values: list[Any]


def values_of(packed: Js) -> list[Values]:
    return [Values(name, type_name, unpack(type_name, cells)) for name, type_name, cells in packed]


def arrays_of(columns: list[Values]) -> dict[str, Any]:
    return {column.name: array_of(column.type, column.values) for column in columns}


def read(table: Operations, cols: Names | None = None, start: int = 0, end: int = ALL_ROWS) -> list[Values]:
    """Some rows of these columns, or of all, in the table's order."""
    return values_of(guarded(native.readTable, table._j, js_list(listed(cols)), start, end))


def check_chunk_size(chunk_size: int) -> None:
    if chunk_size < 1:
        raise ValueError(f"chunk_size must be 1 or more, but is {chunk_size}.")


def _cell_text(value: Any, type_name: str) -> str:
    if value is None or value == NULLS.get(type_name):
        return "(null)"
    if type_name.endswith("[]"):
        return f"[{', '.join(_cell_text(item, type_name[:-2]) for item in value)}]"
    if type_name == "float":
        return str(float(f"{value:.7g}"))
    return chr(value) if type_name == "char" else str(value).lower() if type_name == "boolean" else str(value)


class Readable(Operations):
    def _chunks(self, cols: Names | None, chunk_size: int) -> Iterator[list[Values]]:
        check_chunk_size(chunk_size)
        # A thread may sleep between two rows, while the table ticks.
        still = (self.view(cols) if cols else self).snapshot() if self._j.isRefreshing() else self
        order = [column.name for column in read(self, cols, 0, 0)]

        def chunks() -> Iterator[list[Values]]:
            for start in range(0, still._j.size, chunk_size):
                yield sorted(read(still, cols, start, start + chunk_size), key=lambda column: order.index(column.name))

        return chunks()

    def _tuple_type(self, cols: Names | None, name: str) -> Any:
        return namedtuple(name, [column.name for column in read(self, cols, 0, 0)], rename=True)  # pyright: ignore[reportUntypedNamedTuple]

    def iter_dict(self, cols: Names | None = None, *, chunk_size: int = 2048) -> Iterator[dict[str, Any]]:
        """A dict for each row, as the table is now. A null number is its sentinel, and any other null is None."""
        return (
            dict(zip((column.name for column in chunk), row, strict=True))
            for chunk in self._chunks(cols, chunk_size)
            for row in zip(*(column.values for column in chunk), strict=True)
        )

    def iter_tuple(
        self, cols: Names | None = None, *, tuple_name: str = "Deephaven", chunk_size: int = 2048
    ) -> Iterator[tuple[Any, ...]]:
        """A named tuple for each row, as the table is now."""
        make = self._tuple_type(cols, tuple_name)._make
        chunks = self._chunks(cols, chunk_size)
        return (make(row) for chunk in chunks for row in zip(*(column.values for column in chunk), strict=True))

    def iter_chunk_dict(self, cols: Names | None = None, chunk_size: int = 2048) -> Iterator[dict[str, Any]]:
        """A dict of arrays for each chunk of rows."""
        return (arrays_of(chunk) for chunk in self._chunks(cols, chunk_size))

    def iter_chunk_tuple(
        self, cols: Names | None = None, tuple_name: str = "Deephaven", chunk_size: int = 2048
    ) -> Iterator[tuple[Any, ...]]:
        """A named tuple of arrays for each chunk of rows."""
        make = self._tuple_type(cols, tuple_name)._make
        return (make(arrays.values()) for arrays in self.iter_chunk_dict(cols, chunk_size))

    def to_string(self, num_rows: int = 10, cols: Names | None = None) -> str:
        """The first rows as text, with bars between the columns."""
        texts = [
            [column.name, *(_cell_text(value, column.type) for value in column.values)]
            for column in read(self, cols, 0, max(num_rows, 0))
        ]
        widths = [max(map(len, column)) for column in texts]
        lines = ["|".join(map(str.rjust, row, widths, strict=True)) for row in zip(*texts, strict=True)]
        return "\n".join([*lines[:1], "+".join("-" * width for width in widths), *lines[1:]]) + "\n"
