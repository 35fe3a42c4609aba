"""Sends requests."""

import datetime
import time
from collections.abc import Mapping
from typing import Any, Self

from tickpad._runtime.tasks import blocking
from tickpad._runtime.twins import call_twin
from tickpad._stdlib.http import Failure, send

from . import exceptions
from .auth import HTTPBasicAuth
from .bodies import body_of, with_query
from .models import PreparedRequest, Response
from .structures import CaseInsensitiveDict

_FAILURES = {
    "invalid": exceptions.InvalidURL,
    "timeout": exceptions.ReadTimeout,
    "connection": exceptions.ConnectionError,
}


def _refuse_hosts_settings(verify: object, **others: object) -> None:
    for name, value in {"verify": verify not in (None, True), **others}.items():
        if value:
            raise ValueError(f"Tickpad's requests cannot take {name}: the host's fetch makes the connection.")


def _seconds_of(timeout: Any) -> float | None:
    """Of a pair for connecting and reading, which the host does not tell apart, it is the longer."""
    limits = timeout if isinstance(timeout, tuple) else (timeout,)
    if None in limits:
        return None
    if min(limits) <= 0:
        raise ValueError(f"timeout must be more than 0, but is {timeout!r}.")
    return float(max(limits))


class Session:
    """The `headers`, `params` and `auth` that several requests share. It keeps no cookies."""

    __slots__ = ("auth", "headers", "params")

    def __init__(self) -> None:
        self.headers: Any = CaseInsensitiveDict()
        self.params: dict[str, Any] = {}
        self.auth: Any = None

    @blocking
    async def request(
        self,
        method: str,
        url: str,
        params: Any = None,
        data: Any = None,
        headers: Mapping[str, str | None] | None = None,
        cookies: None = None,
        files: Any = None,
        auth: Any = None,
        timeout: float | tuple[float | None, float | None] | None = None,
        allow_redirects: bool = True,
        proxies: None = None,
        hooks: None = None,
        stream: bool = False,
        verify: bool | None = None,
        cert: None = None,
        json: Any = None,
    ) -> Response:
        """Sends a request, and waits for the whole answer, with `stream` too."""
        _refuse_hosts_settings(verify, cookies=cookies, proxies=proxies, hooks=hooks, cert=cert)
        shared = {key: value for key, value in self.params.items() if not (isinstance(params, dict) and key in params)}
        body, content_type = body_of(data, json, files)
        sent = CaseInsensitiveDict({"Content-Type": content_type} if content_type else {})
        sent.update(self.headers)
        sent.update(headers or {})
        request = PreparedRequest(method.upper(), with_query(with_query(str(url), shared), params), sent, body)
        if signer := auth or self.auth:
            request = await call_twin(HTTPBasicAuth(*signer) if isinstance(signer, tuple) else signer, request)
        pairs = [(name, value) for name, value in request.headers.items() if value is not None]
        began = time.perf_counter()
        answer = await send(request.method, request.url, pairs, request.body, _seconds_of(timeout), allow_redirects)
        if isinstance(answer, Failure):
            raise _FAILURES[answer.kind](answer.message)
        return Response(answer, request, datetime.timedelta(seconds=time.perf_counter() - began))

    @blocking
    async def get(self, url: str, params: Any = None, **kwargs: Any) -> Response:
        """Sends a GET request."""
        return await call_twin(self.request, "GET", url, params, **kwargs)

    @blocking
    async def head(self, url: str, **kwargs: Any) -> Response:
        """Sends a HEAD request."""
        return await call_twin(self.request, "HEAD", url, **kwargs)

    @blocking
    async def options(self, url: str, **kwargs: Any) -> Response:
        """Sends an OPTIONS request."""
        return await call_twin(self.request, "OPTIONS", url, **kwargs)

    @blocking
    async def post(self, url: str, data: Any = None, json: Any = None, **kwargs: Any) -> Response:
        """Sends a POST request."""
        return await call_twin(self.request, "POST", url, data=data, json=json, **kwargs)

    @blocking
    async def put(self, url: str, data: Any = None, **kwargs: Any) -> Response:
        """Sends a PUT request."""
        return await call_twin(self.request, "PUT", url, data=data, **kwargs)

    @blocking
    async def patch(self, url: str, data: Any = None, **kwargs: Any) -> Response:
        """Sends a PATCH request."""
        return await call_twin(self.request, "PATCH", url, data=data, **kwargs)

    @blocking
    async def delete(self, url: str, **kwargs: Any) -> Response:
        """Sends a DELETE request."""
        return await call_twin(self.request, "DELETE", url, **kwargs)

    def close(self) -> None:
        """It holds no connection."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
