"""A package's names, whose modules are compiled only when a script uses them."""

import importlib
import sys
from collections.abc import Callable, Mapping
from typing import Any


def lazy_names(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """The `__getattr__` of a package. `homes` has the module of each name, or "" for one that is a module itself."""

    def attribute(name: str) -> Any:
        if name not in homes:
            shown = package.replace("tickpad.", "")
            raise AttributeError(f"module '{shown}' has no attribute '{name}'", name=name, obj=sys.modules[package])
        module = importlib.import_module(f"{package}.{homes[name] or name}")
        found = getattr(module, name) if homes[name] else module
        setattr(sys.modules[package], name, found)
        return found

    vars(sys.modules[package])["__dir__"] = lambda: list(homes)
    return attribute
