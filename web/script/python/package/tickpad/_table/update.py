"""What a cycle did to a table."""

from collections.abc import Iterator
from typing import Any

from tickpad._runtime.calls import guarded, member
from tickpad._runtime.native import Js, js_list, native
from tickpad._runtime.tasks import state
from tickpad._runtime.values import from_js, listed
from tickpad.dherror import DHError

from .arguments import Names
from .reading import ALL_ROWS, Values, arrays_of, check_chunk_size, values_of
from .table import Table

type Part = tuple[str, bool]
"""Which rows, and whether their previous values."""

_ADDED, _REMOVED, _MODIFIED, _PREVIOUS = ("added", False), ("removed", True), ("modified", False), ("modified", True)


class Arrays(dict[str, Any]):
    """An array for each column. It is false if they have no rows."""

    def __bool__(self) -> bool:
        return any(len(values) > 0 for values in self.values())


class TableUpdate:
    """The rows that a cycle added, removed and changed. It can be read only during the listener's call."""

    def __init__(self, table: Table, j: Js) -> None:
        self.table = table
        self._j = j
        self._copy: dict[Part, list[Values]] | None = None
        self._text = ""
        self._modified_columns: list[str] = []
        if (task := state().task) is not None:
            task.before_waiting.append(self._keep)

    def _keep(self) -> None:
        """The cycle ends while a listener waits, and with it the engine's record of these rows."""
        self._text, self._modified_columns = repr(self), self.modified_columns
        self._copy = {part: self._read(part, None, 0, ALL_ROWS) for part in (_ADDED, _REMOVED, _MODIFIED, _PREVIOUS)}

    def _read(self, part: Part, cols: Names | None, start: int, end: int) -> list[Values]:
        names = listed(cols)
        if self._copy is None:
            return values_of(guarded(native.readUpdate, self._j, *part, js_list(names), start, end))
        if unknown := set(names) - set(self.table.column_names):
            raise DHError(f'Unknown column "{min(unknown)}".')
        columns = [column for column in self._copy[part] if column.name in names or not names]
        return [column._replace(values=column.values[start:end]) for column in columns]

    def _arrays(self, part: Part, cols: Names | None, start: int = 0, end: int = ALL_ROWS) -> Arrays:
        return Arrays(arrays_of(self._read(part, cols, start, end)))

    def _chunks(self, part: Part, chunk_size: int, cols: Names | None) -> Iterator[Arrays]:
        check_chunk_size(chunk_size)
        start = 0
        while chunk := self._arrays(part, cols, start, start + chunk_size):
            yield chunk
            start += chunk_size

    def __repr__(self) -> str:
        return self._text or guarded(native.textOf, self._j)

    @property
    def modified_columns(self) -> list[str]:
        """The columns in which a row changed."""
        return from_js(member(self._j, "modifiedColumns")) if self._copy is None else self._modified_columns[:]

    @property
    def shifted(self) -> None:
        """No row is ever shifted."""
        raise NotImplementedError("An update has no shifts: a row that moves is removed and added.")

    def added(self, cols: Names | None = None) -> dict[str, Any]:
        """The rows that were added, as an array for each column."""
        return self._arrays(_ADDED, cols)

    def added_chunks(self, chunk_size: int, cols: Names | None = None) -> Iterator[dict[str, Any]]:
        """The rows that were added, so many at a time."""
        return self._chunks(_ADDED, chunk_size, cols)

    def removed(self, cols: Names | None = None) -> dict[str, Any]:
        """The rows that were removed, as an array for each column."""
        return self._arrays(_REMOVED, cols)

    def removed_chunks(self, chunk_size: int, cols: Names | None = None) -> Iterator[dict[str, Any]]:
        """The rows that were removed, so many at a time."""
        return self._chunks(_REMOVED, chunk_size, cols)

    def modified(self, cols: Names | None = None) -> dict[str, Any]:
        """The new values of the rows that changed, as an array for each column."""
        return self._arrays(_MODIFIED, cols)

    def modified_chunks(self, chunk_size: int, cols: Names | None = None) -> Iterator[dict[str, Any]]:
        """The new values of the rows that changed, so many at a time."""
        return self._chunks(_MODIFIED, chunk_size, cols)

    def modified_prev(self, cols: Names | None = None) -> dict[str, Any]:
        """The old values of the rows that changed, as an array for each column."""
        return self._arrays(_PREVIOUS, cols)

    def modified_prev_chunks(self, chunk_size: int, cols: Names | None = None) -> Iterator[dict[str, Any]]:
        """The old values of the rows that changed, so many at a time."""
        return self._chunks(_PREVIOUS, chunk_size, cols)
