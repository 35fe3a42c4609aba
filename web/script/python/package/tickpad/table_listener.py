"""Calls a function after each change of a table. While a listener blocks, no table ticks."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any

from ._runtime.callbacks import callback
from ._runtime.calls import call, options
from ._runtime.native import NULL, Js, api
from ._runtime.references import js_function
from ._runtime.twins import call_twin
from ._runtime.values import Wrapper, listed
from ._table.table import Table
from ._table.update import TableUpdate
from .dherror import DHError

__all__ = [
    "MergedListener",
    "MergedListenerHandle",
    "TableListener",
    "TableListenerHandle",
    "TableUpdate",
    "listen",
    "merged_listen",
]

type Tables = Table | Sequence[Table]
type OnError = Callable[[Exception], object]
type Updates = dict[Table, TableUpdate | None]


class TableListener(ABC):
    """A listener with state. It may also have `on_error(e)`, without which an error goes to the console."""

    @abstractmethod
    def on_update(self, update: TableUpdate, is_replay: bool) -> None:
        """Hears of one cycle's changes."""


class MergedListener(ABC):
    """A listener of several tables. It may also have `on_error(e)`."""

    @abstractmethod
    def on_update(self, updates: Updates, is_replay: bool) -> None:
        """Hears of one cycle's changes. A table that has none has None."""


def functions_of(listener: Any, on_error: OnError | None = None) -> tuple[Callable[..., object], OnError | None]:
    """What hears of updates, and what hears of errors."""
    if isinstance(listener, (TableListener, MergedListener)):
        if on_error is not None:
            raise DHError("A listener object has on_error as a method, and not as an argument.")
        return listener.on_update, getattr(listener, "on_error", None)
    try:
        inspect.signature(listener).bind(None, None)
    except TypeError:
        raise ValueError("A listener is a function of (update, is_replay), or a TableListener.") from None
    return listener, on_error


class _Handle(Wrapper):
    def __init__(
        self,
        tables: list[Table],
        listener: Any,
        description: str | None,
        dependencies: Tables | None,
        on_error: OnError | None,
    ) -> None:
        for table in tables:
            if not isinstance(table, Table) or not table.is_refreshing:  # pyright: ignore[reportUnnecessaryIsInstance]
                raise DHError(f"A listener needs a table that ticks, but got {table!r}.")
        self._tables = tables
        self._on_update, on_error = functions_of(listener, on_error)
        self._options = options(
            description=description, dependencies=listed(dependencies), on_error=callback(on_error, "on_error")
        )
        self._j = None

    def _register(self, settings: dict[str, Any]) -> Js:
        raise NotImplementedError

    def start(self, do_replay: bool = False) -> None:
        """Starts to listen. With `do_replay`, the listener first gets the present rows, as added."""
        if self._j is None:
            self._adopt(self._register({**self._options, "doReplay": do_replay}))
        elif self._j.isStarted:
            raise RuntimeError("This listener is already started.")
        else:
            call(self._j, "start", {"doReplay": do_replay})

    def stop(self) -> None:
        """Stops listening, until it is started again."""
        if self._j is not None:
            call(self._j, "stop")


class TableListenerHandle(_Handle):
    """Starts and stops a listener. It begins stopped."""

    def __init__(
        self,
        t: Table,
        listener: Callable[[TableUpdate, bool], object] | TableListener,
        description: str | None = None,
        dependencies: Tables | None = None,
        on_error: OnError | None = None,
    ) -> None:
        super().__init__([t], listener, description, dependencies, on_error)

    def _register(self, settings: dict[str, Any]) -> Js:
        # The function must not hold the handle, or each heap would keep the other's half for good.
        [table], on_update = self._tables, self._on_update

        async def deliver(update: Js, is_replay: bool) -> None:
            await call_twin(on_update, TableUpdate(table, update), is_replay)

        return call(api, "listen", table, js_function(deliver, holds_cycles=True), settings)


class MergedListenerHandle(_Handle):
    """Starts and stops a listener of several tables. It begins stopped."""

    def __init__(
        self,
        tables: Sequence[Table],
        listener: Callable[[Updates, bool], object] | MergedListener,
        description: str | None = None,
        dependencies: Tables | None = None,
        on_error: OnError | None = None,
    ) -> None:
        if len(given := listed(tables)) < 2:
            raise DHError("A merged listener needs two tables or more. For one, use listen.")
        super().__init__(given, listener, description, dependencies, on_error)

    def _register(self, settings: dict[str, Any]) -> Js:
        tables, on_update = self._tables, self._on_update

        async def deliver(updates: Js, is_replay: bool) -> None:
            found = {table: updates.get(table._j) for table in tables}
            by_table = {table: None if each is NULL else TableUpdate(table, each) for table, each in found.items()}
            await call_twin(on_update, by_table, is_replay)

        return call(api, "mergedListen", tables, js_function(deliver, holds_cycles=True), settings)


def listen(
    t: Table,
    listener: Callable[[TableUpdate, bool], object] | TableListener,
    description: str | None = None,
    do_replay: bool = False,
    dependencies: Tables | None = None,
    on_error: OnError | None = None,
) -> TableListenerHandle:
    """Calls `listener(update, is_replay)` in each cycle that changes the table, after any `dependencies`."""
    handle = TableListenerHandle(t, listener, description, dependencies, on_error)
    handle.start(do_replay)
    return handle


def merged_listen(
    tables: Sequence[Table],
    listener: Callable[[Updates, bool], object] | MergedListener,
    do_replay: bool = False,
    description: str | None = None,
    dependencies: Tables | None = None,
    on_error: OnError | None = None,
) -> MergedListenerHandle:
    """Calls `listener(updates, is_replay)` once in each cycle that changes any of the tables."""
    handle = MergedListenerHandle(tables, listener, description, dependencies, on_error)
    handle.start(do_replay)
    return handle
