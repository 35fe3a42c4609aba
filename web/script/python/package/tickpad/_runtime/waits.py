"""The two ways to wait inside Python: for a time, and for a condition. Both are on the runtime's clock."""

import time
from collections.abc import Callable

from .calls import call
from .native import Js, native
from .references import js_function
from .tasks import Task, can_wait, check_can_wait, let_time_pass, on_idle, state, suspend

_spin = time.sleep

_LONGEST_QUIET_SLEEP = 5

_conditions: list[tuple[Callable[[], object], Js]] = []


def _note_sleep(script: Task, seconds: float) -> None:
    """Tables that stand still for long would look broken."""
    was_brief = script.slept <= _LONGEST_QUIET_SLEEP
    script.slept += seconds
    if was_brief and script.slept > _LONGEST_QUIET_SLEEP and native.hasTickingTables():
        advice = "To have them tick meanwhile, do this work in a threading.Thread."
        call(native, "warn", f"No table ticks while the top level of a script sleeps. {advice}")


async def sleep(seconds: float) -> None:
    """Waits for that long. Tables tick meanwhile only if a thread or an event handler sleeps."""
    if seconds < 0:
        raise ValueError("sleep length must be non-negative")
    task = state().task
    if not can_wait() and (task is None or task.thread is None):
        _spin(seconds)
        return
    check_can_wait()
    if task is not None and task.is_script:
        _note_sleep(task, seconds)
    over = native.deferred()
    native.resolveAfter(over, float(seconds), task is not None and task.is_script)
    await suspend(over, is_exclusive=True)


async def until(condition: Callable[[], object], timeout: float | None = None) -> bool:
    """Waits until other Python has made the condition true, and says whether that happened in time."""
    if condition():
        return True
    if timeout is not None and timeout <= 0:
        return False
    check_can_wait()
    is_late = False
    entry = (condition, native.deferred())
    cancel = None

    def give_up(*_: Js) -> None:
        nonlocal is_late
        is_late = True
        entry[1].resolve()

    if timeout is not None:
        cancel = native.startTimer(float(timeout), js_function(give_up))
    try:
        # Another task may have been woken by the same change, and have undone it.
        while not condition() and not is_late:
            entry = (condition, native.deferred())
            _conditions.append(entry)
            let_time_pass(entry[1])
            try:
                await suspend(entry[1], is_exclusive=False)
            finally:
                _conditions.remove(entry)
    finally:
        if cancel is not None:
            cancel()
    return bool(condition())


def _wake() -> None:
    for condition, deferred in _conditions:
        if condition():
            deferred.resolve()


on_idle.append(_wake)
