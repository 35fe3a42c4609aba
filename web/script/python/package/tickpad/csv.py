"""CSV files."""

from ._runtime.calls import call
from ._runtime.native import api
from ._runtime.tasks import blocking, wait_for
from .table import Table


@blocking
async def read(path: str) -> Table:
    """Reads a file, or the text at a URL."""
    return Table._made(await wait_for(call(api, "readCsv", path)))


@blocking
async def write(table: Table, path: str) -> None:
    """Writes a table to a file."""
    await wait_for(call(api, "download", table, path))
