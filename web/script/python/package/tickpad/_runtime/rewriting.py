"""Compiles a text so that its calls can block.

The top level awaits each call that may. The functions stay as they were written, and at full speed. The text is also
compiled with each of them as a coroutine, and that code is kept as the function's twin, for a task to run in its place.
"""

import ast
import linecache
import warnings
from collections.abc import Callable
from inspect import CO_COROUTINE, CO_GENERATOR
from types import CodeType
from typing import Any, Literal

from .may_block import Survey
from .twins import MANAGED, PICK, POP, PUSH, RESULTS, STARTED, TAKE, TYPE, WAIT, register

type Mode = Literal["plain", "await", "yield"]

_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp)


def call_of(name: str, argument: ast.expr) -> ast.expr:
    callee = ast.copy_location(ast.Name(name, ast.Load()), argument)
    return ast.copy_location(ast.Call(callee, [argument], []), argument)


def _yields(function: ast.FunctionDef | ast.Lambda) -> bool:
    pending = list(ast.iter_child_nodes(function))
    for node in pending:
        if isinstance(node, (ast.Yield, ast.YieldFrom)):
            return True
        if not isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
            pending.extend(ast.iter_child_nodes(node))
    return False


class _Rewriter(ast.NodeTransformer):
    def __init__(self, survey: Survey, makes_twins: bool) -> None:
        self._survey = survey
        self._makes_twins = makes_twins
        self._mode: Mode = "await"
        self._has_waited = False

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)):
            node.args.defaults = [self.visit(each) for each in node.args.defaults]
            node.args.kw_defaults = [each and self.visit(each) for each in node.args.kw_defaults]
        if isinstance(node, (ast.FunctionDef, ast.Lambda)):
            return self._function(node) if self._makes_twins else node
        if isinstance(node, ast.AsyncFunctionDef):
            self._within("await", lambda: self._visit_body(node))
            return node
        if isinstance(node, ast.TypeAlias):
            return node
        if isinstance(node, ast.AnnAssign):
            node.target = self.visit(node.target)
            node.value = node.value and self.visit(node.value)
            return node
        if isinstance(node, ast.ClassDef):
            self._within("plain", lambda: self.generic_visit(node))
            return node
        if isinstance(node, ast.GeneratorExp) or (self._mode == "yield" and isinstance(node, _COMPREHENSIONS)):
            # What the first `for` reads is evaluated outside, and so can wait.
            first = node.generators[0]
            source, first.iter = self.visit(first.iter), ast.Constant(None)
            self._within("plain", lambda: self.generic_visit(node))
            first.iter = source
            return node
        may_block = self._mode != "plain" and self._survey.may_block(node)
        self.generic_visit(node)
        return self._waiting(node) if may_block else node

    def _within(self, mode: Mode, visit: Callable[[], object]) -> bool:
        """Says whether anything in there now waits."""
        outer = self._mode, self._has_waited
        self._mode, self._has_waited = mode, False
        visit()
        has_waited = self._has_waited
        self._mode, self._has_waited = outer
        return has_waited

    def _visit_body(self, node: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda) -> None:
        if isinstance(node, ast.Lambda):
            node.body = self.visit(node.body)
        else:
            node.body = [self.visit(statement) for statement in node.body]

    def _function(self, node: ast.FunctionDef | ast.Lambda) -> ast.AST:
        # A lambda cannot be async, so its twin is a generator.
        mode: Mode = "plain" if _yields(node) else "yield" if isinstance(node, ast.Lambda) else "await"
        if not self._within(mode, lambda: self._visit_body(node)) or isinstance(node, ast.Lambda):
            return node
        return ast.copy_location(ast.AsyncFunctionDef(**dict(ast.iter_fields(node))), node)

    def _waiting(self, node: ast.AST) -> ast.AST:
        self._has_waited = True
        if isinstance(node, ast.With):
            for item in node.items:
                item.context_expr = call_of(MANAGED, item.context_expr)
            return ast.copy_location(ast.AsyncWith(node.items, node.body), node)
        if isinstance(node, ast.Subscript):
            getter = ast.copy_location(ast.Attribute(node.value, "__getitem__", ast.Load()), node)
            node = ast.copy_location(ast.Call(getter, [node.slice], []), node)
        assert isinstance(node, ast.Call)
        callee = node.func
        node.func = call_of(PICK, callee)
        if isinstance(callee, ast.Attribute) and callee.end_lineno is not None and callee.end_lineno > node.lineno:
            # As Python does for a method: in a chain of calls, each is on the line of its name.
            node.lineno, node.col_offset = callee.end_lineno, 0
        return self._awaited(node)

    def _awaited(self, started: ast.expr) -> ast.expr:
        """`<take>(await <wait>(<pop>())) if <push>(started) or <type>(<results>[-1]) is <started> else <pop>()`."""

        def here[Node: ast.expr](node: Node) -> Node:
            return ast.copy_location(node, started)

        def name(text: str) -> ast.expr:
            return here(ast.Name(text, ast.Load()))

        popped = here(ast.Call(name(POP), [], []))
        steps = call_of(WAIT, popped)
        waiting = call_of(TAKE, here(ast.Await(steps) if self._mode == "await" else ast.YieldFrom(steps)))
        kind = call_of(TYPE, here(ast.Subscript(name(RESULTS), here(ast.Constant(-1)), ast.Load())))
        has_started = here(ast.Compare(kind, [ast.Is()], [name(STARTED)]))
        return here(ast.IfExp(here(ast.BoolOp(ast.Or(), [call_of(PUSH, started), has_started])), waiting, popped))


def _inner_codes(code: CodeType) -> list[CodeType]:
    return [constant for constant in code.co_consts if isinstance(constant, CodeType)]


def _pair_up(plain: CodeType, other: CodeType) -> None:
    """Walks the two compilations side by side. The functions that a twin defines are the plain ones."""
    inner, others = _inner_codes(plain), _inner_codes(other)
    if [(code.co_name, code.co_firstlineno) for code in inner] != [
        (code.co_name, code.co_firstlineno) for code in others
    ]:
        return
    for pair in zip(inner, others, strict=True):
        _pair_up(*pair)
    kinds = CO_COROUTINE | CO_GENERATOR
    if other.co_flags & kinds and not plain.co_flags & kinds:
        plains = {id(code): replacement for code, replacement in zip(others, inner, strict=True)}
        register(plain, other.replace(co_consts=tuple(plains.get(id(each), each) for each in other.co_consts)))


def compile_text(source: str, file: str, adapt: Callable[[ast.Module], None] = lambda _: None) -> CodeType:
    """Evaluating the code gives a coroutine if its top level may block. `adapt` may change the tree first."""
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)

    def compiled(tree: ast.Module, makes_twins: bool) -> CodeType:
        adapt(tree)
        rewritten = _Rewriter(survey, makes_twins).visit(tree)
        return compile(rewritten, file, "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True)

    tree = ast.parse(source, file)
    survey = Survey(tree)
    code = compiled(tree, False)
    if _inner_codes(code):
        with warnings.catch_warnings(action="ignore"):
            _pair_up(code, compiled(ast.parse(source, file), True))
    return code
