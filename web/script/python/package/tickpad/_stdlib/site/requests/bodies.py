"""Queries and bodies, as they are sent."""

import json
import secrets
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, urlencode


def pairs_of(values: Any) -> list[tuple[Any, Any]]:
    """A list stands for its key once with each item, and None for nothing."""
    return [
        (key, item)
        for key, value in (values.items() if isinstance(values, Mapping) else values or ())
        for item in (value if isinstance(value, (list, tuple, set)) else [value])
        if item is not None
    ]


def with_query(url: str, params: Any) -> str:
    query = params if isinstance(params, str) else urlencode(pairs_of(params))
    address = url.partition("#")[0]
    return f"{address}{'&' if '?' in address else '?'}{query}" if query else address


def _bytes_of(value: Any) -> bytes:
    content = value.read() if hasattr(value, "read") else value
    return bytes(content) if isinstance(content, (bytes, bytearray)) else str(content).encode()


def _multipart(data: Any, files: Any) -> tuple[bytes, str]:
    parts = [(f'name="{quote(str(key))}"', value) for key, value in pairs_of(data)]
    for key, file in files.items() if isinstance(files, Mapping) else files:
        name, content, *kind = file if isinstance(file, (tuple, list)) else (getattr(file, "name", key), file)
        file_name = "" if name is None else f'; filename="{quote(str(name).rpartition("/")[2])}"'
        parts.append((f'name="{quote(key)}"{file_name}' + (f"\r\nContent-Type: {kind[0]}" if kind else ""), content))
    boundary = secrets.token_hex(16)
    body = b"".join(
        f"--{boundary}\r\nContent-Disposition: form-data; {heading}\r\n\r\n".encode() + _bytes_of(content) + b"\r\n"
        for heading, content in parts
    )
    return body + f"--{boundary}--\r\n".encode(), f"multipart/form-data; boundary={boundary}"


def body_of(data: Any, document: Any, files: Any) -> tuple[bytes | None, str | None]:
    """The body, and its type if that follows from what was given."""
    if files:
        return _multipart(data, files)
    if not data:
        return (
            (None, None) if document is None else (json.dumps(document, allow_nan=False).encode(), "application/json")
        )
    if isinstance(data, (str, bytes, bytearray)) or hasattr(data, "read"):
        return _bytes_of(data), None
    return urlencode(pairs_of(data)).encode(), "application/x-www-form-urlencoded"
