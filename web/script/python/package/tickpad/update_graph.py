"""The graph that runs the cycles, and its locks.

No cycle starts while Python runs, so a lock has nothing to keep out. These exist for the scripts that take them.
"""

from collections.abc import Callable, Generator
from contextlib import AbstractContextManager, contextmanager

from ._runtime.contexts import decorated
from ._runtime.tasks import state
from ._runtime.values import Wrapper

__all__ = [
    "UpdateGraph",
    "auto_locking",
    "exclusive_lock",
    "exclusive_locked",
    "has_exclusive_lock",
    "has_shared_lock",
    "shared_lock",
    "shared_locked",
]

auto_locking = True

_held: list[tuple[str, object]] = []
"""Each lock's kind, and the task that has it."""


class UpdateGraph(Wrapper, kind="UpdateGraph"):
    """Runs the cycles of some tables."""

    @property
    def update_graph(self) -> UpdateGraph:
        """The graph itself."""
        return self

    def __repr__(self) -> str:
        return self._j.toString()


@contextmanager
def _lock(kind: str, ug: object) -> Generator[None]:
    if not hasattr(ug, "update_graph"):
        raise TypeError(f"Expected an update graph, or a table or a context that has one, but got {ug!r}.")
    entry = (kind, state().task)
    _held.append(entry)
    try:
        yield
    finally:
        _held.remove(entry)


def exclusive_lock(ug: object) -> AbstractContextManager[None]:
    """For `with`."""
    return _lock("exclusive", ug)


def shared_lock(ug: object) -> AbstractContextManager[None]:
    """For `with`."""
    return _lock("shared", ug)


def exclusive_locked[Function: Callable[..., object]](ug: object) -> Callable[[Function], Function]:
    """Gives a decorator that takes the exclusive lock."""
    return lambda function: decorated(function, lambda: exclusive_lock(ug))


def shared_locked[Function: Callable[..., object]](ug: object) -> Callable[[Function], Function]:
    """Gives a decorator that takes the shared lock."""
    return lambda function: decorated(function, lambda: shared_lock(ug))


def has_exclusive_lock(ug: object) -> bool:
    """Whether this code has the exclusive lock, as a script's top level always does."""
    task = state().task
    return ("exclusive", task) in _held or (task is not None and task.is_script)


def has_shared_lock(ug: object) -> bool:
    """Whether this code has the shared lock."""
    return ("shared", state().task) in _held
