"""What rewritten code calls: it finds a function's twin, which can wait, and runs that in its place."""

import builtins
import functools
import types
import weakref
from collections.abc import Callable, Generator
from typing import Any

from .errors import stop_behind
from .tasks import Steps, blocking, on_idle, state

PICK, WAIT, TAKE, MANAGED = "<pick>", "<wait>", "<take>", "<managed>"
"""`f(x)` becomes `<take>(await <wait>(<pick>(f)(x)))`. No script can spell these names."""

PUSH, POP, RESULTS, TYPE, STARTED = "<push>", "<pop>", "<results>", "<type>", "<started>"
"""With these, the usual call, whose function has no twin, gets round `<wait>` and `<take>`."""

_results: list[object] = []

_DEEPEST = 40
"""Each twin takes room on the host's stack, so deep recursion goes on with the plain functions."""

_twins: dict[int, types.CodeType] = {}
_twins_of_others: dict[object, Callable[..., Steps[Any]]] = {}

_without_twin: set[object] = set()
"""The functions that `pick` has met since Python was last idle, which spares a loop the search."""
_MOST_REMEMBERED = 100


async def _nothing() -> None:
    pass


_BLOCKING = blocking(_nothing).__code__


class _Started:
    def __init__(self, twin: Callable[..., Any], /, *args: object, **kwargs: object) -> None:
        self.steps = twin(*args, **kwargs)


class _Stopped:
    """A StopIteration, which cannot be raised through a coroutine."""

    def __init__(self, error: BaseException) -> None:
        self.error = error


def register(code: types.CodeType, twin: types.CodeType) -> None:
    _twins[id(code)] = twin
    weakref.finalize(code, _twins.pop, id(code))


def register_other(function: object, twin: Callable[..., Steps[Any]]) -> None:
    """Gives a function or a class that is not the package's a twin, which a task calls in its place."""
    _twins_of_others[id(function)] = twin


async def _construct(kind: type, initialize: Callable[..., Any], /, *args: object, **kwargs: object) -> object:
    made = object.__new__(kind)
    result = take(await wait(_Started(initialize, made, *args, **kwargs)))
    if result is not None:
        raise TypeError(f"__init__() should return None, not '{type(result).__name__}'")
    return made


def _is_made_plainly(kind: Any) -> bool:
    return type(kind).__call__ is type.__call__ and kind.__new__ is object.__new__


def twin_of(callee: Any) -> Callable[..., Any] | None:
    kind = type(callee)
    if kind is types.FunctionType:
        code = callee.__code__
        if code is _BLOCKING:
            return callee.__closure__[0].cell_contents
        if id(code) in _twins:
            twin = _twins[id(code)]
            defaults, keywords = callee.__defaults__, callee.__kwdefaults__
            return types.FunctionType(twin, callee.__globals__, None, defaults, callee.__closure__, keywords)
    elif kind is types.MethodType:
        unbound = twin_of(callee.__func__)
        return unbound and types.MethodType(unbound, callee.__self__)
    elif kind is functools.partial:
        inner = twin_of(callee.func)
        return inner and functools.partial(inner, *callee.args, **callee.keywords)
    elif id(callee) not in _twins_of_others:
        if type(call := getattr(kind, "__call__", None)) is types.FunctionType:  # noqa: B004
            return twin_of(types.MethodType(call, callee))
        if issubclass(kind, type) and _is_made_plainly(callee) and type(callee.__init__) is types.FunctionType:
            initialize = twin_of(callee.__init__)
            return initialize and functools.partial(_construct, callee, initialize)
    return _twins_of_others.get(id(callee))


def pick(callee: Any) -> Any:
    function = callee.__func__ if type(callee) is types.MethodType else callee
    is_function = type(function) is types.FunctionType
    if is_function and function in _without_twin:
        return callee
    twin = twin_of(callee)
    if twin is None and is_function:
        if len(_without_twin) == _MOST_REMEMBERED:
            _without_twin.clear()
        _without_twin.add(function)
    return callee if twin is None or state().twins > _DEEPEST else functools.partial(_Started, twin)


@types.coroutine
def wait(result: object) -> Generator[Any, Any, object]:
    if type(result) is not _Started:
        return result
    state().twins += 1
    try:
        return (yield from result.steps)
    except RuntimeError as error:
        # With a frame below this one, it came from a generator of the script's own, and is meant.
        if error.__traceback__ and error.__traceback__.tb_next is None and (stop := stop_behind(error)):
            return _Stopped(stop)
        raise
    finally:
        state().twins -= 1


def take(result: Any) -> Any:
    if type(result) is _Stopped:
        raise result.error
    return result


class Managed:
    """`with x` becomes `async with <managed>(x)`, so that a lock can wait to enter, and a pool of threads to exit."""

    def __init__(self, manager: Any) -> None:
        if not (hasattr(type(manager), "__enter__") and hasattr(type(manager), "__exit__")):
            raise TypeError(f"'{type(manager).__name__}' object does not support the context manager protocol")
        self._manager = manager

    async def __aenter__(self) -> Any:
        return take(await wait(pick(self._manager.__enter__)()))

    async def __aexit__(self, *outcome: object) -> Any:
        return take(await wait(pick(self._manager.__exit__)(*outcome)))


async def call_twin(callee: Callable[..., Any], /, *args: object, **kwargs: object) -> Any:
    """How the package calls a script's function, so that this can block. An `async` one is awaited too."""
    result = take(await wait(pick(callee)(*args, **kwargs)))
    return await result if isinstance(result, types.CoroutineType) else result


on_idle.append(_without_twin.clear)
builtins.__dict__.update({PICK: pick, WAIT: wait, TAKE: take, MANAGED: Managed})
builtins.__dict__.update({PUSH: _results.append, POP: _results.pop, RESULTS: _results, TYPE: type, STARTED: _Started})
