"""Hooks for code that runs apart from a render."""

import functools
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, cast

from tickpad._runtime.callbacks import check_callable
from tickpad._runtime.calls import call
from tickpad._runtime.contexts import decorated
from tickpad._runtime.names import snake_case
from tickpad._runtime.native import Js, api, native
from tickpad._runtime.references import js_function, reference, referent
from tickpad._runtime.tasks import blocking
from tickpad._runtime.twins import call_twin
from tickpad.ui._handlers import act, handler
from tickpad.ui.types import Dependencies

from ._state import check_rendering, memoize

if TYPE_CHECKING:
    from tickpad.execution_context import ExecutionContext


async def _call_in_scope(stand_in: Js) -> None:
    await act(cast(Callable[[], object], referent(stand_in)))


_CALL_IN_SCOPE = js_function(_call_in_scope)


def use_liveness_scope[**Parameters](
    func: Callable[Parameters, object], dependencies: Dependencies
) -> Callable[Parameters, None]:
    """Wraps a handler so that the tables it makes last until the next render, in which state can take them up."""
    check_rendering("use_liveness_scope")
    check_callable(func, "The first argument of use_liveness_scope")
    weak = native.weakly(call(api, "ui.useLivenessScope", _CALL_IN_SCOPE, []))

    @functools.wraps(func)
    def scoped(*args: Parameters.args, **kwargs: Parameters.kwargs) -> None:
        if (in_scope := weak.deref()) is None:
            func(*args, **kwargs)
        else:
            call(in_scope, "", reference(functools.partial(func, *args, **kwargs)))

    return memoize("use_liveness_scope", lambda: scoped, dependencies)


def use_execution_context(exec_ctx: ExecutionContext | None = None) -> Callable[[Callable[[], object]], None]:
    """A function that calls its argument at once, in the given execution context or in that of this render."""
    from tickpad.execution_context import get_exec_ctx

    context = exec_ctx or get_exec_ctx()

    @blocking
    async def run(func: Callable[[], object]) -> None:
        await call_twin(decorated(func, lambda: context))

    return memoize("use_execution_context", lambda: run, [exec_ctx])


def use_render_queue() -> Callable[[Callable[[], object]], None]:
    """A function that runs its argument just before the panel's next render, as a handler of that panel."""
    panel = native.actingPanel()

    def queue(func: Callable[[], object]) -> None:
        check_callable(func, "What the queue of use_render_queue is given")
        native.enqueueInPanel(panel, handler(func))

    return memoize("use_render_queue", lambda: queue)


def use_send_event() -> Callable[[str, Mapping[str, Any]], None]:
    """A function that sends the panel an event, from anywhere. The only one is "toast", with a message and options."""
    from tickpad.ui._toast import show_toast

    panel = native.actingPanel()

    def send(name: str, params: Mapping[str, Any]) -> None:
        if name not in ("toast", "toast.event"):
            raise ValueError(f'There is no event named {name!r}. The only one is "toast".')
        settings = {snake_case(key): value for key, value in params.items()}
        show_toast(panel, settings.pop("message", None), settings)

    return memoize("use_send_event", lambda: send)
