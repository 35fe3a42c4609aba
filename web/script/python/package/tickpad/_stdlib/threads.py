"""`threading`: each thread is a task, and runs until it blocks. Tables tick while it waits."""

import _threading_local
import contextvars
import itertools
import threading
import types
from collections.abc import Generator
from typing import Any

from tickpad._runtime.errors import report
from tickpad._runtime.tasks import Steps, Task, blocking
from tickpad._runtime.twins import call_twin
from tickpad._runtime.waits import until

from . import locks
from .identity import get_ident
from .replacing import replaces

_members: Any = vars(threading)
_idents = itertools.count(get_ident() + 1)


class _Handle:
    """What `Thread` asks whether it has ended."""

    has_ended = False

    def is_done(self) -> bool:
        return self.has_ended


@types.coroutine
def _within(context: contextvars.Context, steps: Steps[Any]) -> Generator[Any, Any]:
    advance, value = steps.send, None
    while True:
        try:
            awaited = context.run(advance, value)
        except StopIteration:
            return
        try:
            advance, value = steps.send, (yield awaited)
        except Exception as error:
            advance, value = steps.throw, error


async def _live(thread: Any) -> None:
    try:
        await _within(thread._context or contextvars.Context(), call_twin(thread.run))
    except BaseException as error:
        threading.excepthook(threading.ExceptHookArgs((type(error), error, error.__traceback__, thread)))
    finally:
        thread._os_thread_handle.has_ended = True
        del _members["_active"][thread.ident]


@replaces(threading)
def excepthook(args: Any) -> None:
    if not isinstance(args.exc_value, SystemExit):
        report(args.exc_value)


@replaces(threading.Thread)
def start(self: Any) -> None:
    if not self._initialized:
        raise RuntimeError("thread.__init__() not called")
    if self._started.is_set():
        raise RuntimeError("threads can only be started once")
    self._ident = self._native_id = next(_idents)
    self._started.set()
    _members["_active"][self._ident] = self
    Task(_live(self), thread=self, has_own_stack=True).start_soon()


@replaces(threading.Thread)
async def run(self: Any) -> None:
    try:
        if self._target is not None:
            await call_twin(self._target, *self._args, **self._kwargs)
    finally:
        del self._target, self._args, self._kwargs


@replaces(threading.Thread)
async def join(self: Any, timeout: float | None = None) -> None:
    if not self._started.is_set():
        raise RuntimeError("cannot join thread before it is started")
    if self is threading.current_thread():
        raise RuntimeError("cannot join current thread")
    await until(self._os_thread_handle.is_done, timeout)


class Timer(threading.Timer):
    @blocking
    async def run(self) -> None:  # pyright: ignore[reportIncompatibleMethodOverride]
        if not await until(self.finished.is_set, self.interval):
            await call_twin(self.function, *self.args, **self.kwargs)
        self.finished.set()


for _name in ("Lock", "RLock", "Semaphore", "BoundedSemaphore", "Event", "Condition", "Barrier"):
    _members[_name] = getattr(locks, _name)
_members.update(
    Timer=Timer,
    get_ident=get_ident,
    get_native_id=get_ident,
    local=_threading_local.local,
    _ThreadHandle=_Handle,
    __excepthook__=excepthook,
)
