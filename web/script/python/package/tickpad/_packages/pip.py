"""`pip install`, which asks no index: a package is built in, in the host's distribution, or a wheel."""

import re
import shlex
from collections.abc import Iterable

from tickpad._runtime.tasks import blocking
from tickpad._stdlib.reading import bytes_at
from tickpad._stdlib.refusals import NO_PROCESSES
from tickpad.dherror import DHError

from . import OWN_MODULES, distribution
from .advice import advice_for
from .wheels import InstallError, install_wheel, installed_version

_COMMAND = re.compile(r"(?:\S* -m |\S*/)?pip[\d.]*(?: -q)? install(?: |$)")
_IDLE_FLAG = re.compile(r"-[qvU]+|--(quiet|upgrade|user|no-cache-dir|no-input|disable-pip-version-check)")
"""These have nothing to change here."""

_BUILT_IN = {*OWN_MODULES, "deephaven-core", "deephaven-server", "deephaven-plugin-ui", "tzdata"}


async def _install(requirement: str) -> str:
    if requirement.partition("?")[0].endswith(".whl"):
        return await install_wheel(requirement)
    name, wanted = re.findall(r"^([\w.-]*)(?:\[.*\])?\s*(.*)", requirement)[0]
    if not name[:1].isalnum() or wanted[:1] not in "<>=!~":
        raise InstallError(f"{requirement} cannot be installed here. Give a package's name or a wheel's file.")
    if distribution.plain_name(name) in _BUILT_IN:
        return f"{name} is built in: Tickpad has one of its own."
    version = installed_version(name)
    if version is None:
        package = (await distribution.packages()).get(distribution.plain_name(name))
        if package is None:
            raise InstallError(f"{name} cannot be installed, as Tickpad asks no package index. {advice_for(name)}")
        await distribution.load(package)
        version = package.version
    is_as_asked = wanted in ("", f"=={version}")
    return f"Loaded {name} {version}." + (
        "" if is_as_asked else f" It is the only version here, whatever {wanted} asks."
    )


async def _requirements(words: Iterable[str]) -> list[str]:
    found: list[str] = []
    remaining = iter(words)
    for word in remaining:
        if word in ("-r", "--requirement"):
            lines = (await bytes_at(next(remaining, ""))).decode("utf-8-sig").splitlines()
            found.extend(filter(None, (line.partition("#")[0].strip() for line in lines)))
        elif not word.startswith("-"):
            found.append(word)
        elif not _IDLE_FLAG.fullmatch(word):
            raise InstallError(f"pip install cannot take {word} here.")
    if not found:
        raise InstallError("pip install needs a package's name or a wheel's file.")
    return found


async def run_command(command: str | Iterable[object]) -> tuple[int, str]:
    """Gives the status and the output. Any command but pip install raises."""
    words = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    if not _COMMAND.match(" ".join(words)):
        raise OSError(NO_PROCESSES)
    lines: list[str] = []
    try:
        for requirement in await _requirements(words[words.index("install") + 1 :]):
            lines.append(await _install(requirement))
    except (InstallError, OSError, DHError) as error:
        return 1, "\n".join([*lines, str(error)])
    return 0, "\n".join(lines)


@blocking
async def install(*packages: str) -> None:
    """Installs wheels of pure Python, by their files' names, or packages of the host's Pyodide distribution."""
    for package in packages:
        print(await _install(str(package)))
