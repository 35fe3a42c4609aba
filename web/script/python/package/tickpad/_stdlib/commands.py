"""`subprocess`. The one command that it can run is pip install."""

import subprocess
import sys
from typing import Any

from tickpad._runtime.twins import call_twin

from .refusals import NO_PROCESSES
from .replacing import refuse, replaces


@replaces(subprocess)
async def run(args: Any, *, check: bool = False, capture_output: bool = False, **settings: Any) -> Any:
    from tickpad._packages.pip import run_command

    status, text = await run_command(args)
    is_text = any(settings.get(name) for name in ("text", "universal_newlines", "encoding"))
    outputs: list[Any] = []
    for name, written in (("stdout", "" if status else f"{text}\n"), ("stderr", f"{text}\n" if status else "")):
        is_captured = capture_output or settings.get(name) == subprocess.PIPE
        outputs.append((written if is_text else written.encode()) if is_captured else None)
        if not is_captured and settings.get(name) != subprocess.DEVNULL:
            getattr(sys, name).write(written)
    ended = subprocess.CompletedProcess(args, status, *outputs)
    if check:
        ended.check_returncode()
    return ended


@replaces(subprocess)
async def call(args: Any, **settings: Any) -> int:
    return (await call_twin(run, args, **settings)).returncode


@replaces(subprocess)
async def check_call(args: Any, **settings: Any) -> int:
    return await call_twin(call, args, check=True, **settings)


@replaces(subprocess)
async def check_output(args: Any, **settings: Any) -> Any:
    return (await call_twin(run, args, check=True, stdout=subprocess.PIPE, **settings)).stdout


refuse(subprocess.Popen, "_execute_child", NO_PROCESSES)
# Otherwise it stops earlier, with words of its own.
setattr(subprocess, "_can_fork_exec", True)  # noqa: B010
