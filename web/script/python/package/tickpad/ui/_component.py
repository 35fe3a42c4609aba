"""The script's own components."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, NamedTuple, cast, overload

from tickpad._runtime.callbacks import check_callable
from tickpad._runtime.calls import call
from tickpad._runtime.native import Js, api
from tickpad._runtime.references import js_function, reference, referent
from tickpad._runtime.values import to_js

from ._crossing import is_equal
from .elements import Element, child_of

type Memo = bool | Callable[[dict[str, Any], dict[str, Any]], object]


class _Call(NamedTuple):
    function: Callable[..., object]
    memo: Memo
    args: tuple[object, ...]
    kwargs: dict[str, object]

    def props(self) -> dict[str, Any]:
        """The arguments by the names of their parameters. Those of `*args` are `children`."""
        signature = inspect.signature(self.function)
        props: dict[str, Any] = {"children": self.args} if self.args else {}
        for name, value in signature.bind(*self.args, **self.kwargs).arguments.items():
            kind = signature.parameters[name].kind
            if kind is not inspect.Parameter.VAR_POSITIONAL:
                props |= value if kind is inspect.Parameter.VAR_KEYWORD else {name: value}
        return props


def _call_in(props: Js) -> _Call:
    return cast(_Call, referent(props.call))


def _render(props: Js) -> Js:
    function, _, args, kwargs = _call_in(props)
    return to_js(child_of(function(*args, **kwargs)))


def _is_same(last_props: Js, next_props: Js) -> bool:
    last, new = _call_in(last_props), _call_in(next_props)
    if callable(new.memo):
        return bool(new.memo(last.props(), new.props()))
    return is_equal(last.args, new.args) and is_equal(last.kwargs, new.kwargs)


@functools.lru_cache(maxsize=1024)
def _js_component(identity: str, has_memo: bool) -> Js:
    """It leads to no function of the script, each of which comes with its call."""
    return call(api, "ui.component", js_function(_render, name=identity), {"memo": has_memo and js_function(_is_same)})


def _make(identity: str, made: _Call, key: object) -> Js:
    props = {"call": reference(made), "key": None if key is None else str(key)}
    return call(_js_component(identity, bool(made.memo)), "", props)


@overload
def component(function: Callable[..., object], /, *, memo: Memo = False) -> Callable[..., Element]: ...
@overload
def component(*, memo: Memo = False) -> Callable[[Callable[..., object]], Callable[..., Element]]: ...
def component(function: Callable[..., object] | None = None, /, *, memo: Memo = False) -> Callable[..., Any]:
    """Makes a function that may use hooks into a component, whose call gives an element. A call may have a `key`.

    With `memo=True`, it skips a render that only its parent asked for if its arguments are equal to the last. A
    function decides instead, by True, from two dicts of the old and the new arguments.
    """
    if not callable(memo) and not isinstance(memo, bool):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise TypeError(f"memo must be True, False or a function, but is {memo!r}.")
    if function is None:
        return functools.partial(component, memo=memo)
    check_callable(function, "What ui.component is given")
    name = getattr(function, "__qualname__", type(function).__name__)
    # By its code, so that a component which is defined inside another keeps its state.
    inner = inspect.unwrap(getattr(function, "func", function))
    identity = f"{name} {hash(getattr(inner, '__code__', None))}"

    @functools.wraps(function)
    def create(*args: object, key: object = None, **kwargs: object) -> Element:
        return Element(name, _make, identity, _Call(function, memo, args, kwargs), key)

    return create
