"""Puts functions in the place of the standard library's."""

import inspect
from collections.abc import Callable
from typing import Any, NoReturn

from tickpad._runtime.tasks import blocking


def replaces(owner: object) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """The function becomes the member of its name of a module or a class. An `async` one becomes a blocking one."""

    def replace(function: Callable[..., Any]) -> Callable[..., Any]:
        member = blocking(function) if inspect.iscoroutinefunction(function) else function
        setattr(owner, function.__name__, member)
        return member

    return replace


def refuse(owner: object, names: str, reason: str, kind: type[Exception] = OSError) -> None:
    """Makes each of the members raise."""

    def refused(*_: object, **__: object) -> NoReturn:
        raise kind(reason)

    for name in names.split():
        setattr(owner, name, refused)
