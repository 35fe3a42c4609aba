"""The functions of web/script/python/bridge/, and JavaScript's values as they arrive."""

import importlib
from collections.abc import Iterable
from typing import Any

_ffi: Any = importlib.import_module("pyodide.ffi")

type Js = Any
"""A value as JavaScript has it: None, a boolean, a number, a string or a proxy."""

native: Js = importlib.import_module("_tickpad")
api: Js = native.api

JsProxy: Any = _ffi.JsProxy
JsException: Any = _ffi.JsException
JsBigInt: Any = _ffi.JsBigInt
NULL: Js = _ffi.jsnull


def js_list(values: Iterable[Js]) -> Js:
    """An array of values that are JavaScript's already."""
    return _ffi.to_js(list(values), depth=1, create_pyproxies=False)


def js_buffer(buffer: object) -> Js:
    """A copy, as a typed array."""
    return _ffi.to_js(buffer)


def can_switch_stacks() -> bool:
    """Whether `switch_stacks` works here: the host has JSPI, and no JavaScript is under this call."""
    return _ffi.can_run_sync()


def switch_stacks(promise: Js) -> Js:
    """Waits for a promise while the rest of the runtime goes on."""
    return _ffi.run_sync(promise)
