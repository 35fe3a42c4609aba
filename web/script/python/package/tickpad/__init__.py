"""Tickpad's tables for Python. Scripts import it as `tickpad` or as `deephaven`.

It is a compatible, independent implementation of Deephaven's Python API, and has none of Deephaven's code. Each call
goes to Tickpad's TypeScript API. What only that API has is here too, in snake_case, such as `read_json`.
"""

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

from ._runtime.alias import LEFT_OUT as _LEFT_OUT
from ._runtime.alias import absence_of as _absence_of

if TYPE_CHECKING:
    from ._packages.pip import install
    from .csv import read as read_csv
    from .csv import write as write_csv
    from .dherror import DHError
    from .remote import click_house
    from .replay import TableReplayer
    from .table import SortDirection
    from .table_factory import (
        DynamicTableWriter,
        empty_table,
        function_generated_table,
        input_table,
        merge,
        merge_sorted,
        new_table,
        ring_table,
        time_table,
    )

    def secret(name: str) -> str:
        """A value that stays out of links and published pages. A page asks for it, and Node reads the environment."""
        ...


__version__ = "0.1.0"

__all__ = [
    "DHError",
    "DynamicTableWriter",
    "SortDirection",
    "TableReplayer",
    "click_house",
    "empty_table",
    "function_generated_table",
    "garbage_collect",
    "input_table",
    "install",
    "merge",
    "merge_sorted",
    "new_table",
    "read_csv",
    "ring_table",
    "time_table",
    "write_csv",
]

_HOMES = {
    "DHError": "dherror.DHError",
    "SortDirection": "_table.arguments.SortDirection",
    "TableReplayer": "replay.TableReplayer",
    "click_house": "remote.click_house",
    "install": "_packages.pip.install",
    "read_csv": "csv.read",
    "write_csv": "csv.write",
}
"""The rest of `__all__` is in `table_factory`. A module is compiled only when a script needs it."""


def garbage_collect() -> None:
    """Collects Python's garbage, and JavaScript's where the host allows that."""
    import gc

    from ._runtime.native import native

    gc.collect()
    native.collectGarbage()


def __getattr__(name: str) -> Any:
    if name in ("clickhouse", "clickHouse"):
        name = "click_house"
    if name in __all__:
        module, _, member = _HOMES.get(name, f"table_factory.{name}").rpartition(".")
        return getattr(importlib.import_module(f"{__name__}.{module}"), member)
    if name in ("run_in_worker", "runInWorker"):
        raise ImportError(f"{name} sends JavaScript to another thread, and cannot send Python. Use threading.Thread.")
    if name in _LEFT_OUT:
        raise _absence_of(f"deephaven.{name}")
    if not name.startswith("_"):
        if importlib.util.find_spec(f"{__name__}.{name}") is not None:
            return importlib.import_module(f"{__name__}.{name}")
        from ._runtime.api_object import attribute_of
        from ._runtime.native import api

        if (found := attribute_of(None, api, name)) is not NotImplemented:
            return found
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'", name=name)


def __dir__() -> list[str]:
    return __all__
