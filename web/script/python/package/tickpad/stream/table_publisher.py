"""A blink table that a script writes to."""

from collections.abc import Callable

from tickpad._runtime.callbacks import callback
from tickpad._runtime.calls import call, options
from tickpad._runtime.native import api
from tickpad._runtime.values import Wrapper, from_js
from tickpad._table.definition import TableDefinition, TableDefinitionLike
from tickpad._table.table import Table, lent

__all__ = ["TablePublisher", "table_publisher"]


class TablePublisher(Wrapper, kind="TablePublisher"):
    """Gives a blink table its rows."""

    def add(self, table: Table) -> None:
        """Publishes these rows in the next cycle."""
        call(self._j, "add", lent(table))

    def publish_failure(self, failure: Exception) -> None:
        """Fails the table, and ends the publishing."""
        call(self._j, "publishFailure", str(failure))

    @property
    def is_alive(self) -> bool:
        """Whether rows still go anywhere."""
        return call(self._j, "isAlive")


def table_publisher(
    name: str,
    col_defs: TableDefinitionLike,
    on_flush_callback: Callable[[TablePublisher], object] | None = None,
    on_shutdown_callback: Callable[[], object] | None = None,
    update_graph: object = None,
    chunk_size: int = 2048,
) -> tuple[Table, TablePublisher]:
    """A blink table and its publisher. The first callback is called before each cycle, and the second at the end."""
    callbacks = options(
        on_flush=callback(on_flush_callback, "on_flush_callback", TablePublisher._of),
        on_shutdown=callback(on_shutdown_callback, "on_shutdown_callback"),
    )
    made = call(api, "tablePublisher", name, TableDefinition(col_defs)._types(), callbacks)
    return from_js(made.table), TablePublisher._of(made.publisher)
