"""What would stop a script, as far as `tickpad build` can tell without running it."""

import ast
import sys

from . import OWN_MODULES
from .advice import advice_for


def _modules_of(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.Import):
        return [alias.name for alias in statement.names]
    return [statement.module] if isinstance(statement, ast.ImportFrom) and statement.module else []


def first_fault(text: str, users_modules: list[str] | None) -> tuple[str, int | None] | None:
    """A reason and its line. Imports count only with `users_modules`, and only outside every block."""
    try:
        tree = ast.parse(text)
        compile(tree, "", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    except SyntaxError as error:
        return f"{type(error).__name__}: {error.msg}", error.lineno
    if users_modules is None:
        return None
    known = {*sys.stdlib_module_names, *OWN_MODULES, *users_modules, "js", "pyodide", "pyodide_js"}
    for statement in tree.body:
        for root in (name.partition(".")[0] for name in _modules_of(statement)):
            if root not in known:
                return f"ModuleNotFoundError: No module named '{root}'. {advice_for(root)}", statement.lineno
    return None
