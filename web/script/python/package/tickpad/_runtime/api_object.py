"""Whatever the TypeScript API has and the package does not spell out, under Python's names."""

from typing import Any

from .calls import member, options, query
from .names import camel_case
from .native import Js, native
from .tasks import blocking, wait_for
from .values import Wrapper, from_js


def attribute_of(owner: Wrapper | None, target: Js, name: str) -> Any:
    """A member, or NotImplemented. A call takes its options as keywords, and waits if it gives a promise."""
    own_name = name if native.has(target, name) else camel_case(name)
    if name.startswith("_") or not native.has(target, own_name):
        return NotImplemented
    value = member(target, own_name)
    if not native.isFunction(value) or isinstance(native.kindOf(value), int):
        return _converted(value)

    async def method(*args: object, **kwargs: object) -> Any:
        path = f"new {own_name}" if native.isClass(value) else own_name
        receiver = target if owner is None else owner._to_js()
        return _converted(await wait_for(query(receiver, path, *args, *([options(**kwargs)] if kwargs else []))))

    method.__name__ = method.__qualname__ = name
    function = blocking(method)
    for static in native.staticsOf(value):
        setattr(function, static, attribute_of(None, value, static))
    return function


def _converted(value: Js) -> Any:
    """An object of functions or handles is one of the API's, and any other is data."""
    return ApiObject._of(value) if native.hasMethods(value) else from_js(value)


class ApiObject(Wrapper, kind="Object"):
    def __getattr__(self, name: str) -> Any:
        found = attribute_of(self, self._j, name) if name != "_j" else NotImplemented
        if found is NotImplemented:
            raise AttributeError(f"'{type(self).__name__}' object has no attribute '{name}'", name=name, obj=self)
        return found

    def __repr__(self) -> str:
        return native.textOf(self._j)


class ApiFunction(Wrapper, kind="Function"):
    """A function of a TypeScript script, or one that a call has given."""

    @blocking
    async def __call__(self, *args: object) -> Any:
        return _converted(await wait_for(query(self._j, "", *args)))
