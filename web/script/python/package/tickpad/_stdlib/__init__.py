"""Fits the standard library to a runtime that has one thread, its own clock, and a host in place of a system.

Each module here changes one of Python's as it is imported. That happens when other code first imports that one, so a
script pays only for what it uses.
"""

import builtins
import importlib
import importlib.util
import io
import sys
import time
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

from tickpad._runtime import waits
from tickpad._runtime.native import native
from tickpad._runtime.tasks import blocking

from . import files
from .refusals import NO_INPUT
from .replacing import refuse

_ADAPTERS = {
    "asyncio": "event_loop",
    "concurrent.futures": "futures",
    "concurrent.futures.thread": "futures",
    "getpass": "passwords",
    "gzip": "library_files",
    "multiprocessing": "other_processes",
    "os": "environment",
    "pandas": "library_files",
    "pathlib": "library_files",
    "queue": "queues",
    "socket": "sockets",
    "subprocess": "commands",
    "threading": "threads",
    "urllib.request": "url_opening",
    "zoneinfo": "zones",
}


class _AdaptingFinder:
    def __init__(self) -> None:
        # Pyodide has imported some already. Out of `sys.modules`, their next import comes here.
        self._loaded = {name: sys.modules.pop(name) for name in _ADAPTERS if name in sys.modules}

    def find_spec(self, name: str, path: Sequence[str] | None, *_: object) -> ModuleSpec | None:
        if name not in _ADAPTERS:
            return None
        own = self._loaded[name].__spec__ if name in self._loaded else PathFinder.find_spec(name, path)
        return own and ModuleSpec(name, self, origin=own.origin, loader_state=own)  # pyright: ignore[reportArgumentType]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return self._loaded.get(spec.name) or importlib.util.module_from_spec(spec.loader_state)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        own = module.__spec__ = module.__spec__.loader_state
        if self._loaded.pop(own.name, None) is None:
            own.loader.exec_module(module)
        # An import does this only afterwards.
        parent, _, name = own.name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], name, module)
        adapter = importlib.import_module(f"{__name__}.{_ADAPTERS[own.name]}")
        # One that serves several modules is told of each.
        if hasattr(adapter, "adapt"):
            adapter.adapt(module)


def install() -> None:
    time.sleep = blocking(waits.sleep)
    if native.hasManualClock:
        time.monotonic, time.monotonic_ns = time.time, time.time_ns
    files.install()
    refuse(builtins, "input", NO_INPUT)
    sys.stdin = io.StringIO()
    refuse(sys.stdin, "read readline readlines", NO_INPUT)
    # The package's own `requests` comes before any other.
    sys.path.insert(0, __file__.replace("__init__.py", "site"))
    sys.meta_path.insert(0, _AdaptingFinder())
