"""Importing this connects Python to the runtime."""

import random
import sys
from collections.abc import Callable

from tickpad import _stdlib

from . import console, scripts, tasks, variables
from .alias import AliasFinder
from .entry import invoke
from .native import Js, js_list, native
from .references import js_function, referent, release


def _of_formulas(name: str) -> Callable[..., Js]:
    def hook(*args: Js) -> Js:
        from . import formulas

        return getattr(formulas, name)(*args)

    return hook


_HOOKS: dict[str, Callable[..., Js]] = {
    "run": scripts.run,
    "resume": tasks.resume,
    # Each entry ends by doing what is due.
    "settle": lambda: None,
    "current": variables.current,
    "text": lambda stand_in: str(referent(stand_in)),
    "inFormula": variables.in_formula,
    "planCall": _of_formulas("plan_call"),
    "planMember": _of_formulas("plan_member"),
    "callBatch": _of_formulas("call_batch"),
}

sys.meta_path.insert(0, AliasFinder())
console.install()
tasks.on_idle.append(variables.publish)
_stdlib.install()
random.seed(int(native.seed))
native.connect(
    invoke, release, native.recordOf(js_list(js_list((name, js_function(hook))) for name, hook in _HOOKS.items()))
)
