"""Which calls of a text may block. It errs towards yes, which only costs time, and goes by names alone."""

import ast
import builtins
import sys

_WAITING_MODULES = {"time", "threading", "queue", "concurrent", "asyncio", "os", "subprocess", "urllib", "pathlib"}
"""Those of the standard library in which something has a twin."""

_PURE_PACKAGES = {"numpy", "scipy"}

_SHARING_MODULES = {"threading", "queue", "concurrent", "requests"}
"""With one of these in use, `get` and `join` may be more than a dict's and a string's."""

_NEVER = {name for kind in (str, bytes, list, dict, set, int, float) for name in dir(kind)} - {"__getitem__"}
_OF_WITH = {"__enter__", "__exit__"}
_BUILTINS = set(vars(builtins)) - {"open"}
_ALWAYS = {"sleep", "wait", "acquire", "put", "result", "open", "run", "read", "write"}

_imported: set[str] = set()
"""By any text so far, since a later one may use what an earlier has made."""

waiting_methods: set[str] = set()
"""The names in `_NEVER` and `_OF_WITH` that any text so far has given to a function that may block."""


def _is_pure(module: str) -> bool:
    root = module.partition(".")[0]
    return root in _PURE_PACKAGES or (root in sys.stdlib_module_names and root not in _WAITING_MODULES)


def _may_share(root: str) -> bool:
    """A module of the user's may hand out a lock or a queue."""
    return root in _SHARING_MODULES or not (_is_pure(root) or root in {*_WAITING_MODULES, "tickpad", "deephaven"})


def _calls_in(function: ast.FunctionDef) -> list[ast.AST]:
    """Its own, and not those of the functions inside it."""
    found: list[ast.AST] = []
    pending: list[ast.AST] = list(function.body)
    for node in pending:
        if isinstance(node, (ast.Call, ast.Subscript, ast.With)):
            found.append(node)
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
            pending.extend(filter(None, [*node.args.defaults, *node.args.kw_defaults]))
        elif not isinstance(node, ast.ClassDef):
            pending.extend(ast.iter_child_nodes(node))
    return found


class Survey:
    def __init__(self, tree: ast.Module) -> None:
        self._pure: set[str] = set()
        self._classes: set[str] = set()
        self._rebound: set[str] = set()
        self._modules: set[str] = set()
        self._attributes: set[str] = set()
        self._blocking: set[str] = set(waiting_methods)
        functions: list[ast.FunctionDef] = []
        for node in ast.walk(tree):
            self._note(node)
            if isinstance(node, ast.FunctionDef):
                functions.append(node)
        self._shares = any(map(_may_share, _imported))
        # A function of this text is taken not to block until one of its calls is found to.
        self._plain = {function.name for function in functions}
        pending = [(function, _calls_in(function)) for function in functions]
        while found := [each for each, calls in pending if each.decorator_list or any(map(self.may_block, calls))]:
            self._plain -= {function.name for function in found}
            self._blocking |= {function.name for function in found}
            pending = [entry for entry in pending if entry[0] not in found]
        waiting_methods.update(self._blocking & (_NEVER | _OF_WITH))

    def _note(self, node: ast.AST) -> None:
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            for alias in node.names:
                module = (node.module or ".") if isinstance(node, ast.ImportFrom) else alias.name
                _imported.add(module.partition(".")[0])
                name = (alias.asname or alias.name).partition(".")[0]
                for names in [self._pure] if _is_pure(module) else [self._rebound, self._modules]:
                    names.add(name)
        elif isinstance(node, ast.ClassDef):
            self._classes.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            self._rebound.add(node.id)
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            self._attributes.add(node.attr)
        elif isinstance(node, ast.arg):
            self._rebound.add(node.arg)

    def may_block(self, node: ast.AST) -> bool:
        if isinstance(node, ast.With):
            return self._shares or not self._blocking.isdisjoint(_OF_WITH)
        if isinstance(node, ast.Subscript):
            # A variable of the environment may be a secret, which is asked for.
            name = getattr(node.value, "attr", None) or getattr(node.value, "id", None)
            return name == "environ" and isinstance(node.ctx, ast.Load)
        if not isinstance(node, ast.Call):
            return False
        if isinstance(node.func, ast.Name):
            name = node.func.id
            if name.startswith("<"):
                return False
            if name in self._classes and "__init__" in self._blocking:
                return True
            is_harmless = any(name in names for names in (self._plain, self._pure, self._classes, _BUILTINS))
            return name in self._rebound or name in self._blocking or not is_harmless
        return not isinstance(node.func, ast.Attribute) or self._may_method_block(node.func, bool(node.args))

    def _may_method_block(self, callee: ast.Attribute, has_arguments: bool) -> bool:
        owner, name = callee.value, callee.attr
        if isinstance(owner, (ast.Constant, ast.JoinedStr)):
            return False
        if name in ("get", "join") and (self._shares or "environ" in ast.dump(owner)):
            return True
        if name in _ALWAYS or name in self._blocking or name in self._attributes:
            return True
        if isinstance(owner, ast.Name) and owner.id in self._modules:
            return True
        # On any other object, a function of this text may only share its name with the method.
        if isinstance(owner, ast.Name) and owner.id == "self" and name in self._plain:
            return False
        while isinstance(owner, ast.Attribute):
            owner = owner.value
        is_of_pure_module = isinstance(owner, ast.Name) and owner.id in self._pure and owner.id not in self._rebound
        # A string's and a list's `count` take an argument, and a remote table's takes none.
        is_of_builtin = name in _NEVER and (has_arguments or name != "count")
        return not (is_of_pure_module or is_of_builtin)
