"""Lets the functions of `pathlib`, `gzip` and pandas that take a path wait for the host's file."""

import re
from types import ModuleType

from .files import fetch_before

_OF_PATHS = ("open", "read_text", "read_bytes", "exists", "is_file")
_READER = re.compile(r"open|read_(?!sql)\w+")


def adapt(module: ModuleType) -> None:
    if module.__name__ == "pathlib":
        functions = [getattr(module.Path, name) for name in _OF_PATHS]
    else:
        functions = [function for name, function in vars(module).items() if _READER.fullmatch(name)]
    for function in functions:
        fetch_before(function)
