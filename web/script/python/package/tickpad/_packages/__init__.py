"""Modules from outside: the user's other scripts, the packages of a Pyodide distribution, and wheels.

An import cannot wait, so what a text imports is fetched before the text runs.
"""

import ast
import builtins
import sys
from collections.abc import Iterator

_IMPORT = "<import>"

OWN_MODULES = ("tickpad", "deephaven", "requests")


def _names_in(statement: ast.Import | ast.ImportFrom, package: str) -> Iterator[str]:
    """The dotted names that may be modules."""
    if isinstance(statement, ast.Import):
        yield from (alias.name for alias in statement.names)
    elif statement.level == 0 or package:
        parents = [package.rsplit(".", statement.level - 1)[0]] if statement.level else []
        module = ".".join([*parents, *filter(None, [statement.module])])
        yield from (module if alias.name == "*" else f"{module}.{alias.name}" for alias in statement.names)


def _foreign(name: str) -> str | None:
    root, *steps = name.split(".")
    if root in OWN_MODULES:
        return "pandas" if steps[:1] == ["pandas"] else None
    return None if root in sys.stdlib_module_names else name


class Imports:
    """Those of one text, which is in that package."""

    def __init__(self, package: str = "") -> None:
        self._package = package
        self._names: dict[str, None] = {}

    def adapt(self, node: ast.AST, is_top: bool = True) -> None:
        """Notes the imports. One at the top first awaits the user's modules, so that their top level can block too."""
        is_top = is_top and not isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef))
        for field in ("body", "orelse", "finalbody", "handlers", "cases"):
            if hasattr(node, field):
                setattr(node, field, [new for old in getattr(node, field) for new in self._adapted(old, is_top)])

    def _adapted(self, node: ast.AST, is_top: bool) -> Iterator[ast.AST]:
        if not isinstance(node, (ast.Import, ast.ImportFrom)):
            self.adapt(node, is_top)
        elif names := tuple(filter(None, map(_foreign, _names_in(node, self._package)))):
            self._names.update(dict.fromkeys(names))
            if is_top:
                call = ast.Call(ast.Name(_IMPORT, ast.Load()), [ast.Constant(name) for name in names])
                yield ast.fix_missing_locations(ast.copy_location(ast.Expr(ast.Await(call)), node))
        yield node

    async def fetch(self) -> None:
        """What cannot be had is left for the import to raise, which a script may catch or never reach."""
        if self._names:
            from . import modules

            builtins.__dict__[_IMPORT] = modules.run_users
            await modules.fetch(self._names)
