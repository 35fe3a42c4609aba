"""What the readers and writers of files share."""

import os
import re
from typing import Any

from tickpad._runtime.calls import query
from tickpad._runtime.names import snake_case
from tickpad._runtime.native import Js, api, native
from tickpad._runtime.tasks import check_can_wait, wait_for
from tickpad._stdlib.reading import is_url
from tickpad.dherror import DHError

from .arguments import Names
from .table import Table, lent

type Path = str | os.PathLike[str]

_OWN_SPELLINGS = {
    "pass header=False": "pass headless=True",
    "pass header=True": "pass headless=False",
    "pad_rows": "allow_missing_columns",
    "skip_lines": "header_row",
    "to_csv": "write_csv",
}


def _in_pythons_words(message: str) -> str:
    """A reader names its options in sentences too, and `csv.read` has other names for some."""
    message = re.sub(
        r"(?<=option )\w+|(?<=options are )[\w, ]+|\b(read|to)[A-Z][a-z]+\b", lambda name: snake_case(name[0]), message
    )
    for theirs, own in _OWN_SPELLINGS.items():
        message = message.replace(theirs, own)
    return message


async def _called(target: Js, name: str, *args: object) -> Js:
    check_can_wait()
    try:
        return await wait_for(query(target, name, *args))
    except DHError as error:
        error._root_cause = _in_pythons_words(error._root_cause)
        raise


def source_of(path: Path) -> Js:
    """A file that Python has written is read from its copy, as a page's download cannot be read back."""
    name = os.fspath(path)
    return name if is_url(name) else native.sourceOfFile(name)


async def read_table(reader: str, source: object, settings: dict[str, Any]) -> Table:
    return Table._made(await _called(api, reader, source, settings))


async def write_table(table: Table, path: Path, endings: tuple[str, ...], settings: dict[str, Any]) -> None:
    """A path without one of the endings gets the format of the first."""
    name = os.fspath(path)
    if is_url(name):
        raise DHError("A table cannot be written to a URL. Give a file's name.")
    with_ending = name if name.lower().endswith(endings) else name + endings[0]
    await _called(native, "writeTable", lent(table), name, with_ending, settings)


def with_only(table: Table, cols: Names | None) -> Table:
    return table.view(cols) if cols else table


def refuse_given(caller: str, reason: str, **parameters: object) -> None:
    for name, value in parameters.items():
        if value:
            raise DHError(f"{caller} cannot take {name}: {reason}.")
