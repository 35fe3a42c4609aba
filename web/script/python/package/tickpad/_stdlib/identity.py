"""Which thread is running. Scripts, listeners and event handlers count as the main one."""

import _thread
from typing import Any

from tickpad._runtime.tasks import states

_MAIN = _thread.get_ident()


def get_ident() -> int:
    # A function that the engine calls for a thread is still in that thread.
    for state in reversed(states):
        thread: Any = state.task and state.task.thread
        if thread is not None:
            return thread.ident
    return _MAIN
