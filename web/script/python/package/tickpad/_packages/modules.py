"""Finds what an import names. The user's own modules come from the host, as the scripts that TypeScript imports do."""

import importlib.util
import sys
from collections.abc import Iterable
from importlib.machinery import ModuleSpec
from types import CodeType, CoroutineType, ModuleType
from typing import NamedTuple

from tickpad._runtime.native import native
from tickpad._runtime.rewriting import compile_text
from tickpad._runtime.tasks import run_in_place, wait_for
from tickpad.dherror import DHError

from . import Imports, distribution
from .advice import problems


class _Module(NamedTuple):
    file: str | None
    """A folder without `__init__.py` has none."""
    is_package: bool
    code: CodeType | SyntaxError | None


_found: dict[str, _Module] = {}


async def _execute(module: ModuleType) -> None:
    code = _found[module.__name__].code
    if isinstance(code, SyntaxError):
        raise code
    result = code and eval(code, module.__dict__)
    if isinstance(result, CoroutineType):
        await result


class _Finder:
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name not in _found:
            return None
        file, is_package, _code = _found[name]
        spec = ModuleSpec(name, self, origin=file, is_package=is_package)  # pyright: ignore[reportArgumentType]
        spec.has_location = file is not None
        return spec

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        run_in_place(_execute(module), f"The module {module.__name__}")


_finder = _Finder()
sys.meta_path.append(_finder)


def _lineage(name: str) -> list[str]:
    steps = name.split(".")
    return [".".join(steps[: count + 1]) for count in range(len(steps))]


async def run_users(*names: str) -> None:
    """Imports those of the names that are the user's modules, in a way that lets them block."""
    for name in (each for whole in names for each in _lineage(whole)):
        parent, _, own = name.rpartition(".")
        spec = _finder.find_spec(name)
        if spec is None or name in sys.modules or hasattr(sys.modules.get(parent), own):
            continue
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        try:
            await _execute(module)
        except BaseException:
            del sys.modules[name]
            raise
        if parent:
            setattr(sys.modules[parent], own, module)


async def _read(name: str) -> Imports | None:
    """Asks the host for a module, and gives its imports if there is one."""
    path = name.replace(".", "/")
    for file, is_package in ((f"{path}.py", False), (f"{path}/__init__.py", True)):
        try:
            script = await wait_for(native.readScript(file))
        except DHError as error:
            if not error.root_cause.startswith("There is no script named"):
                problems[name] = error.root_cause
            continue
        imports = Imports(name if is_package else name.rpartition(".")[0])
        try:
            code = compile_text(script.source, file, imports.adapt)
        except SyntaxError as error:
            code = error
        _found[name] = _Module(file, is_package, code)
        return imports
    return None


def _is_installed(root: str) -> bool:
    return root not in _found and (root in sys.modules or importlib.util.find_spec(root) is not None)


async def fetch(names: Iterable[str]) -> None:
    pending, asked = list(names), set[str]()
    for whole in pending:
        lineage = _lineage(whole)
        root = lineage[0]
        if root not in _found and (await distribution.load_module(root) or _is_installed(root)):
            continue
        for depth, name in enumerate(lineage):
            # One that has not run, or has failed, may have been corrected since.
            if name not in asked and name not in sys.modules:
                asked.add(name)
                if imports := await _read(name):
                    pending.extend(imports._names)
                    for folder in lineage[:depth]:
                        _found.setdefault(folder, _Module(None, True, None))
            if name in _found and not _found[name].is_package:
                break
