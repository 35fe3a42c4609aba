"""Runs a script, a selection or a line of the prompt."""

import ast
import builtins
import sys
import textwrap
from types import CoroutineType
from typing import Any

from tickpad._packages import Imports
from tickpad._stdlib import files

from .exits import note_exit
from .may_block import waiting_methods
from .native import Js, native
from .places import file_of_run
from .rewriting import call_of, compile_text
from .tasks import Task
from .values import Wrapper
from .variables import namespace, publish, take_assigned
from .waits import until

_KEEP, _DROP = "<keep>", "<drop>"

_kept: list[Any] = []


def _note_dropped(value: object) -> None:
    if isinstance(value, Wrapper) and type(value).__name__ == "Figure":
        publish()
        native.noteDropped(value._j)


def _mark_expressions(tree: ast.Module, is_piece: bool) -> None:
    for statement in tree.body:
        if not isinstance(statement, ast.Expr):
            continue
        if is_piece and statement is tree.body[-1]:
            statement.value = call_of(_KEEP, statement.value)
        elif isinstance(statement.value, ast.Call):
            statement.value = call_of(_DROP, statement.value)


def _shown(value: Any) -> str | None:
    if value is None:
        return None
    return value._shown() if isinstance(value, Wrapper) else repr(value)


async def _exit_after_threads(ending: SystemExit) -> None:
    if threading := sys.modules.get("threading"):
        await until(lambda: all(each.daemon or each is threading.main_thread() for each in threading.enumerate()))
    note_exit(ending)


async def _steps(source: str, file: str, is_piece: bool) -> str | None:
    imports = Imports()

    def adapt(tree: ast.Module) -> None:
        _mark_expressions(tree, is_piece)
        imports.adapt(tree)

    code = compile_text(source, file, adapt)
    known = len(waiting_methods)
    await imports.fetch()
    if len(waiting_methods) != known:
        # The modules that it imports have shown that more of its calls may block.
        code = compile_text(source, file, adapt)
    try:
        result = eval(code, namespace)
        if isinstance(result, CoroutineType):
            await result
    except SystemExit as ending:
        if ending.code not in (None, 0):
            raise
        Task(_exit_after_threads(ending)).start_soon()
    finally:
        await files.finish()
    return _shown(_kept.pop()) if is_piece and _kept else None


def run(source: str, number: int, first_line: int | None, is_piece: bool) -> Js:
    take_assigned()
    # A selection may come from inside a block.
    text = "\n" * ((first_line or 1) - 1) + (textwrap.dedent(source) if is_piece else source)
    task = Task(
        _steps(text, file_of_run(number, first_line is not None), is_piece), holds_cycles=True, has_own_stack=True
    )
    task.is_script = True
    return task.start()


builtins.__dict__.update({_KEEP: _kept.append, _DROP: _note_dropped})
