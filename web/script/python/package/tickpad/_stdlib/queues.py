"""`queue`: a call first waits until the standard one will not have to."""

import queue
from typing import Any

from tickpad._runtime.waits import until

from .replacing import replaces

_put: Any = queue.Queue.put
_get: Any = queue.Queue.get


def _patience(block: bool, timeout: float | None) -> float | None:
    if block and timeout is not None and timeout < 0:
        raise ValueError("'timeout' must be a non-negative number")
    return timeout if block else 0


@replaces(queue.Queue)
async def put(self: Any, item: object, block: bool = True, timeout: float | None = None) -> None:
    await until(lambda: self.is_shutdown or not 0 < self.maxsize <= self._qsize(), _patience(block, timeout))
    _put(self, item, False)


@replaces(queue.Queue)
async def get(self: Any, block: bool = True, timeout: float | None = None) -> Any:
    await until(lambda: self.is_shutdown or self._qsize(), _patience(block, timeout))
    return _get(self, False)


@replaces(queue.Queue)
async def join(self: Any) -> None:
    await until(lambda: not self.unfinished_tasks)


@replaces(queue)
class SimpleQueue[Item](queue.Queue[Item]):
    def __init__(self) -> None:
        super().__init__()
