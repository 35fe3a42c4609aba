"""The Python objects that JavaScript holds. It knows each by its `id`, and says when it has lost one."""

from collections.abc import Callable
from types import FunctionType, MethodType

from .native import Js, native

held: dict[int, object] = {}


class RawFunction:
    """A function that takes and gives JavaScript's values as they are."""

    def __init__(self, body: Callable[..., Js], holds_cycles: bool) -> None:
        self.body = body
        self.holds_cycles = holds_cycles


def _arity(function: object) -> int:
    """The `length` of a function, by which some of the API tells the forms of a callback apart."""
    if isinstance(function, MethodType):
        return max(_arity(function.__func__) - 1, 0)
    return function.__code__.co_argcount - len(function.__defaults__ or ()) if isinstance(function, FunctionType) else 0


def reference(value: object) -> Js:
    """What stands for the object in JavaScript: the same thing each time, and a function if it can be called."""
    held[id(value)] = value
    if callable(value):
        return native.functionFor(id(value), str(getattr(value, "__name__", "")), _arity(value))
    return native.objectFor(id(value))


def referent(stand_in: Js) -> object:
    return held[native.kindOf(stand_in)]


def js_function(body: Callable[..., Js], *, name: str = "", holds_cycles: bool = False) -> Js:
    """A JavaScript function that calls `body` with its arguments unconverted.

    An `async` body runs as a task. If that has to wait, the function gives a promise, and with
    `holds_cycles` no table ticks while it sleeps or reads.
    """
    raw = RawFunction(body, holds_cycles)
    held[id(raw)] = raw
    return native.functionFor(id(raw), name, 0)


def release(key: int) -> None:
    held.pop(key, None)
