"""Installs a wheel of pure Python."""

import importlib
import importlib.metadata
import io
import re
import sysconfig
import zipfile

from tickpad._stdlib.reading import bytes_at

from . import OWN_MODULES, distribution

_DATA_FOLDER = re.compile(r"[^/]+\.data/(purelib|platlib)/")


class InstallError(ImportError):
    """A package cannot be had."""


def installed_version(name: str) -> str | None:
    return next((each.version for each in importlib.metadata.distributions(name=name)), None)


def _fields(wheel: zipfile.ZipFile, file: str, field: str) -> list[str]:
    texts = [wheel.read(name).decode() for name in wheel.namelist() if name.endswith(f".dist-info/{file}")][:1]
    heads = [re.split(r"\r?\n\r?\n", text)[0] for text in texts]
    return [value.strip() for head in heads for value in re.findall(rf"^{field}:(.*)", head, re.MULTILINE)]


async def _load_dependencies(wheel: zipfile.ZipFile) -> list[str]:
    """Gives those that are lacking. One with a condition is loaded if it can be, as the condition is not evaluated."""
    lacking: list[str] = []
    for requirement in _fields(wheel, "METADATA", "Requires-Dist"):
        name, condition = re.split(r"[^\w.-]", requirement)[0], requirement.partition(";")[2]
        if "extra" in condition or name in OWN_MODULES or installed_version(name):
            continue
        if package := (await distribution.packages()).get(distribution.plain_name(name)):
            await distribution.load(package)
        elif not condition:
            lacking.append(name)
    return lacking


async def install_wheel(path: str) -> str:
    """Gives a line that says what was done."""
    try:
        wheel = zipfile.ZipFile(io.BytesIO(await bytes_at(path)))
    except zipfile.BadZipFile:
        raise InstallError(f"{path} is no wheel: it is not a ZIP archive.") from None
    tags, names, versions = (
        _fields(wheel, *place) for place in (("WHEEL", "Tag"), ("METADATA", "Name"), ("METADATA", "Version"))
    )
    if not (tags and names and versions):
        raise InstallError(f"{path} is no wheel: it lacks the files WHEEL and METADATA.")
    if not any(tag.endswith("-none-any") for tag in tags):
        raise InstallError(
            f"{path} is not pure Python: it is built for {tags[0]}. Such a package loads only from a Pyodide "
            "distribution (the host's setting pyodideUrl)."
        )
    if names[0].lower() in OWN_MODULES:
        raise InstallError(f"{path} cannot take the place of Tickpad's own {names[0]}.")
    if (present := installed_version(names[0])) is not None:
        if present != versions[0]:
            raise InstallError(f"{names[0]} {present} is installed already. A new run can install {versions[0]}.")
        return f"{names[0]} {present} is installed already."
    lacking = await _load_dependencies(wheel)
    for entry in wheel.infolist():
        entry.filename = _DATA_FOLDER.sub("", entry.filename, 1)
        if not entry.is_dir() and entry.filename:
            wheel.extract(entry, sysconfig.get_path("purelib"))
    importlib.invalidate_caches()
    needs = f" It needs {', '.join(lacking)}, whose wheels must be installed too." if lacking else ""
    return f"Installed {names[0]} {versions[0]}.{needs}"
