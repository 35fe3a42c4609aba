"""Calls of the TypeScript API."""

import re
from collections.abc import Iterable, Iterator
from types import FrameType
from typing import Any

from .errors import from_js_error
from .names import camel_case, snake_case
from .native import Js, JsException, js_list, native
from .places import calling_frame, place_of
from .values import Text, Wrapper, to_js
from .variables import to_variable

_NAME = re.compile(r"[^\W\d]\w*")


def texts_in(values: Iterable[object]) -> Iterator[Text]:
    """The strings among some arguments, any of which may be a formula."""
    for value in values:
        if isinstance(value, str):
            yield value
        elif isinstance(value, Wrapper):
            yield from value._texts
        elif isinstance(value, (list, tuple)):
            yield from texts_in(value)
        elif isinstance(value, dict):
            yield from texts_in(value.values())


def variables_in(frame: FrameType | None, names: Iterable[str]) -> Iterator[tuple[str, Js]]:
    """Those of the names that the frame has, as locals or else as globals. Builtins do not count."""
    scopes = () if frame is None else (frame.f_locals, frame.f_globals)
    for name in names:
        scope = next((each for each in scopes if name in each), None)
        if scope is not None and (variable := to_variable(scope[name])) is not NotImplemented:
            yield name, variable


def _call(target: Js, path: str, args: Iterable[object], frame: FrameType | None, names: Js) -> Js:
    try:
        return native.call(target, path, js_list(map(to_js, args)), *place_of(frame), names)
    except JsException as error:
        failure = from_js_error(error, snake_case(path.removeprefix("new ")))
    # Raised here, it has no JavaScript error as its context.
    raise failure


def call(target: Js, path: str, *args: object) -> Js:
    """Calls a member such as "tail", "AggSpec.sum" or "new LivenessScope", or with "" the target itself.

    The result is not converted. If it is a promise, `tasks.wait_for` takes it.
    """
    return _call(target, path, args, calling_frame(), None)


def query(target: Js, path: str, *args: object) -> Js:
    """A call whose arguments have formulas, which see the variables of the code that called the package."""
    frame = calling_frame()
    texts = list(texts_in(args))
    names = {name for text in texts if isinstance(text, str) for name in _NAME.findall(text)}
    bound = [(text[0], to_variable(text[1])) for text in texts if isinstance(text, tuple)]
    variables = [*variables_in(frame, names if native.seesVariables() else ()), *bound]
    return _call(target, path, args, frame, js_list(map(js_list, variables)))


def guarded(function: Js, *args: Js) -> Js:
    """Calls one of the bridge's functions that the engine may refuse."""
    try:
        return function(*args)
    except JsException as error:
        failure = from_js_error(error)
    raise failure


def member(target: Js, name: str) -> Js:
    return guarded(native.member, target, name)


def options(**given: Any) -> dict[str, Any]:
    """An object of options, without those that are None."""
    return {camel_case(name): value for name, value in given.items() if value is not None}
