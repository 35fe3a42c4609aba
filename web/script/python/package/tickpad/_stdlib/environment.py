"""`os`. To the user's code, a variable of the environment that Python has not set is the host's secret of that name.

Libraries probe for many variables, so they see only those that are set.
"""

import os
import re
import sys
from collections.abc import Callable
from typing import Any

from tickpad._runtime.calls import call
from tickpad._runtime.native import api, native
from tickpad._runtime.places import is_users
from tickpad._runtime.tasks import Steps, check_can_wait, run_in_place, wait_for
from tickpad._runtime.twins import register_other
from tickpad.dherror import DHError

from .refusals import NO_PROCESSES
from .replacing import refuse, replaces

_Environ: Any = type(os.environ)
_own_item = _Environ.__getitem__

_answers: dict[str, str | None] = {}
"""So that the user is asked once, and so that a formula, which cannot wait, can read what was given."""


async def _secret(name: str) -> str | None:
    if native.hasSecretsAtOnce:
        return native.secretAtOnce(name)
    if name not in _answers and re.fullmatch(r"\w{1,100}", name, re.ASCII):
        check_can_wait()
        try:
            _answers[name] = await wait_for(call(api, "secret", name))
        except DHError:
            _answers[name] = None
    return _answers.get(name)


def _own_get(environ: Any, key: str, default: Any = None) -> Any:
    try:
        return _own_item(environ, key)
    except KeyError:
        return default


async def _get(environ: Any, key: str, default: Any = None) -> Any:
    value = _own_get(environ, key)
    if value is None and environ is os.environ:
        value = await _secret(key)
    return default if value is None else value


async def _item(environ: Any, key: str) -> str:
    value = await _get(environ, key)
    if value is None:
        missing = KeyError(key)
        missing.add_note("It is an environment variable in Node, and a secret that a page asks for. It was not given.")
        raise missing
    return value


async def _has(environ: Any, key: str) -> bool:
    return await _get(environ, key) is not None


def _for_users(twin: Callable[..., Steps[Any]], for_libraries: Callable[..., Any]) -> Callable[..., Any]:
    def plain(*args: Any, **kwargs: Any) -> Any:
        if is_users(sys._getframe(1).f_code.co_filename):
            return run_in_place(twin(*args, **kwargs), "os.environ")
        return for_libraries(*args, **kwargs)

    register_other(plain, twin)
    return plain


_Environ.__getitem__ = _for_users(_item, _own_item)
_Environ.__contains__ = _for_users(_has, lambda environ, key: _own_get(environ, key) is not None)
_Environ.get = _for_users(_get, _own_get)
os.getenv = _for_users(lambda key, default=None: _get(os.environ, key, default), os.getenv)


@replaces(os)
async def system(command: str) -> int:
    from tickpad._packages.pip import run_command

    status, text = await run_command(command)
    print(text, file=sys.stderr if status else sys.stdout)
    # As on POSIX, where the low byte is for a signal.
    return status << 8


refuse(os, "fork popen execv execve", NO_PROCESSES)
