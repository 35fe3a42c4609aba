"""`concurrent.futures`. A loop cannot be put aside between two items, so `map` and `as_completed` wait for them all."""

import itertools
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from types import ModuleType
from typing import Any

from tickpad._runtime.tasks import blocking
from tickpad._runtime.twins import call_twin
from tickpad._runtime.waits import until

from .refusals import NO_PROCESSES
from .replacing import refuse, replaces

type Future = futures.Future[Any]

_result: Any = futures.Future.result
_exception: Any = futures.Future.exception
_USUAL_WORKERS = 32
_pool_numbers = itertools.count()


@replaces(futures.Future)
async def result(self: Future, timeout: float | None = None) -> Any:
    await until(self.done, timeout)
    return _result(self, 0)


@replaces(futures.Future)
async def exception(self: Future, timeout: float | None = None) -> Any:
    await until(self.done, timeout)
    return _exception(self, 0)


def _watched(awaited: Iterable[Future]) -> list[Future]:
    """A list that each joins as it ends."""
    ended: list[Future] = []
    for future in awaited:
        future.add_done_callback(ended.append)
    return ended


@replaces(futures)
async def wait(fs: Iterable[Future], timeout: float | None = None, return_when: str = futures.ALL_COMPLETED) -> Any:
    if return_when not in (futures.ALL_COMPLETED, futures.FIRST_COMPLETED, futures.FIRST_EXCEPTION):
        raise ValueError(f"Invalid return condition: {return_when!r}")
    awaited = set(fs)
    ended = _watched(awaited)

    def is_enough() -> bool:
        if return_when == futures.FIRST_EXCEPTION and any(not f.cancelled() and _exception(f) for f in ended):
            return True
        return len(ended) == len(awaited) or (return_when == futures.FIRST_COMPLETED and bool(ended))

    await until(is_enough, timeout)
    return futures._base.DoneAndNotDoneFutures(set(ended), awaited.difference(ended))  # pyright: ignore[reportAttributeAccessIssue]


@replaces(futures)
async def as_completed(fs: Iterable[Future], timeout: float | None = None) -> Iterator[Future]:
    awaited = dict.fromkeys(fs)
    ended = _watched(awaited)
    await until(lambda: len(ended) == len(awaited), timeout)

    def in_order(in_time: list[Future]) -> Iterator[Future]:
        yield from in_time
        if len(in_time) < len(awaited):
            raise TimeoutError(f"{len(awaited) - len(in_time)} (of {len(awaited)}) futures unfinished")

    return in_order(ended[:])


class ThreadPoolExecutor(futures.Executor):
    """A thread starts when a job finds none free, and lasts until the shutdown."""

    def __init__(
        self,
        max_workers: int | None = None,
        thread_name_prefix: str = "",
        initializer: Callable[..., object] | None = None,
        initargs: Iterable[object] = (),
    ) -> None:
        if max_workers is not None and max_workers <= 0:
            raise ValueError("max_workers must be greater than 0")
        self._max_workers = max_workers or _USUAL_WORKERS
        self._prefix = thread_name_prefix or f"ThreadPoolExecutor-{next(_pool_numbers)}"
        self._initializer, self._initargs = initializer, initargs
        self._jobs: deque[tuple[Future, Callable[..., Any], Any, Any]] = deque()
        self._threads: list[threading.Thread] = []
        self._unfinished = 0
        self._is_shut = False

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future:
        if self._is_shut:
            raise RuntimeError("cannot schedule new futures after shutdown")
        future: Future = futures.Future()
        self._jobs.append((future, fn, args, kwargs))
        self._unfinished += 1
        if len(self._threads) < min(self._unfinished, self._max_workers):
            self._threads.append(threading.Thread(target=self._work, name=f"{self._prefix}_{len(self._threads)}"))
            self._threads[-1].start()
        return future

    @blocking
    async def _work(self) -> None:
        failure = None
        try:
            if self._initializer is not None:
                await call_twin(self._initializer, *self._initargs)
        except Exception as error:
            failure = futures.BrokenExecutor(f"The initializer of a thread failed: {error!r}")
        while await until(lambda: self._jobs or self._is_shut) and self._jobs:
            future, function, args, kwargs = self._jobs.popleft()
            if future.set_running_or_notify_cancel():
                try:
                    if failure is not None:
                        raise failure
                    future.set_result(await call_twin(function, *args, **kwargs))
                except BaseException as error:
                    future.set_exception(error)
            self._unfinished -= 1

    @blocking
    async def map(  # pyright: ignore[reportIncompatibleMethodOverride]
        self, fn: Callable[..., Any], *iterables: Iterable[Any], timeout: float | None = None, chunksize: int = 1
    ) -> Iterator[Any]:
        started = [self.submit(fn, *args) for args in zip(*iterables, strict=False)]
        ended = _watched(started)
        await until(lambda: len(ended) == len(started), timeout)
        return (_result(future, 0) for future in started)

    @blocking
    async def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:  # pyright: ignore[reportIncompatibleMethodOverride]
        self._is_shut = True
        for future, *_ in self._jobs if cancel_futures else ():
            future.cancel()
        if wait:
            await until(lambda: not any(thread.is_alive() for thread in self._threads))

    @blocking
    async def __exit__(self, *_: object) -> None:  # pyright: ignore[reportIncompatibleMethodOverride]
        await call_twin(self.shutdown)


def adapt(module: ModuleType) -> None:
    replaces(module)(ThreadPoolExecutor)


refuse(futures, "ProcessPoolExecutor InterpreterPoolExecutor", NO_PROCESSES)
