"""`print`, as entries of the runtime's log."""

import io
import sys

from .native import native
from .tasks import on_idle


class _Log(io.TextIOBase):
    """What is written up to the end of a line is one entry, however many lines it has."""

    encoding = "utf-8"

    def __init__(self, level: str) -> None:
        self._level = level
        self._pending: list[str] = []

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if text:
            self._pending.append(text)
        if text.endswith("\n"):
            self.end_entry()
        return len(text)

    def end_entry(self) -> None:
        if self._pending:
            entry = "".join(self._pending).removesuffix("\n")
            self._pending.clear()
            native.log(self._level, entry)


def install() -> None:
    out, err = _Log("info"), _Log("warn")
    sys.stdout, sys.stderr = out, err
    on_idle.extend((out.end_entry, err.end_entry))
