"""What a table operation takes from its surroundings. A thread may open a context, and needs none."""

from collections.abc import Callable
from typing import Self

from ._runtime.calls import call, member, variables_in
from ._runtime.contexts import decorated
from ._runtime.native import api, native
from ._runtime.places import calling_frame
from ._runtime.values import Wrapper, from_js, listed
from ._table.arguments import Names
from .dherror import DHError
from .update_graph import UpdateGraph

__all__ = ["ExecutionContext", "get_exec_ctx", "make_user_exec_ctx"]


class ExecutionContext(Wrapper, kind="ExecutionContext"):
    """The variables that formulas see. It is for `with`, and is also a decorator."""

    @property
    def update_graph(self) -> UpdateGraph:
        """The graph in which new sources tick."""
        return from_js(member(self._j, "updateGraph"))

    def __enter__(self) -> Self:
        call(self._j, "open")
        return self

    def __exit__(self, *_: object) -> None:
        # Threads share one context, so it cannot keep what `open` gave.
        native.leaveContext()

    def __call__[Function: Callable[..., object]](self, function: Function) -> Function:
        return decorated(function, lambda: self)

    def __repr__(self) -> str:
        return self._j.toString()


def get_exec_ctx() -> ExecutionContext:
    """The context that this code runs in."""
    return ExecutionContext._of(call(api, "getExecCtx"))


def make_user_exec_ctx(freeze_vars: Names | None = None) -> ExecutionContext:
    """A context whose formulas see only these variables, as they are now. With none, they see the script's."""
    names = listed(freeze_vars)
    if not names:
        return get_exec_ctx()
    frozen = dict(variables_in(calling_frame(), names))
    for name in names:
        if name not in frozen:
            raise DHError(f'freeze_vars names "{name}", which is no variable.')
    return ExecutionContext._of(call(api, "ExecutionContext.create", {"scope": frozen}))
