"""Parquet files, one at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, NoReturn

from ._runtime.calls import options
from ._runtime.tasks import blocking
from ._runtime.twins import call_twin
from ._runtime.values import listed
from ._table.arguments import Names
from ._table.definition import TableDefinition, TableDefinitionLike
from ._table.files import Path, read_table, refuse_given, source_of, write_table
from ._table.table import Table
from .dherror import DHError
from .filters import Filters

__all__ = ["ColumnInstruction", "ParquetFileLayout", "batch_write", "delete", "read", "write", "write_partitioned"]

_CODECS = {"UNCOMPRESSED": "none", "SNAPPY": "snappy", "GZIP": "gzip", "ZSTD": "zstd"}


@dataclass
class ColumnInstruction:
    """Gives a column another name in the file than in the table."""

    column_name: str | None = None
    parquet_column_name: str | None = None
    codec_name: str | None = None
    codec_args: str | None = None
    use_dictionary: bool = False


class ParquetFileLayout(Enum):
    """Only a single file can be read."""

    SINGLE_FILE = 1
    FLAT_PARTITIONED = 2
    KV_PARTITIONED = 3
    METADATA_PARTITIONED = 4


def _names_in_file(instructions: Sequence[ColumnInstruction] | None) -> dict[str, str]:
    names: dict[str, str] = {}
    for each in listed(instructions):
        settings = {name: getattr(each, name) for name in ("codec_name", "codec_args", "use_dictionary")}
        refuse_given("ColumnInstruction", "each column's encoding is chosen for it", **settings)
        if not each.column_name:
            raise DHError("A ColumnInstruction needs column_name.")
        names[each.column_name] = each.parquet_column_name or each.column_name
    return names


def _as_defined(table: Table, definition: TableDefinitionLike | None) -> Table:
    if definition is None:
        return table
    wanted = TableDefinition(definition)._types()
    picked = table.view(list(wanted))
    for name, actual in picked.definition._types().items():
        if actual != wanted[name]:
            raise DHError(
                f'table_definition has "{name}" as {wanted[name]}, but it is {actual}. A formula can cast it.'
            )
    return picked


@blocking
async def read(
    path: Path,
    col_instructions: Sequence[ColumnInstruction] | None = None,
    is_legacy_parquet: bool = False,
    is_refreshing: bool = False,
    file_layout: ParquetFileLayout | None = None,
    table_definition: TableDefinitionLike | None = None,
    special_instructions: None = None,
    *,
    columns: Names | None = None,
    filter: Filters | None = None,
    **more: Any,
) -> Table:
    """Reads a file, or the one at a URL. Further keywords are the options of TypeScript's `readParquet`.

    With `columns`, or a `filter` as `where` takes it, only the parts that those need are read. Both go by the names
    that the columns have before `col_instructions`.
    """
    refuse_given(
        "parquet.read",
        "it reads one file, once, and takes the types from that",
        is_legacy_parquet=is_legacy_parquet,
        is_refreshing=is_refreshing,
        file_layout=file_layout not in (None, ParquetFileLayout.SINGLE_FILE),
        special_instructions=special_instructions,
    )
    names = _names_in_file(col_instructions)
    table = await read_table("readParquet", source_of(path), options(columns=columns, filter=filter, **more))
    renamed = [f"{name}={in_file}" for name, in_file in names.items() if not columns or in_file in table.column_names]
    return _as_defined(table.rename_columns(renamed) if renamed else table, table_definition)


@blocking
async def write(
    table: Table,
    path: Path,
    table_definition: TableDefinitionLike | None = None,
    col_instructions: Sequence[ColumnInstruction] | None = None,
    compression_codec_name: str | None = None,
    max_dictionary_keys: None = None,
    max_dictionary_size: None = None,
    target_page_size: None = None,
    generate_metadata_files: bool | None = None,
    index_columns: None = None,
    row_group_info: None = None,
    special_instructions: None = None,
) -> None:
    """Writes a table as it is now. In a page that is a download."""
    refuse_given(
        "parquet.write",
        "it writes one file, and chooses its dictionaries, pages and row groups",
        max_dictionary_keys=max_dictionary_keys is not None,
        max_dictionary_size=max_dictionary_size is not None,
        target_page_size=target_page_size is not None,
        generate_metadata_files=generate_metadata_files,
        index_columns=index_columns,
        row_group_info=row_group_info,
        special_instructions=special_instructions,
    )
    compression = _CODECS.get((compression_codec_name or "SNAPPY").upper())
    if compression is None:
        raise DHError(f"compression_codec_name must be one of {', '.join(_CODECS)}, but is {compression_codec_name!r}.")
    renamed = [f"{in_file}={name}" for name, in_file in _names_in_file(col_instructions).items()]
    picked = _as_defined(table, table_definition)
    written = picked.rename_columns(renamed) if renamed else picked
    await write_table(written, path, (".parquet",), {"compression": compression})


@blocking
async def batch_write(tables: Sequence[Table], paths: Sequence[Path], *args: Any, **kwargs: Any) -> None:
    """Writes each table to its path. The further parameters are those of `write`."""
    if len(tables) != len(paths):
        raise DHError(f"batch_write needs one path for each table, but has {len(paths)} for {len(tables)}.")
    for table, path in zip(tables, paths, strict=True):
        await call_twin(write, table, path, *args, **kwargs)


def write_partitioned(*_: object, **__: object) -> NoReturn:
    """Refused: Tickpad writes no folders."""
    raise DHError("write_partitioned cannot work, as Tickpad writes no folders. Write each table of partition_by.")


def delete(path: Path) -> NoReturn:
    """Refused: a script cannot delete the host's files."""
    raise DHError(f"parquet.delete cannot remove {path}: a script cannot delete the host's files.")
