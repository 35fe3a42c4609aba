"""State, memos and effects. The renderer keeps them, and knows each value only as a reference."""

import functools
from collections.abc import Callable
from typing import Any, cast

from tickpad._runtime.callbacks import check_callable
from tickpad._runtime.calls import call, guarded
from tickpad._runtime.errors import report
from tickpad._runtime.native import NULL, Js, api, js_list, native
from tickpad._runtime.references import js_function, reference, referent
from tickpad._runtime.tasks import Task
from tickpad._runtime.values import from_js
from tickpad.ui._context import Context
from tickpad.ui._crossing import call_lending, compared, handles_in, is_unchanged, kept
from tickpad.ui._handlers import act
from tickpad.ui.types import Dependencies


def check_rendering(hook: str) -> None:
    guarded(native.checkRendering, hook)


def check_dependencies(hook: str, dependencies: object) -> None:
    if not isinstance(dependencies, (list, tuple)):
        raise TypeError(f"{hook} takes its dependencies as a list or a tuple, but got {dependencies!r}.")


def _state_of(value: object) -> Js:
    """The value, and then the tables in it, which the renderer keeps live."""
    return js_list((kept(value), *handles_in(value)))


class Setter[Value]:
    """Takes the next value, or a function of the latest one. It works from anywhere, until the component goes."""

    def __init__(self, js_setter: Js) -> None:
        self._weak = native.weakly(js_setter)

    def __call__(self, value: Value | Callable[[Value], Value]) -> None:
        def update(latest: Js) -> Js:
            old = from_js(latest[0])
            new = value(old) if callable(value) else value
            return latest if is_unchanged(old, new) else _state_of(new)

        if (js_setter := self._weak.deref()) is not None:
            call_lending(js_setter, "", update)


class BooleanSetter(Setter[bool]):
    """It also has `on()`, `off()` and `toggle()`."""

    def __init__(self, js_setter: Js) -> None:
        super().__init__(js_setter)
        self.on: Callable[[], None] = functools.partial(self, True)
        self.off: Callable[[], None] = functools.partial(self, False)
        self.toggle: Callable[[], None] = functools.partial(self, lambda latest: not latest)


def _use_state(hook: str, initial: Any, kind: type[Setter[Any]]) -> tuple[Any, Any]:
    check_rendering(hook)
    current, js_setter = call_lending(
        api, "ui.useState", lambda: _state_of(initial() if callable(initial) else initial)
    )
    # The renderer's setter lasts as long as the state does, and so keeps Python's.
    if not hasattr(js_setter, "twin"):
        js_setter.twin = reference(kind(js_setter))
    return from_js(current[0]), referent(js_setter.twin)


def use_state[Value](initial_state: Value | Callable[[], Value] = None) -> tuple[Value, Setter[Value]]:
    """A value that lasts between renders, and the function that sets it. Setting it renders the component."""
    return _use_state("use_state", initial_state, Setter)


def use_boolean(initial_value: bool | Callable[[], bool] = False) -> tuple[bool, BooleanSetter]:
    """A boolean state, whose setter also has `on`, `off` and `toggle`."""
    return _use_state("use_boolean", initial_value, BooleanSetter)


def memoize[Value](hook: str, compute: Callable[[], Value], dependencies: Dependencies = ()) -> Value:
    check_rendering(hook)
    check_dependencies(hook, dependencies)
    js_dependencies = [compared(dependencies)] if dependencies else []
    return from_js(call_lending(api, "ui.useMemo", lambda: kept(compute()), js_dependencies))


def use_memo[Value](func: Callable[[], Value], dependencies: Dependencies) -> Value:
    """Computes a value again only when a dependency changes. Its tables live until then."""
    check_callable(func, "The first argument of use_memo")
    return memoize("use_memo", func, dependencies)


def use_callback[Function: Callable[..., object]](func: Function, dependencies: Dependencies) -> Function:
    """The same function until a dependency changes."""
    check_callable(func, "The first argument of use_callback")
    return memoize("use_callback", lambda: func, dependencies)


class Ref[Value]:
    """What `use_ref` gives."""

    def __init__(self, current: Value) -> None:
        self.current = current

    def __repr__(self) -> str:
        return f"Ref(current={self.current!r})"


def use_ref[Value](initial_value: Value = None) -> Ref[Value]:
    """An object that lasts between renders. Writing to its `current` renders nothing."""
    return memoize("use_ref", lambda: Ref(initial_value))


def use_context[Value](context: Context[Value]) -> Value:
    """The value that the nearest provider above gives, or the context's default."""
    check_rendering("use_context")
    if not isinstance(context, Context):  # pyright: ignore[reportUnnecessaryIsInstance]
        raise TypeError(f"use_context takes what create_context returned, but got {context!r}.")
    value = call(api, "ui.useContext", context._j)
    return context.default_value if value is NULL else from_js(value)


class _EffectRun:
    """An effect that blocks may be over before it has returned its cleanup, which is then called at once."""

    def __init__(self) -> None:
        self._cleanup: object = None
        self._is_over = False

    async def start(self, effect: Callable[[], object]) -> None:
        self._cleanup = await _reporting(effect)
        if self._is_over:
            await self.end()

    async def end(self) -> None:
        cleanup, self._cleanup, self._is_over = self._cleanup, None, True
        if callable(cleanup):
            await _reporting(cast(Callable[[], object], cleanup))


async def _reporting(function: Callable[[], object]) -> object:
    try:
        return await act(function)
    except Exception as error:
        report(error)


def _run_effect(effect: Callable[[], object]) -> Js:
    run = _EffectRun()
    Task(run.start(effect)).start()
    return js_function(run.end)


def use_effect(func: Callable[[], object], dependencies: Dependencies | None = None) -> None:
    """Runs a function after each render, or after those in which a dependency changed. It may return a cleanup."""
    check_rendering("use_effect")
    check_callable(func, "The first argument of use_effect")
    if dependencies is not None:
        check_dependencies("use_effect", dependencies)
    js_dependencies = None if dependencies is None else [compared(dependencies)]
    call(api, "ui.useEffect", js_function(lambda: _run_effect(func)), js_dependencies)
