"""Calls that block, on a thread that must not.

A script, a thread and a callback each run as a task: a coroutine that is put aside while it waits. The package's
blocking functions are coroutines behind `blocking`, and rewriting.py gives a script's own functions such twins. Where
some caller on the way has no twin, the host's stack switching does the same. Without that, the call is an error.
"""

import asyncio
import functools
import itertools
import types
from collections.abc import Callable, Coroutine, Generator
from dataclasses import dataclass
from typing import Any

from .errors import from_js_error, report, to_js_error
from .native import Js, JsException, can_switch_stacks, native, switch_stacks

type Steps[Result] = Coroutine[Any, Any, Result]


class CannotBlockError(RuntimeError):
    """A call would have had to wait in a place that cannot be put aside."""


@dataclass
class Wait:
    promise: Js
    """In a box: any object whose `promise` it is."""
    is_exclusive: bool
    """Whether a script or a listener keeps tables from ticking meanwhile."""


class State:
    """Where Python is now. Each entry from JavaScript starts with a new one."""

    def __init__(self) -> None:
        self.task: Task | None = None
        self.pinned_by: str | None = None
        """The blocking function that was called in a way that cannot be put aside."""
        self.twins = 0


states: list[State] = []
"""One for each entry from JavaScript that is under way."""

on_idle: list[Callable[[], None]] = []
"""Called whenever Python is about to give up the thread."""

_waiting: dict[int, Task] = {}
_numbers = itertools.count(1)


def state() -> State:
    # asyncio's loop enters by a way of its own.
    return states[-1] if states else State()


def become_idle() -> None:
    for listener in on_idle:
        listener()


class Task:
    """Runs a coroutine. With `has_own_stack`, it may switch stacks where the host can."""

    def __init__(
        self, steps: Steps[Js], *, holds_cycles: bool = False, has_own_stack: bool = False, thread: object = None
    ) -> None:
        self.holds_cycles = holds_cycles
        self.thread = thread
        self.is_script = False
        self.slept = 0.0
        self.before_waiting: list[Callable[[], None]] = []
        self._steps = steps
        self._has_own_stack = has_own_stack
        self._ambient: Js = native.rootAmbient if thread is not None else native.ambient()
        self._is_holding = False
        self._deferred: Js = None

    def start(self) -> Js:
        """Runs it until it first waits. It gives the result, or else a promise of that."""
        is_done, result = self._step(None, None)
        if is_done:
            return result
        self._deferred = native.deferred()
        return self._deferred

    def start_soon(self) -> None:
        """For a task whose result nothing awaits. What it raises is reported."""
        now = native.deferred()
        now.resolve()
        self._put_aside(Wait(now, False))

    def resume(self, is_fulfilled: bool, value: Js) -> None:
        self.hold(False)
        try:
            is_done, result = self._step(value, None) if is_fulfilled else self._step(None, from_js_error(value))
        except BaseException as error:
            if self._deferred is None:
                report(error)
            else:
                self._deferred.reject(to_js_error(error))
        else:
            if is_done and self._deferred is not None:
                self._deferred.resolve(result)

    def hold(self, is_exclusive: bool) -> None:
        is_holding = is_exclusive and self.holds_cycles
        if is_holding != self._is_holding:
            self._is_holding = is_holding
            native.holdCycles(1 if is_holding else -1)

    def prepare_to_wait(self, wait: Wait) -> None:
        while self.before_waiting:
            self.before_waiting.pop()()
        self.hold(wait.is_exclusive)

    def _step(self, value: Js, error: BaseException | None) -> tuple[bool, Js]:
        here = state()
        outer_task, here.task = here.task, self
        outer_ambient = native.swapAmbient(self._ambient)
        try:
            awaited = self._steps.send(value) if error is None else self._steps.throw(error)
            self._put_aside(awaited if isinstance(awaited, Wait) else _wait_for_future(awaited))
            return False, None
        except StopIteration as done:
            return True, done.value
        finally:
            self._ambient = native.swapAmbient(outer_ambient)
            here.task = outer_task

    def _put_aside(self, wait: Wait) -> None:
        self.prepare_to_wait(wait)
        number = next(_numbers)
        _waiting[number] = self
        native.resumeAfter(wait.promise, number, self._has_own_stack)


