"""The error of a call that the engine refuses."""

import traceback as _traceback

__all__ = ["DHError"]


class DHError(Exception):
    """The engine has refused a call, or a table has failed. A lone string is the message."""

    def __init__(self, cause: BaseException | str | None = None, message: str = "") -> None:
        super().__init__(cause, message)
        self._message = message or (cause if isinstance(cause, str) else "")
        self._root_cause = "" if cause is None or cause == self._message else str(cause)
        self._traceback = "".join(_traceback.format_exception(cause)) if isinstance(cause, BaseException) else ""
        # The frames of a script's function that the engine called, and that failed.
        self._stack = ""

    @property
    def root_cause(self) -> str:
        """What went wrong first."""
        return self._root_cause

    @property
    def traceback(self) -> str:
        """The traceback of the cause, if it has one."""
        return self._traceback

    @property
    def compact_traceback(self) -> str:
        """The last line of the traceback."""
        return self._traceback.rstrip().rpartition("\n")[2]

    def __str__(self) -> str:
        text = " : ".join(part for part in (self._message, self._root_cause) if part)
        return f"{text}\n{self._traceback}" if self._traceback else text
