"""One HTTP request, through the `fetch` of scripts."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from tickpad._runtime.calls import options
from tickpad._runtime.native import native
from tickpad._runtime.tasks import check_can_wait, wait_for
from tickpad._runtime.values import to_js


class Answer(NamedTuple):
    status: int
    reason: str
    url: str
    headers: list[tuple[str, str]]
    body: bytes


class Failure(NamedTuple):
    kind: str
    """One of "invalid", "timeout" and "connection"."""
    message: str


def without_secrets(url: str) -> str:
    """What messages call a URL. Its query may hold a key."""
    return url.partition("?")[0]


def _usual_reason(status: int) -> str:
    """HTTP/2 sends none."""
    from http import HTTPStatus

    return HTTPStatus(status).phrase if status in HTTPStatus else ""


async def send(
    method: str,
    url: str,
    headers: Iterable[tuple[str, str]] = (),
    body: bytes | None = None,
    timeout: float | None = None,
    follows_redirects: bool = True,
) -> Answer | Failure:
    check_can_wait()
    if not url.lower().startswith(("http://", "https://", "data:")):
        return Failure("invalid", f"The URL {without_secrets(url)!r} must start with http:// or https://.")
    request = options(
        method=method, url=url, headers=list(headers), body=body, timeout=timeout, follows_redirects=follows_redirects
    )
    kind, *details = await wait_for(native.sendRequest(to_js(request)))
    if kind != "answer":
        return Failure(kind, *details)
    status, reason, final_url, names, content = details
    pairs = [(name, value) for name, value in json.loads(names)]
    return Answer(status, reason or _usual_reason(status), final_url or url, pairs, content.to_bytes())
