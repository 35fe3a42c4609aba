"""What to do about a module that is missing."""

import sys

from tickpad._runtime.native import native

problems: dict[str, str] = {}
"""Why a module could not be fetched."""

offered: set[str] = set()
"""The modules of the distribution, once that has been opened."""

_NAME_ONE = (
    "name a Pyodide distribution that has it: with the command's --pyodide-url, the library's pyodideUrl, or in the "
    'page of the site, as "Packages for Python" in the manual says'
)

_WITHOUT = {
    "numpy": "Without it, listeners and to_numpy give a small array type.",
    "pandas": "Without it, iter_dict and iter_tuple give a table's rows.",
    "pyarrow": "Without it, arrow.read_feather and the parquet module work.",
}


def advice_for(name: str) -> str:
    """For the name of a module or of a package."""
    root = name.partition(".")[0]
    if problem := problems.get(name) or problems.get(root):
        return problem
    if root in ("jpy", "java", "jpype"):
        return "Tickpad has no Java. Times have Java's methods, and formulas its functions, without an import."
    if root in sys.stdlib_module_names:
        return "Pyodide leaves it out of the standard library."
    if root == "requests":
        return "Tickpad's requests is a small one of its own, without that part."
    if root in sys.modules and root != name:
        return ""
    if root in offered:
        return f"The Pyodide distribution has it. A package loads when a script names it, so add: import {root}"
    lack = "The Pyodide distribution that the host names does not have it. " if native.hasDistribution() else ""
    if root in _WITHOUT:
        return f"{lack}It is not part of Tickpad. To load it, {_NAME_ONE}. {_WITHOUT[root]}"
    return (
        f'{lack}If it is your own, save it as a script or a file named "{root}.py". If it is a package of pure Python, '
        f'add its wheel as a file and call tickpad.install("{root}-….whl"). Otherwise, {_NAME_ONE}.'
    )


def explained(error: ModuleNotFoundError) -> str:
    name = error.name or ""
    is_plain = bool(name) and str(error) == f"No module named '{name}'"
    return f"{error}. {advice_for(name)}".rstrip() if is_plain else str(error)
