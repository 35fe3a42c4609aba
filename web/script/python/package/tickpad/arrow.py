"""Arrow files, and pyarrow's tables, for which the host must name a Pyodide distribution."""

import importlib
from typing import Any

from ._packages.distribution import load_module
from ._runtime.calls import call, options
from ._runtime.tasks import blocking, check_can_wait, wait_for
from ._runtime.values import listed
from ._table.arguments import Names
from ._table.files import Path, read_table, source_of, with_only
from ._table.table import Table

__all__ = ["read_feather", "to_arrow", "to_table"]


async def _pyarrow() -> Any:
    check_can_wait()
    await load_module("pyarrow")
    return importlib.import_module("pyarrow")


@blocking
async def read_feather(path: Path, **more: Any) -> Table:
    """Reads an Arrow file or stream, or the one at a URL. Keywords are the options of TypeScript's `readArrow`."""
    return await read_table("readArrow", source_of(path), options(**more))


@blocking
async def to_arrow(table: Table, cols: Names | None = None) -> Any:
    """The rows as they are now, as a table of pyarrow's."""
    pyarrow = await _pyarrow()
    picked = with_only(table, cols)
    file = await wait_for(call(picked._j, "toArrow"))
    return pyarrow.ipc.open_file(pyarrow.py_buffer(file.to_bytes())).read_all()


@blocking
async def to_table(pa_table: Any, cols: Names | None = None) -> Table:
    """A static table with the columns of one of pyarrow's."""
    pyarrow = await _pyarrow()
    picked = pa_table.select(listed(cols)) if cols else pa_table
    sink = pyarrow.BufferOutputStream()
    with pyarrow.ipc.new_stream(sink, picked.schema) as writer:
        writer.write(picked)
    return await read_table("readArrow", sink.getvalue().to_pybytes(), {})
