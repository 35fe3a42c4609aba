"""The packages of the Pyodide distribution that the host names, if it names one."""

import importlib.util
import json
import re
import sys
from typing import NamedTuple

from tickpad._runtime.native import native
from tickpad._runtime.tasks import check_can_wait, wait_for
from tickpad.dherror import DHError

from .advice import offered, problems


class Package(NamedTuple):
    name: str
    version: str
    modules: list[str]


_packages: dict[str, Package] = {}
_loaded: set[str] = set()


def plain_name(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name).lower()


async def packages() -> dict[str, Package]:
    """By their plain names. It raises if the distribution cannot be used."""
    if not _packages and native.hasDistribution():
        check_can_wait()
        entries = json.loads(await wait_for(native.openDistribution()))
        _packages.update({plain_name(entry[0]): Package(*entry) for entry in entries})
        offered.update(module for package in _packages.values() for module in package.modules)
    return _packages


async def load(package: Package) -> None:
    if package.name not in _loaded:
        check_can_wait()
        await wait_for(native.loadPackage(package.name))
        _loaded.add(package.name)


async def load_module(root: str) -> bool:
    """Loads the package that has a module which Python lacks, and says whether there is one."""
    if root in sys.modules or importlib.util.find_spec(root) is not None:
        return False
    package = None
    try:
        package = next((each for each in (await packages()).values() if root in each.modules), None)
        if package is not None:
            await load(package)
        problems.pop(root, None)
    except DHError as error:
        problems[root] = error.root_cause
    return package is not None
