"""The script's functions that a panel calls. Each runs as a task, so it may block while tables go on ticking."""

import inspect
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from tickpad._runtime.native import Js, native
from tickpad._runtime.references import js_function
from tickpad._runtime.tasks import Task, state
from tickpad._runtime.twins import call_twin
from tickpad._runtime.values import from_js

_panels: WeakKeyDictionary[Task, Js] = WeakKeyDictionary()


def acting_panel() -> Js:
    """The panel whose render, effect or handler this is, also after it has blocked. Elsewhere it is None."""
    task = state().task
    return _panels[task] if task is not None and task in _panels else native.actingPanel()


async def act(function: Callable[..., object], *args: object, **kwargs: object) -> Any:
    """Calls a handler or an effect."""
    if (task := state().task) is not None:
        _panels[task] = native.actingPanel()
    return await call_twin(function, *args, **kwargs)


def _most_arguments(function: Callable[..., object]) -> int | None:
    try:
        kinds = [parameter.kind for parameter in inspect.signature(function).parameters.values()]
    except TypeError, ValueError:
        return None
    if inspect.Parameter.VAR_POSITIONAL in kinds:
        return None
    return sum(kind <= inspect.Parameter.POSITIONAL_OR_KEYWORD for kind in kinds)


def handler(
    function: Callable[..., object],
    argument_of: Callable[[Js], object] = from_js,
    result_of: Callable[[Any], Js] = lambda _: None,
) -> Js:
    """The function gets only as many arguments as it has positional parameters."""

    async def handle(*args: Js) -> Js:
        return result_of(await act(function, *map(argument_of, args[: _most_arguments(function)])))

    return js_function(handle)