def resume(number: int, is_fulfilled: bool, value: Js = None) -> None:
    _waiting.pop(number).resume(is_fulfilled, value)


def _wait_for_future(future: asyncio.Future[Any] | None) -> Wait:
    """What a script's own `await` gives. With None, it only lets others run."""
    done = native.deferred()
    if future is None:
        done.resolve()
    else:
        future._asyncio_future_blocking = False  # pyright: ignore[reportAttributeAccessIssue]
        future.add_done_callback(lambda _: done.resolve())
        let_time_pass(done)
    return Wait(done, False)


def let_time_pass(promise: Js) -> None:
    """A script that waits for a thread or a future moves the manual clock, as it does when it sleeps."""
    task = state().task
    if task is not None and task.is_script:
        native.moveClockUntil(promise)


def can_wait() -> bool:
    return state().pinned_by is None or can_switch_stacks()


def check_can_wait() -> None:
    """Call it before starting what has an effect, such as a request."""
    if can_wait():
        return
    raise CannotBlockError(
        f"{state().pinned_by} has to wait, which it cannot do here. It can at the top of a script, in a thread, a "
        "listener, an event handler or a table's generator, and in the functions that those call by name. It cannot "
        "in a formula or while a component renders. Under map, a generator, a property or a library's function it "
        "needs a host with WebAssembly stack switching (JSPI), such as Chrome. Make the call from a plain function."
    )


@types.coroutine
def suspend(promise: Js, *, is_exclusive: bool) -> Generator[Wait, Js, Js]:
    """Waits for a promise in a box."""
    if not can_wait():
        native.ignore(promise)
        check_can_wait()
    if not states:
        # This is one of asyncio's tasks, which waits only for futures.
        is_fulfilled, value = yield from native.outcomeOf(promise).__await__()
        if is_fulfilled:
            return value
        raise from_js_error(value)
    here = state()
    twins, here.twins = here.twins, 0
    try:
        return (yield Wait(promise, is_exclusive))
    finally:
        state().twins = twins


async def wait_for(result: Js) -> Js:
    """The result of a call, once that is there. The manual clock stands still meanwhile."""
    if not native.isPromise(result):
        return result
    native.holdClock(result)
    return await suspend(result, is_exclusive=True)


def _switch_away(wait: Wait) -> tuple[bool, Js]:
    task = state().task
    if task is not None:
        task.prepare_to_wait(wait)
    ambient = native.swapAmbient(native.rootAmbient)
    aside = states[:]
    states.clear()
    try:
        become_idle()
        is_fulfilled, value = switch_stacks(native.outcomeOf(wait.promise))
    except JsException as error:
        return False, error
    finally:
        states[:] = aside
        native.swapAmbient(ambient)
        if task is not None:
            task.hold(False)
    return is_fulfilled, value


def run_in_place[Result](steps: Steps[Result], name: str) -> Result:
    """Runs a coroutine for a caller that is none."""
    is_from_loop = not states
    if is_from_loop:
        states.append(State())
    here = state()
    outer, here.pinned_by = here.pinned_by, name
    try:
        wait = steps.send(None)
        while True:
            is_fulfilled, value = _switch_away(wait if isinstance(wait, Wait) else _wait_for_future(wait))
            wait = steps.send(value) if is_fulfilled else steps.throw(from_js_error(value))
    except StopIteration as done:
        return done.value
    finally:
        here.pinned_by = outer
        if is_from_loop:
            states.clear()


def _name_of(function: Callable[..., object]) -> str:
    name = function.__name__
    return f"{function.__module__.rpartition('.')[2]}.{name}" if name in ("read", "write") else name


def blocking[**Parameters, Result](twin: Callable[Parameters, Steps[Result]]) -> Callable[Parameters, Result]:
    """Makes a plain function of an `async` one. A task that calls it goes straight to the `async` one."""

    # twins.py takes `twin` from this function's closure, so that must hold nothing else.
    @functools.wraps(twin)
    def plain(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        return run_in_place(twin(*args, **kwargs), _name_of(twin))

    return plain
