"""`urllib.request`. Its `urlopen` reads the whole answer before it returns."""

import http.client
import io
import tempfile
import urllib.error
import urllib.request
import urllib.response
from typing import Any

from tickpad._runtime.twins import call_twin

from .http import Answer, Failure, send
from .replacing import replaces


class _Response(urllib.response.addinfourl):
    def __init__(self, answer: Answer) -> None:
        headers = http.client.HTTPMessage()
        for name, value in answer.headers:
            # The body has been unpacked already.
            if name != "content-encoding":
                headers[name] = value
        super().__init__(io.BytesIO(answer.body), headers, answer.url, answer.status)
        self.reason = self.msg = answer.reason

    def getheader(self, name: str, default: str | None = None) -> str | None:
        return self.headers.get(name, default)

    def getheaders(self) -> list[tuple[str, str]]:
        return self.headers.items()


@replaces(urllib.request)
async def urlopen(url: Any, data: bytes | None = None, timeout: float | None = None, *, context: Any = None) -> Any:
    if context is not None:
        raise ValueError("urlopen cannot take a context: the host checks certificates.")
    request: Any = urllib.request.Request(url) if isinstance(url, str) else url
    if data is not None:
        request.data = data
    if request.data is not None:
        if isinstance(request.data, str):
            raise TypeError("POST data should be bytes. It cannot be of type str.")
        if not request.has_header("Content-type"):
            request.add_header("Content-type", "application/x-www-form-urlencoded")
    body = getattr(request.data, "read", lambda: request.data)()
    answer = await send(request.get_method(), request.full_url, request.header_items(), body, timeout)
    if isinstance(answer, Failure):
        raise TimeoutError(answer.message) if answer.kind == "timeout" else urllib.error.URLError(answer.message)
    response = _Response(answer)
    if answer.status >= 300:
        raise urllib.error.HTTPError(answer.url, answer.status, answer.reason, response.headers, response.fp)
    return response


@replaces(urllib.request)
async def urlretrieve(url: str, filename: str | None = None, *, data: bytes | None = None) -> tuple[str, Any]:
    response = await call_twin(urlopen, url, data)
    with tempfile.NamedTemporaryFile(delete=False) if filename is None else open(filename, "wb") as file:
        file.write(response.read())
    return file.name, response.headers
