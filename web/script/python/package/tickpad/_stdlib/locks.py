"""What threads wait on. They take turns only where one blocks, so nothing here needs a lock of its own."""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from tickpad._runtime.tasks import blocking, can_wait
from tickpad._runtime.twins import call_twin
from tickpad._runtime.waits import until

from .identity import get_ident


class _Permits:
    """Those who wait are served in turn. Else a thread that releases and acquires in a loop would starve them."""

    def __init__(self, count: int) -> None:
        self._value = count
        self._line: deque[object] = deque()

    async def _take(self, timeout: float | None) -> bool:
        if self._value == 0 or (self._line and timeout != 0 and can_wait()):
            ticket = object()
            self._line.append(ticket)
            try:
                if not await until(lambda: self._value > 0 and self._line[0] is ticket, timeout):
                    return False
            finally:
                self._line.remove(ticket)
        self._value -= 1
        return True

    @blocking
    async def __enter__(self) -> bool:
        return await self._take(None)

    def __exit__(self, *_: object) -> None:
        self.release()

    def release(self) -> None:
        self._value += 1


class Lock(_Permits):
    def __init__(self) -> None:
        super().__init__(1)

    @blocking
    async def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        if timeout != -1 and (timeout < 0 or not blocking):
            raise ValueError("timeout must be non-negative, and needs a blocking call")
        return await self._take(0 if not blocking else None if timeout == -1 else timeout)

    def release(self) -> None:
        if not self.locked():
            raise RuntimeError("release unlocked lock")
        super().release()

    def locked(self) -> bool:
        return self._value == 0

    def _at_fork_reinit(self) -> None:
        """Libraries register it for a fork, which never comes."""

    def _is_owned(self) -> bool:
        return self.locked()

    def _depth(self) -> int:
        return int(self._is_owned())

    def __repr__(self) -> str:
        return f"<{'locked' if self.locked() else 'unlocked'} {type(self).__name__} object at {id(self):#x}>"


class RLock(Lock):
    _owner: int | None = None
    _count = 0

    async def _take(self, timeout: float | None) -> bool:
        if not self._is_owned() and not await super()._take(timeout):
            return False
        self._owner = get_ident()
        self._count += 1
        return True

    def release(self) -> None:
        if not self._is_owned():
            raise RuntimeError("cannot release un-acquired lock")
        self._count -= 1
        if self._count == 0:
            self._owner = None
            super().release()

    def _is_owned(self) -> bool:
        return self._owner == get_ident()

    def _depth(self) -> int:
        return self._count if self._is_owned() else 0


class Semaphore(_Permits):
    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("semaphore initial value must be >= 0")
        super().__init__(value)
        self._initial_value = value

    @blocking
    async def acquire(self, blocking: bool = True, timeout: float | None = None) -> bool:
        if not blocking and timeout is not None:
            raise ValueError("can't specify timeout for non-blocking acquire")
        return await self._take(timeout if blocking else 0)

    def release(self, n: int = 1) -> None:
        if n < 1:
            raise ValueError("n must be one or more")
        self._value += n


class BoundedSemaphore(Semaphore):
    def release(self, n: int = 1) -> None:
        if self._value + n > self._initial_value:
            raise ValueError("Semaphore released too many times")
        super().release(n)


class Event:
    def __init__(self) -> None:
        self._flag = False
        self._times_set = 0

    def is_set(self) -> bool:
        return self._flag

    def set(self) -> None:
        self._flag = True
        self._times_set += 1

    def clear(self) -> None:
        self._flag = False

    @blocking
    async def wait(self, timeout: float | None = None) -> bool:
        # It may be cleared again before this thread has its turn.
        before = self._times_set
        return await until(lambda: self._flag or self._times_set > before, timeout)


class Condition:
    def __init__(self, lock: Lock | None = None) -> None:
        self._lock = RLock() if lock is None else lock
        self.acquire, self.release, self.locked = self._lock.acquire, self._lock.release, self._lock.locked
        self._waiters: deque[object] = deque()

    @blocking
    async def __enter__(self) -> bool:
        return await self._lock._take(None)

    def __exit__(self, *_: object) -> None:
        self._lock.release()

    @blocking
    async def wait(self, timeout: float | None = None) -> bool:
        depth = self._lock._depth()
        if depth == 0:
            raise RuntimeError("cannot wait on un-acquired lock")
        ticket = object()
        self._waiters.append(ticket)
        for _ in range(depth):
            self._lock.release()
        try:
            return await until(lambda: ticket not in self._waiters, timeout)
        finally:
            if ticket in self._waiters:
                self._waiters.remove(ticket)
            for _ in range(depth):
                await self._lock._take(None)

    @blocking
    async def wait_for[Result](self, predicate: Callable[[], Result], timeout: float | None = None) -> Result:
        end = None if timeout is None else time.monotonic() + timeout
        while not (result := predicate()):
            if not await call_twin(self.wait, None if end is None else end - time.monotonic()):
                return predicate()
        return result

    def notify(self, n: int = 1) -> None:
        if not self._lock._is_owned():
            raise RuntimeError("cannot notify on un-acquired lock")
        for _ in range(min(n, len(self._waiters))):
            self._waiters.popleft()

    def notify_all(self) -> None:
        self.notify(len(self._waiters))


class _Round:
    def __init__(self) -> None:
        self.count = 0
        self.is_over = False
        self.is_broken = False


class Barrier:
    def __init__(self, parties: int, action: Callable[[], Any] | None = None, timeout: float | None = None) -> None:
        if parties < 1:
            raise ValueError("parties must be >= 1")
        self.parties, self._action, self._timeout = parties, action, timeout
        self._round = _Round()

    @blocking
    async def wait(self, timeout: float | None = None) -> int:
        own = self._round
        place, own.count = own.count, own.count + 1
        try:
            if own.count == self.parties and not own.is_broken:
                if self._action is not None:
                    await call_twin(self._action)
                own.is_over, self._round = True, _Round()
            await until(lambda: own.is_over or own.is_broken, self._timeout if timeout is None else timeout)
        finally:
            own.is_broken = not own.is_over
        if own.is_broken:
            raise threading.BrokenBarrierError
        return place

    def abort(self) -> None:
        self._round.is_broken = True

    def reset(self) -> None:
        self.abort()
        self._round = _Round()

    @property
    def n_waiting(self) -> int:
        return 0 if self.broken else self._round.count

    @property
    def broken(self) -> bool:
        return self._round.is_broken
