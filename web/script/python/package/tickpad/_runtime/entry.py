"""Every call from JavaScript comes in here."""

from collections.abc import Callable
from types import CoroutineType
from typing import Any, cast

from .errors import to_js_error
from .native import Js, native
from .references import RawFunction, held
from .tasks import State, Task, become_idle, states
from .twins import call_twin
from .values import from_js, to_js


async def _converting(function: Callable[..., Any], args: tuple[Js, ...]) -> Js:
    return to_js(await call_twin(function, *map(from_js, args)))


def _call(target: object, args: tuple[Js, ...]) -> Js:
    if not isinstance(target, RawFunction):
        return Task(_converting(cast(Callable[..., Any], target), args)).start()
    result = target.body(*args)
    return Task(result, holds_cycles=target.holds_cycles).start() if isinstance(result, CoroutineType) else result


def invoke(key: int, *args: Js) -> Js:
    states.append(State())
    try:
        try:
            return _call(held[key], args)
        finally:
            if len(states) == 1:
                become_idle()
    except BaseException as error:
        return native.thrown(to_js_error(error))
    finally:
        states.pop()
