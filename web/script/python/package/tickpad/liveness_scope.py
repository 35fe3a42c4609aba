"""Ends ticking tables and listeners at a moment of the script's choice. A static table lasts while it is held."""

from collections.abc import Callable, Generator
from contextlib import contextmanager
from typing import overload

from ._runtime.calls import call, guarded
from ._runtime.contexts import decorated
from ._runtime.native import api, native
from ._runtime.values import Wrapper

__all__ = ["LivenessScope", "SimpleLivenessScope", "is_liveness_referent", "liveness_scope"]


class _BaseLivenessScope(Wrapper):
    def manage(self, referent: object) -> None:
        """Keeps a table or a listener live for as long as this scope is."""
        call(self._j, "manage", referent)

    def unmanage(self, referent: object) -> None:
        """Undoes `manage`, also for what was made in the scope."""
        call(self._j, "unmanage", referent)

    def preserve(self, referent: object) -> None:
        """Hands a table or a listener to whatever is outside this scope, which must be the innermost."""
        call(self._j, "preserve", referent)


class SimpleLivenessScope(_BaseLivenessScope):
    """The scope of one `with` block."""


class LivenessScope(_BaseLivenessScope):
    """A scope that can be opened many times, and lasts until it is released."""

    def __init__(self) -> None:
        self._adopt(call(api, "new LivenessScope"))

    @contextmanager
    def open(self) -> Generator[None]:
        """For `with`: the scope manages what is made in the block."""
        opened = call(self._j, "open")
        try:
            yield
        finally:
            guarded(native.dispose, opened)

    def release(self) -> None:
        """Ends all that only this scope keeps live."""
        call(self._j, "release")


class _Block:
    def __enter__(self) -> SimpleLivenessScope:
        self._scope = SimpleLivenessScope._of(call(api, "livenessScope"))
        return self._scope

    def __exit__(self, *_: object) -> None:
        guarded(native.dispose, self._scope._j)

    def __call__[Function: Callable[..., object]](self, function: Function) -> Function:
        return decorated(function, _Block)


@overload
def liveness_scope() -> _Block: ...
@overload
def liveness_scope[Function: Callable[..., object]](function: Function) -> Function: ...
def liveness_scope(function: Callable[..., object] | None = None) -> object:
    """A scope for one `with` block. As a decorator, with or without parentheses, it gives one to each call."""
    return _Block() if function is None else _Block()(function)


def is_liveness_referent(referent: object) -> bool:
    """Whether a scope can manage it."""
    return isinstance(referent, Wrapper) and hasattr(referent, "_j") and call(api, "isLivenessReferent", referent._j)
