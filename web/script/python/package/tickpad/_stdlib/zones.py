"""`zoneinfo` without tzdata: a zone's file is made from what Temporal knows of it, up to the year 2100."""

import importlib
import io
import json
import struct
import zoneinfo
from typing import Any

from tickpad._runtime.native import native

from .replacing import replaces

_YEAR = 366 * 86_400


def _is_summer(periods: list[Any], at: int) -> bool:
    """Temporal does not say. It is a spell of under a year that is ahead of those around it."""
    if not 0 < at < len(periods) - 1:
        return False
    before, (start, offset, _), after = periods[at - 1 : at + 2]
    return offset > max(before[1], after[1]) and after[0] - start < _YEAR


def _file_of(periods: list[Any]) -> bytes:
    """In version 2 of the format of RFC 8536, whose first block is left empty."""
    kinds = [(int(offset), _is_summer(periods, at), name) for at, (_, offset, name) in enumerate(periods)]
    distinct = list(dict.fromkeys(kinds))
    names = "".join(f"{name}\0" for name in dict.fromkeys(name for *_, name in distinct))

    def header(*counts: int) -> bytes:
        return struct.pack(">5s15x6l", b"TZif2", 0, 0, 0, *counts)

    return b"".join(
        [
            header(0, 0, 0),
            header(len(periods) - 1, len(distinct), len(names)),
            *(struct.pack(">q", int(start)) for start, *_ in periods[1:]),
            bytes(map(distinct.index, kinds[1:])),
            *(struct.pack(">lBB", offset, summer, names.index(f"{name}\0")) for offset, summer, name in distinct),
            names.encode(),
            b"\n\n",
        ]
    )


@replaces(importlib.import_module("zoneinfo._common"))
def load_tzdata(key: str) -> io.BytesIO:
    periods = native.periodsOfZone(key)
    if periods is None:
        raise zoneinfo.ZoneInfoNotFoundError(f"No time zone found with key {key}")
    return io.BytesIO(_file_of(json.loads(periods)))


@replaces(zoneinfo)
def available_timezones() -> set[str]:
    return {"UTC", *native.zoneNames()}
