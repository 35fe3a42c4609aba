"""`open`, on a host whose files have to be waited for. web/script/python/system/host-files.ts does the rest."""

import builtins
import contextlib
import errno
import io
import os
import tempfile
from collections.abc import Callable
from typing import Any

from tickpad._runtime.native import native
from tickpad._runtime.tasks import can_wait, check_can_wait, on_idle, run_in_place, suspend, wait_for
from tickpad._runtime.twins import register_other
from tickpad.dherror import DHError

_open: Any = io.open
_exists = os.path.exists

_just_fetched: set[str] = set()
"""Until Python next gives up the thread, opening these again does not ask the host."""
on_idle.append(_just_fetched.clear)


def _is_far(path: object) -> bool:
    return isinstance(path, (str, os.PathLike)) and "://" not in str(path) and native.isFileFar(os.fsdecode(path))


async def fetch(path: Any, *, is_needed: bool = True) -> None:
    """Copies the host's file in. Where nothing can wait, an earlier copy will do."""
    if not _is_far(path) or (not can_wait() and (_exists(path) or not is_needed)):
        return
    check_can_wait()
    try:
        await wait_for(native.fetchFile(os.fsdecode(path)))
        return _just_fetched.add(os.fspath(path))
    except DHError as error:
        reason = error.root_cause
    if is_needed:
        raise FileNotFoundError(errno.ENOENT, reason)


async def _open_twin(file: Any, mode: str = "r", *args: Any, **kwargs: Any) -> Any:
    if "w" not in mode:
        await fetch(file, is_needed="r" in mode)
    return _open(file, mode, *args, **kwargs)


def open(file: Any, mode: str = "r", *args: Any, **kwargs: Any) -> Any:
    """Opens a file. One that is read is the host's, and one that is written goes to the host when it is closed."""
    if _is_far(file) and os.fspath(file) not in _just_fetched:
        return run_in_place(_open_twin(file, mode, *args, **kwargs), "open")
    return _open(file, mode, *args, **kwargs)


def fetch_before(function: Callable[..., Any]) -> None:
    """Gives a twin to a library's function whose first argument is a path."""

    async def twin(*args: Any, **kwargs: Any) -> Any:
        mode = kwargs.get("mode", args[1] if len(args) > 1 else "r") if function.__name__ == "open" else "r"
        if args and "w" not in mode:
            await fetch(args[0], is_needed=function.__name__.startswith(("read", "open")) and "r" in mode)
        return function(*args, **kwargs)

    register_other(function, twin)


async def finish() -> None:
    """A script ends when its files are saved. Tables tick meanwhile, as a page may first ask the user."""
    if native.hasOpenFiles():
        import gc

        for file in gc.get_objects():
            if type(file) in (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom):
                # It may be closed or detached.
                with contextlib.suppress(ValueError):
                    file.flush()
    saving = native.finishFiles()
    if saving is not None:
        await suspend(saving, is_exclusive=False)


def install() -> None:
    builtins.open = io.open = open
    register_other(open, _open_twin)
    for function in (os.path.exists, os.path.isfile, os.path.getsize):
        fetch_before(function)
    # /tmp is the host's.
    tempfile.tempdir = os.path.expanduser("~/.tmp")
    os.mkdir(tempfile.tempdir)
