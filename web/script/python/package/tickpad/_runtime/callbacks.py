"""A script's functions as the engine calls them."""

from collections.abc import Callable

from .native import Js
from .references import js_function
from .twins import call_twin
from .values import from_js


def check_callable(function: object, name: str) -> None:
    if not callable(function):
        raise TypeError(f"{name} must be a function, but is {function!r}.")


def callback(function: Callable[..., object] | None, name: str, convert: Callable[[Js], object] = from_js) -> Js:
    """For a function whose result nothing uses. It may block, and tables wait meanwhile."""
    if function is None:
        return None
    check_callable(function, name)

    async def call(*args: Js) -> None:
        await call_twin(function, *map(convert, args))

    return js_function(call, holds_cycles=True)
