"""The end of Python, for a host that is a process."""

import atexit
import contextlib
import gc
import io

from .native import native


def note_exit(error: BaseException) -> None:
    """Call it with what nothing has caught. An exit with a message is a failure like any other."""
    if isinstance(error, SystemExit) and (error.code is None or isinstance(error.code, int)):
        native.exit((error.code or 0) % 256)


def finish() -> None:
    """Calls what `atexit` has, and closes the files that are still open, which saves them."""
    atexit._run_exitfuncs()
    # The outer ones first, as each has a buffer of its own.
    for kind in (io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom, io.FileIO):
        for file in [each for each in gc.get_objects() if type(each) is kind]:
            # One may be closed already, or have no file behind it.
            with contextlib.suppress(ValueError):
                if file.fileno() > 2:
                    file.close()
