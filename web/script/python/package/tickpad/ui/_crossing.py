"""Python's values and functions in the renderer's care."""

from collections.abc import Callable, Iterable, Sequence
from types import ModuleType
from typing import Any, cast

from tickpad._runtime.native import Js, native
from tickpad._runtime.references import js_function, reference, referent
from tickpad._runtime.spelling import spelled_call
from tickpad._runtime.values import Wrapper
from tickpad.dherror import DHError

_MOST_SEARCHED = 10_000
_LONG = 100
"""As in web/api/scopes/referents.ts, a collection with more items is judged by its first."""

_SCALARS = (type(None), bool, int, float, str, bytes)


def kept(value: object) -> Js:
    """What `from_js` makes this very value of again."""
    return value if value is None or type(value) in (bool, int, str) else reference(value)


def is_unchanged(old: object, new: object) -> bool:
    """A list or the like never is, since the script may have changed it in place."""
    if type(old) in _SCALARS:
        return type(new) is type(old) and new == old
    return old is new and isinstance(old, Wrapper)


def is_equal(a: Any, b: Any) -> bool:
    """By `==`. An array, which answers for each element, is equal only to itself."""
    try:
        return a is b or bool(a == b)
    except TypeError, ValueError:
        return False


def _are_equal(a: Js, b: Js) -> bool:
    first, second = cast(list[object], referent(a)), cast(list[object], referent(b))
    return len(first) == len(second) and all(map(is_equal, first, second, strict=True))


_ARE_EQUAL = js_function(_are_equal)


def compared(values: Sequence[object]) -> Js:
    """One dependency, which changes when any of the values does."""
    return native.compared(reference(list(values)), _ARE_EQUAL)


def _items_of(value: Any) -> Iterable[Any]:
    if isinstance(value, (list, tuple, set, frozenset)):
        return value
    if isinstance(value, dict):
        return value.values()
    if type(value) in _SCALARS or callable(value) or isinstance(value, ModuleType):
        return ()
    slots = getattr(type(value), "__slots__", ())
    return [*getattr(value, "__dict__", {}).values(), *(getattr(value, name, None) for name in slots)]


def _is_bulk(value: Any) -> bool:
    if not isinstance(value, (list, tuple, set, frozenset, dict)) or len(value) <= _LONG:
        return False
    first = next(iter(_items_of(value)))
    return first is not None and not any(isinstance(each, Wrapper) for each in (first, *_items_of(first)))


def handles_in(value: object) -> list[Js]:
    """The API's values, such as tables, that are in a value, at any depth."""
    found: list[Js] = []
    pending, seen = [value], {id(value)}
    for count, each in enumerate(pending):
        if isinstance(each, Wrapper) and "_j" in vars(each):
            found.append(each._j)
        elif count < _MOST_SEARCHED and not _is_bulk(each):
            for item in _items_of(each):
                if type(item) not in _SCALARS and id(item) not in seen:
                    seen.add(id(item))
                    pending.append(item)
    return found


class _Lent:
    def __init__(self, body: Callable[..., Js]) -> None:
        self.body = body
        self.error: BaseException | None = None


_lent: list[_Lent] = []


def _call_lent(*args: Js) -> Js:
    lent = _lent[-1]
    try:
        return lent.body(*args)
    except BaseException as error:
        lent.error = error
        raise


_CALL_LENT = js_function(_call_lent)


def call_lending(target: Js, path: str, body: Callable[..., Js], *args: object) -> Js:
    """Calls with `body` as the first argument, for use during that call only. What it raises comes out as itself."""
    _lent.append(lent := _Lent(body))
    try:
        return spelled_call(target, path, _CALL_LENT, *args)
    except DHError:
        if lent.error is None:
            raise
    finally:
        _lent.pop()
    raise lent.error
