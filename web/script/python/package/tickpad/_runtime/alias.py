"""`deephaven` is another name of this package, and of each of its modules."""

import importlib
import importlib.util
from importlib.machinery import ModuleSpec
from types import ModuleType

ALIAS = "deephaven"


LEFT_OUT = {"kafka_consumer", "kafka_producer", "learn", "perfmon", "uri", "barrage", "dbc", "query_library", "jcompat"}


def absence_of(name: str) -> ModuleNotFoundError:
    advice = (
        "For a chart, use Figure from deephaven.plot."
        if ".plot." in name
        else "The manual's page on Python lists what it has."
    )
    return ModuleNotFoundError(
        f"No module named '{name}'. Tickpad's package is an independent implementation, without that module. {advice}"
    )


class AliasFinder:
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        root, dot, rest = name.partition(".")
        if root != ALIAS:
            return None
        own = importlib.util.find_spec(f"tickpad{dot}{rest}")
        if own is None:
            raise absence_of(name)
        return ModuleSpec(name, self, loader_state=own)  # pyright: ignore[reportArgumentType]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return importlib.import_module(spec.loader_state.name)

    def exec_module(self, module: ModuleType) -> None:
        # Importing has just replaced the module's own with that of the alias.
        if module.__spec__ is not None:
            module.__spec__ = module.__spec__.loader_state
