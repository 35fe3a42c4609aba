"""CSV files."""

import os
from collections.abc import Mapping
from typing import Any

from ._runtime.calls import options
from ._runtime.native import Js, js_buffer, native
from ._runtime.tasks import blocking
from ._stdlib.http import without_secrets
from ._stdlib.reading import bytes_at
from ._table.arguments import Names
from ._table.definition import TableDefinition
from ._table.files import Path, read_table, source_of, with_only, write_table
from ._table.table import Table
from .constants import MAX_LONG
from .dherror import DHError
from .dtypes import DType

__all__ = ["read", "write"]

_NOT_PLAIN_TEXT = (b"\x1f\x8b", b"PK\x03\x04", b"\xff\xfe", b"\xfe\xff")


async def _rewritten(path: str, delimiter: str, quote: str, **changes: Any) -> Js:
    from ._table.csv_cells import rewritten

    try:
        text = await bytes_at(path)
    except OSError as error:
        raise DHError(f"Cannot read {without_secrets(path)}. {error.strerror or error}") from None
    if text.startswith(_NOT_PLAIN_TEXT) or (changes["keeps_spaces"] and not quote):
        raise DHError(
            "ignore_excess_columns, ignore_surrounding_spaces and trim cannot be changed for a file that is "
            "compressed, in UTF-16 or read without quotes."
        )
    return native.namedFile(js_buffer(rewritten(text, delimiter, quote, **changes)), without_secrets(path))


def _check_counts(**counts: object) -> None:
    for name, count in counts.items():
        if not isinstance(count, int) or count < 0:
            raise DHError(f"{name} must be a whole number, 0 or more, but is {count!r}.")


@blocking
async def read(
    path: Path,
    header: Mapping[str, DType] | None = None,
    headless: bool = False,
    header_row: int = 0,
    skip_rows: int = 0,
    num_rows: int = MAX_LONG,
    ignore_empty_lines: bool = False,
    allow_missing_columns: bool = False,
    ignore_excess_columns: bool = False,
    delimiter: str | None = None,
    quote: str = '"',
    ignore_surrounding_spaces: bool = True,
    trim: bool = False,
    **more: Any,
) -> Table:
    """Reads a file, or the text at a URL. `header` names and types all columns, by position.

    Without `delimiter`, that is found out. Further keywords are the options of TypeScript's `readCsv`, in snake_case,
    such as `decimal=","` and `date_order="dmy"`.
    """
    _check_counts(header_row=header_row, skip_rows=skip_rows, num_rows=num_rows)
    if headless and header_row:
        raise DHError("header_row needs a header, but headless is True.")
    if header is not None and not isinstance(header, Mapping):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise DHError(f"header must be a dict of names and dtypes, but is {header!r}. For none, pass headless=True.")
    if ignore_excess_columns or trim or not ignore_surrounding_spaces:
        delimiter = delimiter or ","
        source = await _rewritten(
            os.fspath(path),
            delimiter,
            quote or "",
            skipped_lines=header_row,
            cuts=ignore_excess_columns,
            keeps_spaces=not ignore_surrounding_spaces,
            trims=trim,
        )
    else:
        source = source_of(path)
    # The reader knows a column by its place only if the file has no header, so the header is then a skipped row.
    types = {f"Column{at + 1}": kind for at, kind in enumerate(TableDefinition(header or {})._types().values())}
    settings = options(
        header=not (headless or header),
        types=types or None,
        skip_lines=header_row or None,
        skip_rows=skip_rows + bool(header and not headless),
        skip_blank_rows=ignore_empty_lines,
        pad_rows=allow_missing_columns,
        delimiter=delimiter,
        quote=None if quote == '"' else quote or False,
    )
    try:
        table = await read_table("readCsv", source, settings | options(**more))
    except DHError as error:
        if header and "which the option types names" in error.root_cause:
            raise DHError(f"header names {len(header)} columns, but the file has fewer.") from None
        raise
    if header:
        if len(table.column_names) != len(header):
            raise DHError(f"header names {len(header)} columns, but the file has {len(table.column_names)}.")
        table = table.rename_columns([f"{new}={old}" for new, old in zip(header, types, strict=True)])
    return table if num_rows >= table.size else table.head(num_rows)


@blocking
async def write(table: Table, path: Path, cols: Names | None = None, **more: Any) -> None:
    """Writes a table as it is now. In a page that is a download.

    Further keywords are the options of TypeScript's `toCsv`, such as `delimiter=";"` and `escape_formulas=True`.
    """
    settings = options(**{"escape_formulas": False, **more})
    ending = ".csv.gz" if os.fspath(path).endswith(".gz") else ".csv"
    await write_table(with_only(table, cols), path, (ending, ".tsv", ".tsv.gz"), settings)
