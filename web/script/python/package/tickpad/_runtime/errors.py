"""Errors on their way to and from JavaScript."""

import re
import traceback
from types import TracebackType

from tickpad.dherror import DHError

from .exits import note_exit
from .names import in_python
from .native import Js, native
from .places import is_users, run_of_file

_HEADING = "Traceback (most recent call last):\n"


def from_js_error(error: Js, operation: str = "") -> DHError:
    message, stack, inner = native.describeError(error)
    made = DHError(message=f"{operation} failed." if operation else "")
    made._root_cause, made._stack, made._traceback = (
        (message if stack else in_python(message)),
        stack,
        inner.lstrip("\n"),
    )
    return made


def _keep_users_frames(error: traceback.TracebackException) -> None:
    error.stack[:] = [frame for frame in error.stack if is_users(frame.filename)]
    for frame in error.stack:
        # Their carets would need a font of fixed width, and say little beside the marked line.
        frame.colno = frame.end_colno = None
    for other in (error.__cause__, error.__context__, *(error.exceptions or [])):
        if other is not None:
            _keep_users_frames(other)


def _frames_of(link: TracebackType | None) -> list[str]:
    """As the lines of a JavaScript stack, innermost first."""
    places = [(run_of_file(frame.f_code.co_filename), line) for frame, line in traceback.walk_tb(link)]
    return [native.frameText(run, line) for run, line in reversed(places) if run is not None and line]


def _plain(text: str) -> str:
    return re.sub(r'"<(script|prompt) \d+>"', r'"<\1>"', text).rstrip()


def _message_of(error: BaseException, described: traceback.TracebackException) -> tuple[str, str]:
    """The title, which is the class's name, and the rest."""
    if isinstance(error, DHError):
        return "DHError: ", error._root_cause or error._message
    if isinstance(error, ModuleNotFoundError):
        from tickpad._packages.advice import explained

        return "", f"ModuleNotFoundError: {explained(error)}"
    lines = list(described.format_exception_only())
    if isinstance(error, SyntaxError):
        is_in_script = (error.filename or "").startswith(("<script", "<prompt"))
        lines = [lines[-1], *lines[1 if is_in_script else 0 : -1]]
    return "", _plain("".join(lines))


def stop_behind(error: BaseException) -> StopIteration | None:
    """The StopIteration in whose place Python has raised this error, as one left a coroutine or a generator."""
    is_in_place = type(error) is RuntimeError and str(error).endswith("raised StopIteration")
    return error.__cause__ if is_in_place and isinstance(error.__cause__, StopIteration) else None


def to_js_error(error: BaseException) -> Js:
    """The error that a host shows: a message, the script's lines, and a traceback of the user's frames alone."""
    note_exit(error)
    if not any(is_users(frame.f_code.co_filename) for frame, _ in traceback.walk_tb(error.__traceback__)):
        # The script does not know that it runs as a coroutine.
        error = stop_behind(error) or error
    described = traceback.TracebackException.from_exception(error)
    _keep_users_frames(described)
    frames = _frames_of(error.__traceback__)
    if isinstance(error, SyntaxError) and (run := run_of_file(error.filename or "")) and error.lineno:
        frames.insert(0, native.frameText(run, error.lineno))

    ending = len(list(described.format_exception_only()))
    is_chained = error.__cause__ is not None or (error.__context__ is not None and not error.__suppress_context__)
    text = "".join(described.format()) if described.exceptions else "".join(list(described.format())[:-ending])
    inner = error._traceback if isinstance(error, DHError) and error._stack else ""
    if isinstance(error, DHError):
        frames.insert(0, error._stack)
    says_more = is_chained or inner or described.exceptions or [frame.name for frame in described.stack] != ["<module>"]
    shown = _plain(text + (inner.removeprefix(_HEADING) if text else inner)) if says_more else ""
    return native.errorOf(*_message_of(error, described), "\n".join(frames), f"\n{shown}" if shown else "")


def report(error: BaseException) -> None:
    """Shows an error that no code of the script was there to catch."""
    native.report(to_js_error(error))
