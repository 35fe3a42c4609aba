"""`asyncio`, on Pyodide's loop. Each `run` has a loop of its own, so that threads can each have one."""

import asyncio
import functools
import importlib
import time
from collections.abc import Awaitable, Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from tickpad._runtime.errors import report
from tickpad._runtime.tasks import check_can_wait, on_idle
from tickpad._runtime.twins import call_twin
from tickpad._runtime.waits import until

from .replacing import replaces

_Loop: Any = importlib.import_module("pyodide.webloop").WebLoop
_describe_problem = _Loop.default_exception_handler
_main_loop = asyncio.get_event_loop()


@replaces(_Loop)
async def run_until_complete(self: Any, future: Awaitable[Any]) -> Any:
    check_can_wait()
    task = asyncio.ensure_future(future, loop=self)
    # The loop reports the failure of a task that nothing listens to.
    task.add_done_callback(lambda _: None)
    await until(task.done)
    return task.result()


@replaces(_Loop)
async def run_forever(self: Any) -> None:
    await until(lambda: getattr(self, "_is_stopping", False))
    self._is_stopping = False


@replaces(_Loop)
def stop(self: Any) -> None:
    self._is_stopping = True


@replaces(_Loop)
def default_exception_handler(self: Any, context: dict[str, Any]) -> None:
    error = context.get("exception")
    if error is None:
        _describe_problem(self, context)
    # It comes again when the task is collected.
    elif not hasattr(error, "_is_reported"):
        error._is_reported = True
        report(error)


@replaces(_Loop)
def run_in_executor(self: Any, executor: Any, func: Callable[..., Any], *args: object) -> asyncio.Future[Any]:
    pool = executor or ThreadPoolExecutor(1, "asyncio")
    future = asyncio.wrap_future(pool.submit(func, *args), loop=self)
    if executor is None:
        pool.shutdown(wait=False)
    return future


async def to_thread(func: Callable[..., Any], /, *args: object, **kwargs: object) -> Any:
    return await asyncio.get_running_loop().run_in_executor(None, functools.partial(func, *args, **kwargs))


@replaces(asyncio)
async def run(main: Coroutine[Any, Any, Any], *, debug: bool | None = None) -> Any:
    if not asyncio.iscoroutine(main):
        raise ValueError(f"a coroutine was expected, got {main!r}")
    loop = _Loop()
    loop.set_debug(bool(debug))
    try:
        return await call_twin(loop.run_until_complete, main)
    finally:
        left = asyncio.all_tasks(loop)
        for task in left:
            task.cancel()
        await until(lambda: all(task.done() for task in left))


asyncio.to_thread = to_thread
_Loop.time = staticmethod(time.monotonic)
# A loop stays the running one after its turn.
on_idle.append(lambda: asyncio._set_running_loop(_main_loop))
